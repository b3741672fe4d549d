import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { CLI, downloaded, launchChromium, run, startCourse, textOf, upload, visit, write } from "./browser.js";
import { TOUR, tourFolder } from "./fixture.js";

const folder = tourFolder();
const file = join(folder, "01-tour.md");
const RIGHT = "const double = (x: number) => x + x; // é";
const patiently = { timeout: 20_000 };
let browser, course;

beforeAll(async () => {
  [browser, course] = await Promise.all([launchChromium(), startCourse(folder)]);
});
afterEach(async () => {
  writeFileSync(file, TOUR);
  await Promise.all(browser.contexts().map((context) => context.close()));
});
afterAll(async () => {
  course?.stop();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function open(context?, path = "lessons/01-tour.html") {
  const { page } = await visit(context ?? (await browser.newContext()), course.url + path);
  const cell = (id) => page.locator(`[data-cell="${id}"]`);
  return { page, context: page.context(), cell, answer: cell("double-answer"), other: cell("halve-answer") };
}

test("answers, hints and progress survive a reload, and show in the contents", async () => {
  const { page, context, answer } = await open();
  await page.getByRole("button", { name: "Hint" }).click();
  await write(answer, RIGHT);
  await run(answer);
  await page.getByRole("textbox", { name: "Your answer" }).last().fill("Because.");
  await page.reload();
  expect(await textOf(answer)).toBe(RIGHT);
  expect(await page.locator("#exercise-double").innerText()).toMatch(/Solved[\s\S]*Think of a product/);
  expect(await page.locator("textarea").inputValue()).toBe("Because.");
  expect(await (await open(context, "")).page.locator("[data-tally]").innerText()).toBe("1 of 2 exercises solved");
});

test("a reset can be undone", async () => {
  const { page, answer } = await open();
  await write(answer, RIGHT);
  await page.reload();
  await answer.getByRole("button", { name: "Reset" }).click();
  await expect.poll(() => textOf(answer), patiently).toContain("todo()");
  await answer.locator(".cm-content").press("ControlOrMeta+z");
  await page.reload();
  expect(await textOf(answer)).toBe(RIGHT);
});

test("two tabs see each other's edits, and neither loses any", async () => {
  const one = await open();
  const two = await open(one.context);
  await write(one.answer, RIGHT);
  await write(two.other, "const halve = 1;");
  await expect.poll(() => textOf(two.answer), patiently).toBe(RIGHT);
  await expect.poll(() => textOf(one.other), patiently).toBe("const halve = 1;");
});

test("after a course update an edit follows its cell, and one whose cell is gone is still shown", async () => {
  const { page, cell, answer } = await open();
  await write(cell("a-tour-code1"), "const height = 41;");
  await write(cell("a-tour-code3"), "// my own notes");
  await write(answer, RIGHT);
  await run(answer);
  const updated = TOUR.replace("```ts\n", "```ts\nconst inserted = 1;\n```\n\n```ts\n").replace(
    "height = 100",
    "height = 200",
  );
  writeFileSync(file, updated.replace('what: "double(3)"', 'what: "twice 3"'));
  await page.reload();
  expect(await textOf(cell("a-tour-code1"))).toBe("const inserted = 1;");
  expect(await textOf(cell("a-tour-code2"))).toBe("const height = 41;");
  expect(await textOf(answer)).toBe(RIGHT);
  expect(await answer.locator(".verdict").innerText()).toContain("has changed");
  expect(await page.locator(".earlier").innerText()).toContain("// my own notes");
});

test("work exports from one browser and imports into another, which keeps what it had", async () => {
  const home = await open();
  await write(home.answer, RIGHT);
  await run(home.answer);
  const exported = await downloaded((await open(home.context, "")).page, "Export my work");

  const away = await open();
  await write(away.answer, "// a first try");
  const { page } = await open(away.context, "");
  await upload(page, "Import", "cut.json", exported.slice(0, 60));
  await page.getByText("Nothing was changed").waitFor();
  await upload(page, "Import", "work.json", exported);
  await page.getByText("1 of 2 exercises solved").waitFor();
  await expect.poll(() => textOf(away.answer), patiently).toBe(RIGHT);
  await away.page.locator(".earlier", { hasText: "// a first try" }).waitFor();
});

test.each([
  ["full", () => Object.assign(Storage.prototype, { setItem: () => JSON.parse("!") })],
  ["disabled", () => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("!") })],
])("with storage %s the learner is warned, and can still work and export", async (_, breakStorage) => {
  const context = await browser.newContext();
  await context.addInitScript(breakStorage);
  const { page, answer } = await open(context);
  await write(answer, RIGHT);
  await page.getByText("storage is full or disabled").waitFor();
  await run(answer);
  expect(await answer.locator(".verdict").innerText()).toContain("Passed");
  expect(JSON.parse(await downloaded(page, "Export my work")).work["01-tour/double-answer"].source).toBe(RIGHT);
});

test("a downloaded notebook gets the page's marks from the grader, and loads back", async () => {
  const { page, cell, answer, other } = await open();
  await write(cell("a-tour-code1"), "const height = 3;\nconst factor = 5;\nconst twice = (x: number) => 2 * x;");
  await write(answer, "const double = (x: number) => (twice(x) * factor) / 2;");
  await write(other, "const halve = (x: number) => x / 3;");
  for (const one of [answer, other]) await run(one);
  expect(await page.locator(".verdict b").allInnerTexts()).toEqual(["Passed.", "Not yet."]);
  const notebook = await downloaded(page, "Download as a notebook");
  expect(notebook).not.toMatch(/secret|40713/);

  const [handed, marks] = ["handed", "marks"].map((name) => join(folder, name));
  mkdirSync(handed);
  writeFileSync(join(handed, "student-01.ipynb"), notebook);
  execFileSync(process.execPath, [CLI, "grade", handed, "--lesson", file, "--out", marks], { stdio: "pipe" });
  const { tests } = JSON.parse(readFileSync(join(marks, "results", "student-01.json"), "utf8"));
  expect(tests.slice(0, 2).map(({ score }) => score)).toEqual([2, 0]);

  const fresh = await open();
  await upload(
    fresh.page,
    "Load a notebook",
    "other.ipynb",
    notebook.replace('"lesson":"01-tour"', '"lesson":"02-other"'),
  );
  await fresh.page.getByText("belongs to the lesson 02-other").waitFor();
  await upload(fresh.page, "Load a notebook", "01-tour.ipynb", notebook);
  await fresh.page.getByText("Loaded 3 changed cells").waitFor();
  await run(fresh.answer);
  expect(await fresh.answer.locator(".verdict").innerText()).toContain("Passed");
});
