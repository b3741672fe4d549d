import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { extractApi } from "../lib/build/api.js";
import { withReference } from "../lib/build/reference.js";
import { createRunner } from "../lib/course/runner.js";
import * as passband from "../lib/index.js";

const api = extractApi();
const values = api.filter(({ name }) => name in passband);

/** The JSON value that a comment starts with, in which each number must match to the digits shown. */
function promised(comment) {
  for (let end = comment.length; end > 0; end--) {
    if (!/^($|[,:;]? )/.test(comment.slice(end))) continue;
    const text = comment.slice(0, end);
    try {
      JSON.parse(text);
    } catch {
      continue;
    }
    const marked = text.replace(/"(?:[^"\\]|\\.)*"|-?[\d.]+(?:e[-+]?\d+)?/g, (t) => (t[0] === '"' ? t : `"#${t}"`));
    return {
      value: JSON.parse(marked, (_, item) => {
        const [, digits, decimals = "", exponent = "0"] = /^#(-?\d+(?:\.(\d+))?(?:e(.+))?)$/.exec(item) ?? [];
        if (typeof item !== "string" || !digits) return item;
        const isWhole = decimals === "" && exponent === "0";
        return expect.closeTo(Number(digits), isWhole ? 9 : decimals.length - Number(exponent) - 1e-6);
      }),
    };
  }
}

test("every export has a doc comment, and every function an example", () => {
  expect(values.map(({ name }) => name).sort()).toEqual(Object.keys(passband).sort());
  expect(api.filter(({ doc }) => doc === "").map(({ name }) => name)).toEqual([]);
  expect(values.filter(({ examples }) => examples.length === 0).map(({ name }) => name)).toEqual([]);
});

test.each(values.flatMap(({ examples }) => examples))("the example $code gives $comment", async ({ code, comment }) => {
  const runner = createRunner({ onOutput: () => {} });
  const failure = await runner.run(`const result = ${code};\nresult`);
  expect(failure?.error.evalue).toBeUndefined();
  const expected = promised(comment);
  if (!expected) return;
  const plain = (_, item) => (ArrayBuffer.isView(item) ? Array.from(item) : item);
  const result = JSON.parse(JSON.stringify(runner.session.get("result"), plain));
  expect({ value: result }).toMatchObject(expected);
});

test("docs/library.md says what the doc comments say", () => {
  const page = readFileSync("docs/library.md", "utf8");
  expect(withReference(page, api) === page, "It is stale. Run: npm run docs").toBe(true);
});
