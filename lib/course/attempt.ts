import * as passband from "../index.js";
import { checkSource } from "./exercise-cells.js";
import { forbidding } from "./forbid.js";
import type { Exercise } from "./lesson.js";
import type { Output } from "./outputs.js";
import { createRunner, describeFailure } from "./runner.js";

export interface Attempt {
  passed: boolean;
  /** Why it failed, or "". */
  message: string;
  /** The line of the answer at which it threw, if it did. */
  line?: number;
}

/**
 * Judges an answer by the exercise's visible and hidden checks, for a learner who is checking their own work.
 * It follows the grader's steps, without its sandbox. `helpers` are the other cells that the answer needs. One that
 * is `worked`, and stands as the lesson has it, may call forbidden functions.
 */
export async function attemptExercise(
  exercise: Exercise,
  answer: string,
  onOutput: (output: Output, value?: unknown) => void,
  helpers: readonly { source: string; worked: boolean }[] = [],
): Promise<Attempt> {
  let [forbids, shows] = [true, false];
  const emit = (output: Output, value?: unknown): void => (shows ? onOutput(output, value) : undefined);
  const setup = exercise.setup?.source ?? "";
  const learner = createRunner({ onOutput: emit, library: forbidding(passband, exercise.forbid, () => forbids) });
  // The setup comes last, as on the page, so that a helper's cell cannot change what is given.
  for (const { source, worked } of helpers) {
    forbids = !worked;
    await learner.run(source, "helper");
  }
  forbids = false;
  await learner.run(setup, "setup");
  [forbids, shows] = [true, true];
  let failure = await learner.run(answer, "answer");

  if (!failure) {
    const globals = Object.fromEntries(exercise.answerNames.map((name) => [name, learner.session.get(name)]));
    const judge = createRunner({ onOutput: emit, globals });
    shows = false;
    await judge.run(setup, "setup");
    shows = true;
    failure = await judge.run(checkSource({ ...exercise, forbid: [] }, true), "check");
  }
  if (!failure) return { passed: true, message: "" };
  const { error, line } = describeFailure(failure.thrown, answer, "answer");
  return { passed: false, message: error.traceback.join("\n"), line };
}
