import { execFileSync } from "node:child_process";
import { build } from "esbuild";
import { expect, test } from "vitest";

test("a user's bundler can take the package to the browser", async () => {
  const stdin = { contents: 'export { firlp } from "./dist/esm/index.js";', resolveDir: "." };
  const { errors, warnings } = await build({ stdin, bundle: true, format: "esm", platform: "browser", write: false });
  expect([...errors, ...warnings]).toEqual([]);
});

test.each(['import("passband")', 'require("passband")'])("%s finds the solver in Node", (load) => {
  const script = `(async () => process.stdout.write(String((await (await ${load}).linprog([1], [[-1]], [5])).x)))()`;
  expect(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" })).toBe("-5");
});
