import type { Exercise } from "../../course/lesson.js";
import { counted } from "../../course/plurals.js";
import { formatNumber } from "../../display/text.js";
import type { Sandbox } from "../../sandbox/pool.js";
import type { Survivor } from "../../tutor/search/mutants.js";
import { UNLIKE } from "../../tutor/workbench/values.js";

function effectOf({ distance, input, untested }: Survivor): string {
  const size = distance >= UNLIKE ? "wholly" : `by ${formatNumber(100 * distance, 2)}%`;
  return `changes ${input || "the result"} ${size}${untested ? ", which no check tries" : ""}`;
}

/** The edits of a solution that the checks let through, under the lines that they change. Only the author can say if they are right. */
export async function reportMutants(sandbox: Sandbox, file: string, exercise: Exercise): Promise<string> {
  const { tried, survivors, unreached = [], problem } = await sandbox.mutants(exercise);
  if (problem) return `  ${exercise.id}: no edits were tried: ${problem}`;
  const lines = survivors.flatMap((survivor, i) => [
    ...(survivor.line === survivors[i - 1]?.line
      ? []
      : [`    ${file}:${exercise.solution.line + survivor.line - 1}: ${survivor.before}`]),
    `      → ${survivor.after}   // ${effectOf(survivor)}`,
  ]);
  return [
    `  ${exercise.id}: of ${counted(tried, "edit")}, ${survivors.length} change the results and still pass.`,
    ...unreached.map(({ line, code }) => `    ${file}:${exercise.solution.line + line - 1}: no check runs ${code}`),
    ...lines,
  ].join("\n");
}
