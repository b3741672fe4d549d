import fc from "fast-check";
import { expect, test } from "vitest";
import { exercisesOf } from "../../lib/course/lesson.js";
import { parseLesson } from "../../lib/course/parse.js";
import { SAMPLE } from "./sample.js";

const parse = (text) => parseLesson(text, "course/05-sample.md");
const lineOf = (text, words) => text.split("\n").findIndex((line) => line.includes(words)) + 1;

test("a lesson gives its title, prose, cells, exercises and questions in order", () => {
  const lesson = parse(SAMPLE);
  expect(lesson).toMatchObject({ name: "05-sample", title: "Doubling", part: "Tests", needs: ["01-first-filter"] });
  expect(lesson.blocks.map(({ kind }) => kind)).toEqual(["prose", "cell", "exercise", "prose", "question"]);
  expect(exercisesOf(lesson)[0]).toMatchObject({
    id: "double",
    title: "Double it",
    points: 2,
    prompt: "Write `double`.",
    forbid: ["conv", "fft"],
    sources: ["isen-ex-1.1"],
    answerNames: ["double"],
    hints: ["Multiply."],
    setup: { source: "const factor = 2;", line: lineOf(SAMPLE, "const factor") },
    wrong: [{ message: "the square" }],
  });
});

test("a lesson saved on Windows reads the same", () => {
  expect(parse(`\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`)).toEqual(parse(SAMPLE));
});

test("a new section or an edited cell leaves the other cells' ids alone", () => {
  const ids = (text) => parse(text).blocks.map(({ id }) => id);
  const edited = SAMPLE.replace("three * 2", "three * 4").replace(
    "## Afterwards",
    "## New\n\n```ts\n1\n```\n\n## Afterwards",
  );
  expect(ids(edited)).toEqual(expect.arrayContaining(ids(SAMPLE)));
});

test.each([
  ["an unknown block", "::: exercise double", "::: excercise double", "excercise", /"exercise" or "question"/],
  ["a missing id", "exercise double points", "exercise points", "::: exercise", /needs an id/],
  ["points that are no number", "points=2", "points=two", "points=two", /points must be a number/],
  ["an unknown option", "forbid=", "forbids=", "forbids=", /cannot read "forbids/],
  ["an unclosed exercise", "```\n:::\n\n## After", "```\n\n## After", "::: exercise", /never closed/],
  ["an unclosed block", "const factor = 2;\n```", "const factor = 2;", "ts setup", /never closed/],
  ["a misspelt role", "ts solution", "ts soluton", "ts soluton", /not "soluton"/],
  ["no solution", "ts solution", 'ts wrong "x"', "::: exercise", /lacks a block opened by ```ts solution/],
  ["a second check", "ts hidden", "ts  check", "ts  check", /second check/],
  ["a wrong answer with no message", ' "the square"\nconst', "\nconst", "ts wrong", /quotes words/],
  ["a syntax error", "three * 2", "three * * 2", "three * * 2", /syntax error/],
  [
    "a solution outside an exercise",
    "```ts\nconst three",
    "```ts  solution\nconst three",
    "ts  solution",
    /belongs between/,
  ],
  ["a repeated id", "question why", "question double", "question double", /used twice/],
  ["a later format", "format: 1", "format: 2", "format: 2", /format 1, not 2/],
  ["an unknown key", "summary:", "sumary:", "sumary:", /unknown key/],
  ["broken YAML", "A sample.", "A: sample", "A: sample", /in quotes/],
  ["no title", "# Doubling", "Doubling", "Doubling", /starts with its title/],
  ["a stray end", "## Afterwards", "::::", "::::", /closes nothing/],
])("%s is an error with its file and line", (_, from, to, words, message) => {
  const text = SAMPLE.replace(from, to);
  expect(() => parse(text)).toThrow(message);
  expect(() => parse(text)).toThrow(`course/05-sample.md:${lineOf(text, words)}: `);
});

test("a damaged lesson is read or refused with a line, and one slip never leaks a solution", () => {
  const lines = SAMPLE.split("\n");
  const slips = [() => [], (line) => [line, line], (line) => [line.slice(1)], (line) => [line.slice(0, -1)]];
  const outcome = (index, slip) => {
    const text = [...lines.slice(0, index), ...slip(lines[index]), ...lines.slice(index + 1)].join("\n");
    let lesson;
    try {
      lesson = parse(text);
    } catch (error) {
      expect(error.message).toMatch(/^course\/05-sample\.md:\d+: \S/);
      return;
    }
    const shown = lesson.blocks.map((block) => block.source ?? block.prompt).join();
    expect(shown, text).not.toMatch(/secret solution|407/);
  };
  for (const index of lines.keys()) for (const slip of slips) outcome(index, slip);
  fc.assert(
    fc.property(fc.nat(lines.length - 1), fc.string(), (index, noise) => outcome(index, () => [noise])),
    { seed: 14, numRuns: 200 },
  );
});
