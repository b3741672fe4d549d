import type { AnyNode } from "acorn";
import { changedWithCounting, listWatched, withCounting, withWatching } from "../code/instrument.js";
import { type Change, parseCell } from "../code/parsed-cell.js";
import { scriptOf } from "../code/script.js";
import { type Surroundings, WatchedCell } from "../code/watched-cell.js";
import { compiled, givenAgain } from "../compile-cells.js";
import type { ReadCell } from "../select-cells.js";
import { type Place, placeIn } from "../verdict.js";
import type { Case, Observation, Result, Script, Seen } from "../workbench/orders.js";
import { type Bench, compileCounting, RUN_LIMIT } from "./bench.js";

/** The cells of an answer, in the order in which they run. "setup" is where the given names take their values. */
export type Steps = readonly (ReadCell | "setup")[];

/** Some changes of one cell. See `Script` for `borrows`. */
export interface Variant {
  readonly cell: number;
  readonly changes: readonly Change[];
  readonly borrows?: number;
}

/** The least that an edit may do, and how many times the work of the solution and of the answer itself. */
const [LEAST_LIMIT, LIMIT_FACTOR] = [2e6, 4];
/** What it costs to set up one run, and to write and read each character of its script. */
const [PROBE_WORK, CHECK_WORK, CHARACTER_WORK] = [150_000, 1e6, 300];
const BATCH = 24;

function isOwn(step: ReadCell | "setup"): step is ReadCell {
  return step !== "setup" && (step.role === "own" || step.role === "answer");
}

/** Whether two expressions gave the same values, as far as their sums and sizes show. */
export function isSameValue(one: Seen, other: Seen): boolean {
  const isAlike =
    one.kind === other.kind && one.count === other.count && (one.kind === "number" || one.most === other.most);
  return isAlike && Math.abs(one.total - other.total) <= 1e-9 * Math.abs(one.total);
}

/** Two programs share a 0 or a 1 by chance, so those are not recognised. */
function recogniser(values: readonly (Seen | null)[]): Surroundings["solutionHas"] {
  const known = values.filter(
    (seen) => seen !== null && Math.abs(seen.total) > 1e-9 && Math.abs(seen.total) !== 1,
  ) as Seen[];
  return (own) => known.some((seen) => isSameValue(seen, own));
}

/** One answer that has been run and watched, and whose edits can now be tried. */
export class Study {
  /** The learner's own cells, by number. */
  readonly cells = new Map<number, WatchedCell>();
  observation!: Observation;
  /** The work that went into observing the answer. */
  preparation = 0;
  /** The watched expressions, by number. */
  nodes: { cell: number; node: AnyNode }[] = [];
  private readonly texts = new Map<number, string>();
  private readonly suspicions = new Map<string, number>();
  private isKnown: (name: string) => boolean = () => false;

  private constructor(
    readonly bench: Bench,
    readonly steps: Steps,
    readonly stoppedAt?: Place,
  ) {}

  /** Undefined if the workbench could not run the answer. */
  static async of(bench: Bench, steps: Steps, stoppedAt?: Place): Promise<Study | undefined> {
    const study = new Study(bench, steps, stoppedAt);
    const { exercise } = bench.job;
    const own = steps.filter(isOwn).flatMap(({ number, source }) => {
      const cell = parseCell(source);
      return cell ? [{ number, cell }] : [];
    });
    const { ids, table } = listWatched(own.map(({ cell }) => cell));
    study.nodes = own.flatMap(({ number, cell }) =>
      cell.nodes.filter((node) => ids.has(node)).map((node) => ({ cell: number, node })),
    );

    const setupNames = compiled(exercise.setup?.source ?? "").declares;
    const hidesGiven = steps.some(
      (step) => step !== "setup" && step.compiled?.declares.some((name) => setupNames.includes(name)),
    );
    const program = steps.flatMap((step) => {
      if (step !== "setup")
        return {
          cell: step.number,
          code: compileCounting(step.source),
          file: `cell-${step.number}`,
          forbids: step.role !== "example",
        };
      return hidesGiven ? { code: givenAgain(setupNames), file: "given", forbids: false } : [];
    });
    const declared = new Set([
      ...setupNames,
      ...steps.flatMap((step) => (step === "setup" ? [] : (step.compiled?.declares ?? []))),
    ]);
    const ownNames = new Set(own.flatMap(({ cell }) => compiled(cell.script).declares));
    study.isKnown = (name) =>
      (declared.has(name) && !ownNames.has(name)) || /^(require|process)$/.test(name) || bench.host.isBuiltIn(name);
    for (const { number, cell } of own) study.texts.set(number, withCounting(cell, cell.script));
    const script = scriptOf([...study.texts.values()], exercise.answerNames, study.isKnown);
    const watched = scriptOf(
      own.map(({ cell }) => withWatching(cell, cell.script, ids)),
      exercise.answerNames,
      study.isKnown,
    );
    const limit = Math.max(2 * bench.solutionWork, RUN_LIMIT / 3);
    const { spent } = bench;
    const observation = await bench.ask("observe", { steps: program, script, watched, table, limit });
    if (!observation) return undefined;
    [study.observation, study.preparation] = [observation, bench.spent - spent];

    const words = new Set(
      [exercise.prompt, exercise.starter.source, ...own.map(({ cell }) => cell.source)].join(" ").match(/[\w$]+/g),
    );
    const around: Surroundings = {
      seen: (node) => observation.seen[ids.get(node) ?? -1] ?? undefined,
      solutionHas: recogniser(observation.seenInSolution),
      seenAll: observation.seenAll,
      given: Object.fromEntries(
        Object.entries(observation.given).filter(([name]) => words.has(name) && setupNames.includes(name)),
      ),
      solutionNumbers: [
        ...new Set(
          [...bench.solutionNodes.keys()].flatMap((node) =>
            node.type === "Literal" && typeof node.value === "number" ? [node.value] : [],
          ),
        ),
      ],
      numbers: [...new Set(exercise.prompt.match(/\d+(\.\d+)?/g)?.map(Number))].slice(0, 10),
      isDeclared: (name) => declared.has(name) || (bench.host.isBuiltIn(name) && name !== "length"),
    };
    for (const { number, cell } of own) study.cells.set(number, new WatchedCell(cell, around));
    // These are where the run stopped, or did something that is seldom meant.
    const odd = observation.incidents.flatMap(({ node }) => study.nodes[node] ?? []);
    for (const place of [stoppedAt, ...odd.map(({ cell, node }) => study.placeOf(cell, node.start))]) {
      if (place) study.suspect(place.cell, [place.line], 0.7);
    }
    return study;
  }

