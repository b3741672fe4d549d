// The one judge. Jupyter, the page and the grader all ask it, each with its own way to run code.
import { type Attempt, attempt } from "./attempt.js";
import { compileAll, forgetOldCells } from "./compile-cells.js";
import { type Host, TIMED_OUT } from "./host.js";
import { withoutRefused } from "./refused-statements.js";
import { attemptsAt, type ReadCell } from "./select-cells.js";
import type { Job, Verdict } from "./verdict.js";

const MOST_RIVALS = 3;

/**
 * An answer may change its arguments, as it could in Jupyter. But one that passes only by rewriting the question,
 * where the solution has no need to, has not answered it.
 */
async function attemptFairly(job: Job, host: Host, also?: readonly number[]): Promise<Attempt> {
  const first = await attempt(job, host, { also });
  if (!first.altered) return first;
  const second = await attempt(job, host, { also, copiesArguments: true });
  if (second.finding.status === "passed") return first;
  const solution = { source: job.exercise.solution.source, number: 1, role: "own" } as const;
  const silent = { ...host, announce: (): void => undefined };
  const model = await attempt({ ...job, cells: [solution], fatal: [] }, silent, { copiesArguments: true });
  if (model.finding.status !== "passed") return first;
  return {
    ...second,
    notes: [...second.notes, "Your answer changes its arguments. It is judged by them as they were given."],
  };
}

/** Whether a cell may leave something where all cells see it, without declaring a name: `globalThis.half = …`. */
function touchesGlobals({ compiled, source }: ReadCell, host: Host): boolean {
  const reaches = /\b(globalThis|global|prototype|eval|Reflect)\b|\bObject\s*\.\s*(assign|define)/.test(source);
  return reaches || Boolean(compiled?.changes.some((name) => host.isBuiltIn(name)));
}

/** What passes under "Run All" earns its mark. So if the cells that were picked fail, the learner's others run too. */
async function attemptInFull(job: Job, host: Host): Promise<Attempt> {
  const first = await attemptFairly(job, host);
  const { steps, finding } = first;
  if (!steps || (finding.status !== "wrong" && finding.status !== "error")) return first;
  const ran = steps.flatMap((step) => (step === "setup" ? [] : [step.number]));
  const end = job.cells.findLast(({ role, exercise }) => role === "check" && exercise === job.exercise.id)?.number;
  const others = compileAll(job, host).filter((cell) => {
    if (!cell.compiled || ran.includes(cell.number) || cell.number > (end ?? Infinity)) return false;
    if (job.exercise.answerNames.some((name) => cell.compiled?.declares.includes(name))) return false;
    return (cell.role === "own" && !job.live) || (["own", "answer"].includes(cell.role) && touchesGlobals(cell, host));
  });
  if (others.length === 0) return first;
  const also = others.map(({ number }) => number);
  const second = await attemptFairly(job, host, also);
  // A missing helper hides what else is wrong, so the run that got further is the one to report.
  const gotFurther = finding.status === "error" && second.finding.status === "wrong";
  return second.finding.status === "passed" || gotFurther ? second : first;
}

/** A comparison with a forbidden function, or an import of Node's, costs nothing if the answer passes without it. */
async function attemptTrimmed(job: Job, host: Host): Promise<Attempt> {
  const first = await attemptInFull(job, host);
  if (first.finding.status === "passed" || !first.stopped?.length) return first;
  const { forbid } = job.exercise;
  const trimmed = new Map<number, string>();
  for (const { number, source, role } of job.cells) {
    if (role === "example" || !first.stopped.includes(number)) continue;
    const rest = host.limited(() => withoutRefused(source, forbid));
    if (rest !== undefined && rest !== TIMED_OUT) trimmed.set(number, rest);
  }
  if (trimmed.size === 0) return first;
  const cells = job.cells.map((cell) => ({ ...cell, source: trimmed.get(cell.number) ?? cell.source }));
  const { finding, notes } = await attemptInFull({ ...job, cells }, host);
  if (finding.status !== "passed") return first;
  const skipped = [...trimmed.keys()].map(
    (number) =>
      `Cell ${number} uses a function or a module that is not allowed here. Your answer passes without that part.`,
  );
  return { finding: { ...finding, answer: first.finding.answer }, notes: [...notes, ...skipped] };
}

/**
 * Only one answer counts, or a list of guesses would pass. But an unfinished one gives way to the student's last
 * finished one, and a wrong one says if another would have passed.
 */
async function decide(job: Job, host: Host): Promise<Attempt> {
  const first = await attemptTrimmed(job, host);
  const { status, answer } = first.finding;
  if (job.live || (status !== "blank" && status !== "wrong" && status !== "error")) return first;
  const attempts = attemptsAt(job.exercise, compileAll(job, host));
  const rivals = attempts
    .filter(({ source }) => source !== answer)
    .slice(-MOST_RIVALS)
    .reverse();
  for (const rival of rivals) {
    const cells = job.cells.filter(
      ({ number }) => number === rival.number || !attempts.some((cell) => cell.number === number),
    );
    const other = await attemptTrimmed({ ...job, cells }, host);
    if (other.finding.status !== "passed") continue;
    if (status === "blank" && rival === rivals[0]) return other;
    const note = `Only one answer counts. Another, in cell ${rival.number}, would have passed: tell your instructor if you meant that one.`;
    return { ...first, finding: { ...first.finding, rival: rival.number }, notes: [...first.notes, note] };
  }
  return first;
}

let latestFailure: { job: Job; attempt: Attempt } | undefined;

/** An explanation is asked for right after a verdict, and a slow answer need not run again for it. */
export async function recallOrDecide(job: Job, host: Host): Promise<Attempt> {
  const latest = latestFailure;
  return latest && JSON.stringify(latest.job) === JSON.stringify(job) ? latest.attempt : decide(job, host);
}

export async function judge(job: Job, host: Host): Promise<Omit<Verdict, "seconds">> {
  forgetOldCells();
  const decided = await decide(job, host);
  const { finding, notes, steps } = decided;
  latestFailure = finding.status === "passed" ? undefined : { job, attempt: decided };
  return { ...finding, notes, ran: steps?.flatMap((step) => (step === "setup" ? [] : [step.number])) };
}
