import type { CellSyntaxError, CompiledCell } from "../course/compile.js";
import type { Exercise } from "../course/lesson.js";
import { sameCode, seemsToDeclare } from "../course/source-text.js";
import { checksSource, compileAll, compiled, givenAgain } from "./compile-cells.js";
import { type Host, OUTPUT_LIMIT, type Thrown, TIMED_OUT } from "./host.js";
import { planExercise, type ReadCell } from "./select-cells.js";
import { cellName, type Job, placeIn, type Verdict } from "./verdict.js";

type Finding = Omit<Verdict, "seconds" | "notes">;

const MOST_HUNG_CELLS = 5;

function lessonLineOf({ setup, check, hidden }: Exercise, stack: string): number | undefined {
  const [, file, text] = /[\s(](setup|checks):(\d+):\d+/.exec(stack) ?? [];
  const [line, visibleLines] = [Number(text), check.source.split("\n").length];
  if (file === "setup") return setup && setup.line + line - 1;
  if (file !== "checks") return undefined;
  return line <= visibleLines ? check.line + line - 1 : hidden && hidden.line + line - visibleLines - 1;
}

function findingOf(thrown: Thrown, exercise: Exercise, cells: readonly ReadCell[]): Finding {
  const { name, message, stack, figure, mistake, advice } = thrown;
  const [, cell, line] = /[\s(]cell-(\d+):(\d+):\d+/.exec(stack) ?? [];
  const where = { place: placeIn(cells, Number(cell), Number(line)), lessonLine: lessonLineOf(exercise, stack) };
  if (name === "Unsolved") return { status: "blank", message, ...where };
  if (name === "CheckError") return { status: "wrong", message, figure, mistake, advice, ...where };
  if (message === "Array buffer allocation failed")
    return { status: "memory", message: `${name}: ${message}`, ...where };
  const cause = where.place || !where.lessonLine ? "" : "The check could not use what your answer gave it. ";
  return { status: "error", message: `${cause}${name}: ${message}`, ...where };
}

export interface Attempt {
  finding: Finding;
  notes: string[];
  altered?: boolean;
  /** The cells that were run and stopped with an error. */
  stopped?: readonly number[];
  /** What was run after the setup, in order. */
  steps?: readonly (ReadCell | "setup")[];
}

export interface Manner {
  /** The answer gets copies of its arguments. */
  copiesArguments?: boolean;
  /** These cells run too, though the answer does not seem to need them. */
  also?: readonly number[];
}

/** Runs the answer and the cells that it needs, once, and then the checks. */
export async function attempt(job: Job, host: Host, { copiesArguments = false, also }: Manner): Promise<Attempt> {
  const { exercise, limits, replay = false } = job;
  const { forbid, answerNames } = exercise;
  const setup = compiled(exercise.setup?.source ?? "");
  const cells = compileAll(job, host);
  const isBuiltIn = (name: string): boolean => host.isBuiltIn(name) && !forbid.includes(name);
  const { answer, steps, notes } = planExercise(exercise, cells, setup.declares, isBuiltIn, also);
  const syntaxError = ({ syntaxError, number }: ReadCell): Finding => {
    const { message, line } = syntaxError as CellSyntaxError;
    return { status: "error", message: `SyntaxError: ${message}`, place: placeIn(cells, number, line) };
  };

  if (!answer) {
    const message = `No answer was found: its cell is gone, and no other cell declares ${answerNames.join(" or ")}.`;
    return { finding: { status: "missing", message }, notes };
  }
  if (!answer.compiled) return { finding: { ...syntaxError(answer), answer: answer.source }, notes };

  const trial = host.trial({ forbid, answerNames, setupNames: setup.declares });
  const stopped: number[] = [];
  const conclude = (finding: Finding, altered?: boolean): Attempt => {
    const { output, hidden } = trial;
    const shown = output.length > OUTPUT_LIMIT ? `${output.slice(0, OUTPUT_LIMIT)}\n… (the rest is cut)` : output;
    const details = {
      answer: answer.source,
      output: shown || undefined,
      hidden: hidden && finding.status !== "passed",
    };
    return { finding: { ...finding, ...details }, notes, altered, stopped, steps };
  };
  const tooLong = `ran for more than ${limits.seconds} s of processor time, and was stopped`;
  const timeout = (what: string): Attempt =>
    conclude({ status: "timeout", message: `${what} ${tooLong}. Look for a loop that never ends.` });

  const given = await trial.run(setup.code, "setup");
  if (given === TIMED_OUT) return conclude({ status: "fault", message: `The exercise's setup ${tooLong}.` });
  if (given.error) {
    const { message, lessonLine } = findingOf(given.error, exercise, []);
    return conclude({ status: "fault", message: `The exercise's setup failed. ${message}`, lessonLine });
  }
  trial.keepGiven();

  // As in Jupyter, a cell that throws keeps what it has declared so far, and the next one runs.
  let answerFailure: Finding | undefined;
  const helperNotes: string[] = [];
  let [hung, setupIsIntact] = [0, true];
  for (const step of steps) {
    if (step === "setup") {
      if (!setupIsIntact) await trial.run(givenAgain(setup.declares), "given");
      continue;
    }
    const { code, declares } = step.compiled as CompiledCell;
    setupIsIntact &&= !declares.some((name) => setup.declares.includes(name));
    host.announce(step === answer ? null : step.number);
    // A worked cell may use what it likes. A function of its that the answer calls later may not.
    trial.forbid(step.role !== "example");
    const ending = await trial.run(code, `cell-${step.number}`);
    if (ending === TIMED_OUT) {
      if (step === answer || ++hung > MOST_HUNG_CELLS) return timeout(cellName(step));
      notes.push(`${cellName(step)} ${tooLong}.`);
    } else if (ending.error) {
      stopped.push(step.number);
      const finding = findingOf(ending.error, exercise, cells);
      if (step === answer) answerFailure = finding;
      else helperNotes.push(`${cellName(step)}, which your answer draws on, stopped early. ${finding.message}`);
    }
  }
  host.announce(null);

  trial.forbid(true);
  const checks = compiled(checksSource(exercise)).code;
  const ending = await trial.check({ answerNames, setup: setup.code, checks, replay, copiesArguments });
  if (ending === TIMED_OUT)
    return timeout(`When it was checked, your answer${answer.label ? "" : ` in cell ${answer.number}`}`);
  const { error, altered, replayed } = ending;
  if (!error) return conclude({ status: "passed", message: "", replayed }, altered);

  const failure = findingOf(error, exercise, cells);
  // If the cell threw before its answer had a value, that is the cause. If a mere trial run threw, the check knows best.
  const finding = answerFailure && (ending.lacksValue || error.name === "ReferenceError") ? answerFailure : failure;
  if (answerFailure && finding !== answerFailure && answerFailure.message !== finding.message) {
    notes.push(`${cellName(answer)} also stopped early. ${answerFailure.message}`);
  }
  notes.push(...helperNotes);
  const undeclared = /^ReferenceError: (\S+) is not defined$/.exec(finding.message)?.[1].replace(/[^\w$]/g, "");
  const culprit = undeclared && cells.find((cell) => !cell.compiled && seemsToDeclare(cell.source, undeclared));
  if (culprit) notes.push(`${cellName(culprit)} would declare it, but cannot run. ${syntaxError(culprit).message}`);
  const untouched = sameCode(answer.source, exercise.starter.source);
  return conclude({ ...finding, status: untouched ? "blank" : finding.status, replayed });
}