  /** Whether edits can be tried on the failing call alone. */
  get hasProbe(): boolean {
    return typeof this.observation.distance === "number";
  }

  placeOf(cell: number, position: number): Place {
    const { cell: parsed } = this.cells.get(cell) as WatchedCell;
    return placeIn([{ number: cell, source: parsed.source, role: "own" }], cell, parsed.lineAt(position)) as Place;
  }

  /** Marks lines in which the fault is likely to lie. `weight` is taken from the ranks of their edits. */
  suspect(cell: number, lines: readonly number[], weight: number): void {
    for (const line of lines) this.suspicions.set(`${cell}:${line}`, Math.max(weight, this.suspicionOf(cell, line)));
  }

  suspicionOf(cell: number, line: number): number {
    return this.suspicions.get(`${cell}:${line}`) ?? 0;
  }

  private scriptFor({ cell, changes, borrows }: Variant, how: "probe" | "check"): Script {
    const text = changedWithCounting((this.cells.get(cell) as WatchedCell).cell, changes) ?? "";
    const texts = [...this.texts].map(([number, own]) => (number === cell ? text : own));
    const script = scriptOf(texts, this.bench.job.exercise.answerNames, this.isKnown);
    const setUp = how === "probe" && borrows === undefined ? PROBE_WORK : CHECK_WORK;
    return { ...script, borrows, overhead: setUp + CHARACTER_WORK * script.code.length };
  }

  /** Runs variants in order, on the call that failed or through the checks, until the bench has spent `budget`. */
  async *run<T extends Variant>(
    how: "probe" | "check",
    variants: readonly T[],
    budget: number,
  ): AsyncGenerator<[T, Result]> {
    const { bench, observation } = this;
    const { id, endless, complaint, work, callWork } = observation;
    // An answer that stopped early has not shown how much work its method takes.
    const usual =
      how === "probe" && complaint ? callWork : bench.solutionWork / (how === "probe" ? 4 : 1) + (endless ? 0 : work);
    const watching = variants[0]?.borrows === undefined ? 1 : 5;
    const limit = Math.min(LEAST_LIMIT + LIMIT_FACTOR * usual * watching, RUN_LIMIT);
    for (let next = 0; next < variants.length && bench.spent < budget; ) {
      const size = Math.max(1, Math.min(BATCH, Math.floor(1e8 / usual)));
      const scripts = variants.slice(next, next + size).map((variant) => this.scriptFor(variant, how));
      const replies = await bench.ask("try", { id, how, scripts, limit, budget: budget - bench.spent });
      const results: Result[] = replies?.length ? replies.slice(0, scripts.length) : scripts.map(() => ({}));
      for (const result of results) yield [variants[next++], result];
    }
  }

  /** The answer's results for all the checks' calls, or none if that takes more work than `limit`. */
  async compare(limit: number): Promise<Case[]> {
    return (await this.bench.ask("compare", { id: this.observation.id, limit })) ?? [];
  }

  /** Runs one variant on the call that failed, whatever has been spent. */
  async probe(variant: Variant): Promise<Result> {
    return (await this.run("probe", [variant], Number.MAX_VALUE).next()).value[1];
  }

  /** Runs one variant through the checks, whatever has been spent. */
  async check(variant: Variant): Promise<Result> {
    return (await this.run("check", [variant], Number.MAX_VALUE).next()).value[1];
  }
}
