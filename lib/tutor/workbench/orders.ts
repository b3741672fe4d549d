// What the search asks of a workbench, and what it hears back. All of it is plain data.

/** The names that rewritten code uses. */
export const [METER, SIZED, WATCH, RIGHT_VALUE] = ["$meter", "$sized", "$watch", "$rightValue"];

/** A compiled cell. */
export interface Step {
  readonly code: string;
  readonly file: string;
  /** Whether the forbidden functions throw while it runs. */
  readonly forbids: boolean;
}

/** A function that takes the values of `names`, and gives a function that runs the learner's cells. */
export interface Script {
  readonly code: string;
  readonly names: readonly string[];
  /** `$rightValue()` in it gives the values of this expression of the solution. */
  readonly borrows?: number;
  /** The work that it takes to make the script, and to set up a run of it. */
  readonly overhead?: number;
}

/** An expression whose values are watched. Others are named by their place in the same table, or -1. */
export interface WatchedNode {
  /** An operator, "[]", or the name of what is called. */
  readonly operation: string;
  readonly operands: readonly number[];
  /** The array into which this is an index. */
  readonly indexes?: number;
}

export type Kind =
  "number" | "samples" | "list" | "complex" | "filter" | "function" | "object" | "string" | "boolean" | "nothing";

/** What was seen of one expression in a run. */
export interface Seen {
  count: number;
  /** How many other expressions had a value before this one. */
  turn: number;
  kind: Kind;
  /** A sum over its values, by which it can be recognised in another program. */
  total: number;
  /** The same for its first value alone. */
  first: number;
  /** The least and the greatest of its numbers, or of its lengths. */
  least: number;
  most: number;
  whole: boolean;
  /** It was undefined at least once. */
  missing: boolean;
  /** The fields of an object. */
  fields?: Record<string, Kind>;
}

/** The first time that an expression did something that is seldom meant. */
export interface Incident {
  readonly node: number;
  readonly what:
    | "fractional index"
    | "outlying index"
    | "no number"
    | "infinite"
    | "not for numbers"
    | "xor"
    | "text order";
  /** The operands, or the index and the length. JSON has no NaN, so they are text. */
  readonly values: readonly string[];
}

/** The learner's numbers beside the wanted ones. */
export interface Contrast {
  readonly of: "values" | "taps" | "gains";
  readonly yours: readonly (number | null)[];
  readonly wanted: readonly number[];
}

/** One call of the answer, as a check makes it. */
export interface Case {
  /** Each argument as a number: itself, or its length or order. */
  readonly sizes: readonly (number | null)[];
  readonly kinds: readonly Kind[];
  readonly agrees: boolean;
  /** The two results, if they are numbers. */
  readonly results?: readonly [yours: number | null, wanted: number];
}

export interface Observation {
  /** By this, later orders name the answer that was observed. */
  readonly id: number;
  readonly passed: boolean;
  /** What a check said, if it was a check that failed. */
  readonly complaint?: string;
  /** That check compared the result with one wanted result. */
  readonly isExact: boolean;
  /** Its work had no end within the limit. */
  readonly endless: boolean;
  /** The work of the checks, and that of the answer and the solution in the call that failed. */
  readonly work: number;
  readonly callWork: number;
  /** How many times the solution's work the answer took in that call, if more. */
  readonly slowness: number;
  /** The call that failed, if one could be singled out. */
  readonly input?: string;
  /** How far its result is from the solution's. Without one, edits cannot be tried on that call alone. */
  readonly distance?: number;
  /** The sums by which the solution's result, and each of its fields, can be recognised. */
  readonly wanted: readonly number[];
  readonly seen: readonly (Seen | null)[];
  /** False if the watching ran out of work, so that an expression may have run unseen. */
  readonly seenAll: boolean;
  readonly seenInSolution: readonly (Seen | null)[];
  readonly incidents: readonly Incident[];
  readonly given: Readonly<Record<string, Kind>>;
  readonly contrast?: Contrast;
}

export interface Result {
  /** From the solution's result, as a share of its size. Absent if the code threw, or nothing can be compared. */
  readonly distance?: number;
  /** The same for the same result. */
  readonly key?: string;
  readonly passed?: boolean;
  /** After a pass: the greatest distance on the checks' own inputs, and on further ones. */
  readonly onChecks?: Gap;
  readonly onOthers?: Gap;
}

export interface Gap {
  readonly distance: number;
  readonly input: string;
}

export interface Orders {
  /** Runs the setup, and the solution through the checks. Gives the work of those checks. */
  prepare: [
    Record<"forbid" | "answerNames" | "setupNames", readonly string[]> & {
      setup: string;
      checks: string;
      solution?: string;
      watchedSolution?: string;
      limit: number;
    },
    { work: number },
  ];
  /** Runs `steps` once for their names. Then checks the script, finds the call that fails, and watches that call. */
  observe: [
    { steps: readonly Step[]; script: Script; watched: Script; table: readonly WatchedNode[]; limit: number },
    Observation,
  ];
  /**
   * Tries scripts, each within `limit`: on the call that failed and no other, or through the checks. It stops early
   * when it has done the work `budget`, or after a script that passes.
   */
  try: [{ id: number; how: "probe" | "check"; scripts: readonly Script[]; limit: number; budget: number }, Result[]];
  /** Makes all the checks' calls of the answer, and not only those up to the first failure. */
  compare: [{ id: number; limit: number }, Case[]];
}

/** The result of an order, and all the work that it took. */
export interface Reply<T = unknown> {
  readonly result: T;
  readonly work: number;
}

export type Order = { [Name in keyof Orders]: { name: Name } & Orders[Name][0] }[keyof Orders];

export interface WorkbenchRemote {
  /** What to send in place of code that the learner's code must not be able to read. */
  conceal(code: string): string;
  /** Undefined if the workbench gave no reply. */
  send(order: Order): Promise<Reply | undefined>;
}
