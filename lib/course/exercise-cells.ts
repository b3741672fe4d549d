import type { Exercise, Question } from "./lesson.js";

function indent(code: string): string {
  return code.replace(/^(?=.)/gm, "  ");
}

export function pointsText(points: number): string {
  return `${points} ${points === 1 ? "point" : "points"}`;
}

/** The sentence that tells a learner what is off limits, or "". */
export function forbidNote({ forbid }: Exercise): string {
  if (forbid.length === 0) return "";
  return `Write it yourself, without the library's ${forbid.map((name) => `\`${name}\``).join(", ")}.`;
}

export function promptSource(task: Exercise | Question): string {
  const label = task.kind === "exercise" ? "Exercise" : "Question";
  const parts = [`### ${label}: ${task.title} (${pointsText(task.points)})`, task.prompt];
  if (task.kind === "exercise") {
    const hints = task.hints.map((hint, i) => `<details><summary>Hint ${i + 1}</summary>\n\n${hint}\n\n</details>`);
    parts.push(forbidNote(task), ...hints);
  }
  return parts.filter(Boolean).join("\n\n");
}

/** The checks as one call of `check`, which is what the check cell of a notebook in format 1 holds. */
export function checkSource(exercise: Exercise, withHidden: boolean): string {
  const { title, check, hidden, forbid, answerNames } = exercise;
  const secret =
    withHidden && hidden ? `\n// BEGIN HIDDEN TESTS\n{\n${indent(hidden.source)}\n}\n// END HIDDEN TESTS` : "";
  const waits = /\bawait\b/.test(check.source + (hidden?.source ?? ""));
  const names = forbid.map((name) => JSON.stringify(name)).join(", ");
  const rules = forbid.length > 0 ? `, { forbid: [${names}], answers: [${answerNames.join(", ")}] }` : "";
  const body = `${waits ? "async " : ""}() => {\n${indent(check.source + secret)}\n}`;
  return `${waits ? "await " : ""}check(${JSON.stringify(title)}, ${body}${rules})`;
}

/** The solution, with nbgrader's markers around the lines in which it differs from the starter. */
export function solutionSource({ starter, solution }: Exercise): string {
  const [blank, solved] = [starter, solution].map(({ source }) => source.split("\n"));
  const shared = Math.min(blank.length, solved.length) - 1;
  let head = 0;
  while (head < shared && blank[head] === solved[head]) head++;
  let tail = 0;
  while (head + tail < shared && blank.at(-1 - tail) === solved.at(-1 - tail)) tail++;
  const region = solved.slice(head, solved.length - tail);
  const margin = /^\s*/.exec(region[0])?.[0];
  const marked = [`${margin}// BEGIN SOLUTION`, ...region, `${margin}// END SOLUTION`];
  return [...solved.slice(0, head), ...marked, ...solved.slice(solved.length - tail)].join("\n");
}
