import { copyFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { loadLessons } from "../../lib/cli/lessons.js";
import { readNotebook, writeNotebook } from "../../lib/course/notebook.js";
import { CLI, PYTHON, registerKernel, scratchFolder, succeed, writeFiles } from "./support.js";

const cwd = scratchFolder();
const LESSON = resolve("lessons/14-remez.md");
const SCORES = `
import json
from nbgrader.api import Gradebook
print(json.dumps({student.id: student.score for student in Gradebook("sqlite:///gradebook.db").students}))`;

test("nbgrader releases a lesson, and marks a solved, a half-right and a blank notebook as Passband does", async () => {
  const options = { cwd, env: await registerKernel(cwd) };
  copyFileSync("docs/nbgrader_config.py", join(cwd, "nbgrader_config.py"));
  await succeed(process.execPath, [CLI, "build", LESSON, "--solutions", "--out", "source/remez"], options);
  await succeed(PYTHON, ["-m", "nbgrader", "generate_assignment", "remez"], options);

  const released = readFileSync(join(cwd, "release/remez/14-remez.ipynb"), "utf8");
  expect(released).not.toMatch(/BEGIN (SOLUTION|HIDDEN)/);
  const exercises = loadLessons([LESSON])[0].blocks.filter(({ kind }) => kind === "exercise");
  const answerCell = (notebook, { id }) => notebook.cells.find((cell) => cell.id === `${id}-answer`);
  for (const each of exercises) expect(answerCell(readNotebook(released), each).source).toBe(each.starter.source);

  const students = { solved: () => true, half: (i) => i % 2 === 0, blank: () => false };
  const expected = {};
  for (const [student, isRight] of Object.entries(students)) {
    const notebook = readNotebook(released);
    expected[student] = 0;
    for (const [i, each] of student === "blank" ? [] : exercises.entries()) {
      answerCell(notebook, each).source = (isRight(i) ? each.solution : each.wrong[0]).source;
      if (isRight(i)) expected[student] += each.points;
    }
    const text = writeNotebook(notebook);
    writeFiles(cwd, { [`submitted/${student}/remez/14-remez.ipynb`]: text, [`flat/${student}.ipynb`]: text });
  }

  await Promise.all([
    succeed(PYTHON, ["-m", "nbgrader", "autograde", "remez"], options),
    succeed(process.execPath, [CLI, "grade", "flat", "--out", "marks"], options),
  ]);
  expect(JSON.parse(await succeed(PYTHON, ["-c", SCORES], options))).toEqual(expected);
  for (const student of Object.keys(students)) {
    expect(JSON.parse(readFileSync(join(cwd, `marks/results/${student}.json`), "utf8")).score).toBe(expected[student]);
  }
}, 400_000);
