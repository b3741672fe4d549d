import { expect, test } from "vitest";
import { SavedWork } from "../../lib/site/browser/saved-work.js";

function createWork(items = new Map(), limit = { full: false }) {
  const storage = {
    get length() {
      return items.size;
    },
    key: (i) => [...items.keys()][i],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if (limit.full) throw new Error("quota");
      items.set(key, value);
    },
  };
  return new SavedWork(
    () => storage,
    () => {},
  );
}

test("work saved and exported in version 1 is read for ever", () => {
  const answer = { source: "x", passed: true, attempted: true, hints: 2, version: "abc" };
  expect(createWork(new Map([["passband:work:1:01-a/b-answer", JSON.stringify(answer)]])).get("01-a/b-answer")).toEqual(
    answer,
  );
  const work = createWork();
  work.import(
    `\uFEFF${JSON.stringify({ format: "passband-work", version: 1, work: { "01-a/b-answer": answer } })}`,
    "w.json",
  );
  expect(work.get("01-a/b-answer")).toEqual(answer);
});

test("what a full storage refused is written once there is room", () => {
  const [items, limit] = [new Map(), { full: true }];
  const work = createWork(items, limit);
  work.update("a/1", { source: "first" });
  expect([work.hasUnsaved, work.get("a/1").source]).toEqual([true, "first"]);
  limit.full = false;
  work.update("a/2", { source: "second" });
  expect([work.hasUnsaved, createWork(items).get("a/1").source]).toEqual([false, "first"]);
});

test("a different answer from a file does not inherit a pass, and the one it replaces is kept", () => {
  const work = createWork();
  work.update("a/1", { source: "right", passed: true });
  expect(work.adopt("a/1", { source: "right" })).toBe(false);
  expect(work.get("a/1").passed).toBe(true);
  expect(work.adopt("a/1", { source: "untried" })).toBe(true);
  expect(work.keys().map((key) => work.get(key))).toEqual([{ source: "untried" }, { source: "right" }]);
});

test.each([
  ["", "not a whole file"],
  ["null", "not a whole file"],
  ['{"cells":[]}', "is a notebook"],
  ['{"format":"passband-work","version":2,"work":{"a/1":{"source":"x"}}}', "newer Passband"],
])("importing %j changes nothing, and says why", (text, words) => {
  const work = createWork();
  expect(() => work.import(text, "w.json")).toThrow(words);
  expect(work.keys()).toEqual([]);
});
