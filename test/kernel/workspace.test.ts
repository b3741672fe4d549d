import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { copyNotebooks } from "../../lib/kernel/workspace.js";
import { scratchFolder, writeFiles } from "./support.js";

const root = scratchFolder();

test("an update replaces untouched copies, adds new lessons, and never a changed one", () => {
  const [course, mine] = [join(root, "course"), join(root, "mine")];
  writeFiles(course, { "a.ipynb": "a1", "b.ipynb": "b1" });
  expect(copyNotebooks(course, mine).added).toEqual(["a.ipynb", "b.ipynb"]);
  writeFiles(mine, { "a.ipynb": "my work" });
  writeFiles(course, { "a.ipynb": "a2", "b.ipynb": "b2", "c.ipynb": "c2" });
  expect(copyNotebooks(course, mine)).toEqual({
    added: ["c.ipynb"],
    updated: ["b.ipynb"],
    current: [],
    kept: ["a.ipynb"],
  });

  writeFiles(mine, { ".passband/copied.json": "damaged" });
  writeFiles(course, { "b.ipynb": "b3" });
  expect(copyNotebooks(course, mine).kept).toEqual(["a.ipynb", "b.ipynb"]);
  expect(["a", "b"].map((name) => readFileSync(join(mine, `${name}.ipynb`), "utf8"))).toEqual(["my work", "b2"]);
});
