import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { readNotebook } from "../../lib/course/notebook.js";
import {
  bytesOf,
  CLI,
  EXAM_TEXT,
  HOMEWORK_TEXT,
  mixedClass,
  readGradebook,
  readText,
  useFolders,
} from "../grade/fixtures.js";

const folder = useFolders();
const passband = (cwd: string, ...words: string[]) =>
  spawnSync(process.execPath, [CLI, ...words], { cwd, encoding: "utf8" });

test("a run that is killed midway and started again gives the gradebook of an unbroken one", async () => {
  const cwd = folder({ "homework.md": HOMEWORK_TEXT, ...mixedClass("in", 16) });
  const words = (out: string) => ["grade", "in", "--lesson", "homework.md", "--out", out, "--jobs", "1"];
  const whole = passband(cwd, ...words("whole"));
  expect(whole.stdout).toMatch(
    /16 students: 12 graded, 4 unreadable.*\n4 need a look:\n {2}student-03: student-03.ipynb is empty/,
  );

  const run = spawn(process.execPath, [CLI, ...words("broken")], { cwd, stdio: "ignore" });
  const exit = once(run, "exit");
  while (!existsSync(join(cwd, "broken", "feedback", "student-02.html")) && run.exitCode === null) await setTimeout(5);
  run.kill("SIGKILL");
  await exit;
  expect(existsSync(join(cwd, "broken", "gradebook.csv"))).toBe(false);

  expect(passband(cwd, ...words("broken")).stdout).toMatch(/Kept \d+ unchanged/);
  for (const name of [
    "gradebook.csv",
    "report.html",
    ...readdirSync(join(cwd, "whole", "results")).map((file) => `results/${file}`),
  ]) {
    expect(readText(cwd, "broken", name)).toBe(readText(cwd, "whole", name));
  }
});

test("an instructor checks, builds and grades a personal exam in a folder of their own", () => {
  const cwd = folder({ "exam.md": EXAM_TEXT, "roster.csv": "id\nstudent-01\nstudent-02\nstudent-03\n" });
  expect(passband(cwd, "check", "exam.md")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("No problems."),
  });
  expect(passband(cwd, "build", "exam.md")).toMatchObject({ status: 1, stderr: expect.stringContaining("--roster") });
  const personal = ["--roster", "roster.csv", "--key", "a key"];
  expect(passband(cwd, "build", "exam.md", ...personal, "--out", "release").status).toBe(0);

  const notebook = readNotebook(readText(cwd, "release", "student-01", "exam.ipynb"));
  const tone = Number(/= (\d+);/.exec(notebook.cells.find(({ id }) => id === "period-setup")?.source ?? "")?.[1]);
  const answered = Buffer.from(bytesOf(notebook))
    .toString()
    .replace("todo()", String(480000 / tone));
  const handedIn = folder({ "student-01.ipynb": answered, "student-02.ipynb": answered });
  expect(passband(cwd, "grade", handedIn, "--lesson", "exam.md", ...personal, "--out", "marks").status).toBe(0);
  expect(Object.values(readGradebook(join(cwd, "marks"))).map(({ score, status }) => `${score} ${status}`)).toEqual([
    "3 graded",
    "0 graded",
    "0 missing",
  ]);
});

test("a lesson with a problem makes check fail, and a slip in the arguments gets one plain line", () => {
  const cwd = folder({ "homework.md": HOMEWORK_TEXT.replace("value / 2", "value") });
  expect(passband(cwd, "check", ".")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/homework.md:\d+: halve: the solution fails/),
  });
  expect(passband(cwd, "grade", "nowhere", "--out", "marks")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^passband: "nowhere" does not exist.*\n$/),
  });
  expect(passband(cwd, "grade", ".", "--out", "marks", "--shard", "0/4")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("from 1 to n"),
  });
});
