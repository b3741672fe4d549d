// Repair by search: tries small edits of the learner's own code until one is the cause.
import { applyChanges } from "../code/parsed-cell.js";
import type { WatchedCell } from "../code/watched-cell.js";
import { judge } from "../judge.js";
import type { Result } from "../workbench/orders.js";
import { SAME } from "../workbench/values.js";
import { type Edit, listEdits } from "./edits.js";
import { Study } from "./study.js";

export interface Repair {
  /** One, or two if the answer has two mistakes. */
  readonly edits: readonly Edit[];
  /** The new text of each cell that changes. */
  readonly sources: ReadonlyMap<number, string>;
  /** An edit of another line that does as well. Two lines then disagree, and nothing says which one was meant. */
  readonly rival?: Edit;
  /** It passes with another result than the solution's, so some other edit may be the one that the learner needs. */
  readonly isOneOfMany?: boolean;
}

/** Results this close are the same but for the accuracy of a search or of a grid. */
const CLOSE = 2e-3;
/** The shares of the work that have gone after looking for the solution's own result, and for any other. */
const [FIRST_SHARE, SECOND_SHARE] = [0.65, 0.8];
/** How far down the list a rival is looked for, in rank and in work. */
const [RIVAL_RANK, RIVAL_WORK] = [1.6, 1e8];
/** Below this rank, a mistake is a common one. */
const LIKELY_RANK = 3;

/** A likely edit that also brings in some of the solution's code is believed, though it gives another result. */
function isAlike({ likeness, lucky }: Edit): boolean {
  return !lucky && likeness > 0;
}

/**
 * A pass is a coincidence if the edit gives the solution's results only on the checks' own inputs. With other results,
 * it is one if it tunes a number, or brings neither the result nor the code nearer to the solution's.
 */
function isCause(edit: Edit, { passed, onChecks, onOthers }: Result, comesNear = false): boolean {
  if (!passed) return false;
  if (onChecks && onChecks.distance <= SAME) return (onOthers?.distance ?? 0) <= 100 * SAME;
  if (edit.tunes || (onChecks && edit.likeness < 0)) return false;
  if (comesNear || (onChecks?.distance ?? 1) <= CLOSE) return true;
  return isAlike(edit);
}

/** Whether the same edit with another number in it passes too. */
async function isLoose(study: Study, { cell, decoys }: Edit): Promise<boolean> {
  for (const changes of decoys) if ((await study.check({ cell, changes })).passed) return true;
  return false;
}

function withEdit(study: Study, edit: Edit, earlier?: Repair): Repair {
  const source = applyChanges((study.cells.get(edit.cell) as WatchedCell).cell.source, edit.changes);
  return {
    edits: [...(earlier?.edits ?? []), edit],
    sources: new Map([...(earlier?.sources ?? []), [edit.cell, source]]),
  };
}

/** The workbench shares too much with the edit to be believed, so the judge has the last word. */
async function confirmed({ bench }: Study, repair: Repair): Promise<boolean> {
  const cells = bench.job.cells.map((cell) => ({ ...cell, source: repair.sources.get(cell.number) ?? cell.source }));
  return (await judge({ ...bench.job, cells }, bench.host)).status === "passed";
}

/** The first of some edits that is a cause too, and gives the solution's own result. */
async function findAnother(study: Study, edits: readonly Edit[]): Promise<Edit | undefined> {
  for await (const [edit, { distance = Infinity }] of study.run("probe", edits, study.bench.spent + RIVAL_WORK)) {
    if (distance <= SAME && isCause(edit, await study.check(edit)) && !(await isLoose(study, edit))) return edit;
  }
  return undefined;
}

/**
 * An edit may have had an early turn and yet undo a rare mistake. A more common mistake is then told in its place.
 * Failing that, an edit of another line that does as well is a rival.
 */
