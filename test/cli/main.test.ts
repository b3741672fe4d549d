import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { notebookOf, passband, scratchFolder, writeFiles } from "../kernel/support.js";

const cwd = scratchFolder();
writeFiles(cwd, {
  "notes.txt": "no notebook",
  "fails.ipynb": JSON.stringify(notebookOf(["todo()", "raises-exception"], "1 + 1", "null.x", "3")),
  "loops.ipynb": JSON.stringify(notebookOf("while (true) {}", "4")),
  "dies.ipynb": JSON.stringify(notebookOf("(globalThis as any).process.exit(3)", "4")),
});
const written = (name) => JSON.parse(readFileSync(join(cwd, name), "utf8")).cells;

test("--version is the package's", async () => {
  expect((await passband(["--version"])).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

test("the help of every command has an example of it", async () => {
  const listed = (await passband([])).stdout.split("Commands:")[1].split("Examples:")[0];
  const names = [...listed.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name).filter((name) => name !== "help");
  expect(names).toEqual(expect.arrayContaining(["serve", "lab", "init", "kernel", "run", "build", "grade"]));
  for (const name of names)
    expect((await passband([name, "--help"])).stdout).toMatch(new RegExp(`Examples?:[\\s\\S]*passband ${name}`));
});

test.each([
  [["grdae"], 2, /Did you mean grade\?/],
  [["run"], 2, /missing required argument/],
  [["run", "x", "--timeout", "soon"], 2, /whole number/],
  [["run", "absent.ipynb"], 1, /"absent.ipynb" does not exist/],
  [["run", "."], 1, /is a folder/],
  [["run", "notes.txt"], 1, /not a notebook/],
  [["kernel", "install", "--prefix", "notes.txt"], 1, /needs a folder/],
])("passband %j exits with %i and a plain message", async (args, status, message) => {
  const { code, stderr } = await passband(args, { cwd });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(status);
});

test("without Python, lab points to npm start", async () => {
  const { code, stderr } = await passband(["lab"], {
    cwd,
    env: { PATH: "", PASSBAND_PYTHON: "", HOME: cwd, USERPROFILE: cwd },
  });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/needs Python.*npm start/)]);
});

test("run goes past a tagged error, stops at another, and writes what it has", async () => {
  const { code, stderr } = await passband(["run", "fails.ipynb", "--out", "out/fails.ipynb"], {
    cwd,
    env: { PATH: "" },
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining("Cell 3 (c3)")]);
  expect(written("out/fails.ipynb").map(({ outputs }) => outputs[0]?.output_type)).toEqual([
    "error",
    "execute_result",
    "error",
    undefined,
  ]);
});

test.each([
  ["goes past an endless loop", ["loops.ipynb", "--timeout", "2"], 0, ["Timeout", "execute_result"]],
  ["cannot go past a dead kernel", ["dies.ipynb"], 1, ["KernelDied", undefined]],
])("--allow-errors %s", async (_, args, status, results) => {
  expect((await passband(["run", ...args, "--allow-errors", "--out", "o.ipynb"], { cwd })).code).toBe(status);
  expect(written("o.ipynb").map(({ outputs: [first] }) => first?.ename ?? first?.output_type)).toEqual(results);
});
