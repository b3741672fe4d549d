import { checkSource } from "./exercise-cells.js";
import type { Block, Lesson, Passage } from "./lesson.js";
import { LessonError } from "./lesson-error.js";
import { appendOutput, type Output } from "./outputs.js";
import { createRunner } from "./runner.js";

/** The code of a block that a build runs, by cell id. */
function codeOf(block: Block, solutions: boolean): [string, Passage][] {
  if (block.kind === "cell") return [[block.id, block]];
  if (block.kind !== "exercise") return [];
  const code: [string, Passage][] = block.setup ? [[`${block.id}-setup`, block.setup]] : [];
  if (!solutions) return code;
  const check = { source: checkSource(block, true), line: block.check.line - 1 };
  return [...code, [`${block.id}-answer`, block.solution], [`${block.id}-check`, check]];
}

/**
 * Runs a lesson's worked cells and setups, and with `solutions` its solutions and checks too.
 * Gives the outputs by cell id, or throws a `LessonError` at the first cell that fails.
 */
export async function executeLesson(lesson: Lesson, { solutions = false } = {}): Promise<Map<string, Output[]>> {
  const stored = new Map<string, Output[]>();
  let outputs: Output[] = [];
  const runner = createRunner({ onOutput: (output) => appendOutput(outputs, output) });
  for (const [id, { source, line }] of lesson.blocks.flatMap((block) => codeOf(block, solutions))) {
    outputs = [];
    stored.set(id, outputs);
    const failure = await runner.run(source, id);
    if (!failure) continue;
    const { ename, evalue } = failure.error;
    throw new LessonError(lesson.file, line + (failure.line ?? 1) - 1, `${ename}: ${evalue}`);
  }
  return stored;
}