async function withRival(study: Study, found: Edit, later: readonly Edit[]): Promise<Repair> {
  const linesOf = ({ changes }: Edit): number[] => changes.map(({ start }) => study.placeOf(found.cell, start).line);
  const isElsewhere = (edit: Edit): boolean => !linesOf(edit).some((line) => linesOf(found).includes(line));
  // A habit of another language is a mistake wherever it stands.
  const others = later.filter(({ cell }) => found.rank > 1 && cell === found.cell);
  const common = others.filter((edit) => found.lucky && !edit.lucky && edit.rank < LIKELY_RANK);
  const better = await findAnother(
    study,
    common.sort((a, b) => a.rank - b.rank),
  );
  if (better && (await confirmed(study, withEdit(study, better)))) {
    return { ...withEdit(study, better), rival: isElsewhere(better) ? found : undefined };
  }
  const near = others.filter((edit) => edit.turn <= Math.max(found.rank, found.turn) + RIVAL_RANK && isElsewhere(edit));
  return { ...withEdit(study, found), rival: await findAnother(study, near) };
}

/** One edit has put the failing call right, and a later call fails. There may be a second mistake. */
async function findSecond(study: Study, first: Repair, budget: number): Promise<Repair | undefined> {
  if (study.bench.spent + study.preparation > budget) return undefined;
  const steps = study.steps.map((step) =>
    step === "setup" ? step : { ...step, source: first.sources.get(step.number) ?? step.source },
  );
  const next = await Study.of(study.bench, steps);
  return next && findRepair(next, budget, first);
}

/** Looks for a repair until the bench has spent `budget`. `earlier` is a first edit, for an answer with two mistakes. */
export async function findRepair(study: Study, budget: number, earlier?: Repair): Promise<Repair | undefined> {
  const start = study.bench.spent;
  const upTo = (share: number): number => start + share * (budget - start);
  const own = study.observation.distance as number;
  /** The edits that bring the failing call much nearer to the solution's result. */
  const near = new Set<Edit>();
  const accepts = async (edit: Edit, result: Result): Promise<boolean> =>
    isCause(edit, result, near.has(edit)) &&
    !(await isLoose(study, edit)) &&
    confirmed(study, withEdit(study, edit, earlier));

  // First, edits that give the solution's result on the call that failed. That takes one call for each.
  const isSound = ({ lucky, compensates }: Edit): boolean => !lucky && !compensates;
  const edits = listEdits(study).filter((edit) => !earlier || isSound(edit));
  const others = new Map<Edit, number>();
  const results = new Set<string | undefined>([undefined]);
  let halfway: Edit | undefined;
  for await (const [edit, { distance = Infinity, key }] of study.run(
    "probe",
    study.hasProbe ? edits : [],
    upTo(FIRST_SHARE),
  )) {
    if (distance <= CLOSE && distance < own / 10) {
      const result = await study.check(edit);
      if (await accepts(edit, result)) {
        return earlier ? withEdit(study, edit, earlier) : withRival(study, edit, edits.slice(edits.indexOf(edit) + 1));
      }
      if (distance <= SAME && !result.passed && isSound(edit)) halfway ??= edit;
    } else {
      if (distance < (edit.rank <= 3 ? own / 2 : Math.min(own / 5, 0.1))) near.add(edit);
      if (results.has(key) || !(near.has(edit) || isAlike(edit))) continue;
      results.add(key);
      others.set(edit, edit.turn + Math.min(distance, 1));
    }
  }

  // Then, since many results may be right, those that give another.
  // With no result of the solution's to go by, a check that wants one exact result is itself the guard against luck.
  const { isExact, complaint } = study.observation;
  const unguided = study.hasProbe
    ? []
    : edits.filter(({ lucky, rank }) => !lucky || isExact || (!complaint && rank < 4));
  for (const edit of unguided) near.add(edit);
  const rest = [...unguided, ...[...others].sort((a, b) => a[1] - b[1]).map(([edit]) => edit)];
  for await (const [edit, result] of study.run("check", rest, upTo(halfway && !earlier ? SECOND_SHARE : 1))) {
    const isOneOfMany = !isExact && (result.onChecks ? result.onChecks.distance > CLOSE : !!complaint);
    if (await accepts(edit, result)) return { ...withEdit(study, edit, earlier), isOneOfMany };
  }
  return halfway && !earlier ? findSecond(study, withEdit(study, halfway), budget) : undefined;
}
