import { loadLessons } from "../../lib/cli/lessons.js";
import { executeLesson } from "../../lib/course/execute.js";

/** The course's lessons, or with LESSON=14 in the environment only those whose names start so. */
export const lessons = loadLessons().filter(({ name }) => name.startsWith(process.env.LESSON ?? ""));

const solved = new Map();

/** A solved lesson's outputs on the cell runner, by cell id. */
export async function solvedOutputs(lesson) {
  if (!solved.has(lesson)) solved.set(lesson, await executeLesson(lesson, { solutions: true }));
  return solved.get(lesson);
}

/** Every value of one MIME type among some outputs. */
export function shown(outputs, type) {
  return outputs.flatMap((output) => output.data?.[type] ?? []);
}
