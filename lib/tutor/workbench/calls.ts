// The calls that checks make of an answer: overhearing them, and making them again.
import type { Meter } from "./meter.js";
import { copyOf, isData, totalOf, weightOf } from "./values.js";

/** The values of an answer's names. */
export type Answers = readonly unknown[];

export interface Call {
  /** Which of the answer's names is called. */
  readonly answer: number;
  readonly values: readonly unknown[];
}

export interface HeardCall extends Call {
  /** Absent if the call threw. */
  result?: { value: unknown; work: number };
}

/** A call, and what the solution gives for it. */
export interface Example extends Call {
  readonly wanted: unknown;
  /** Its place among the checks' calls. */
  readonly place?: number;
}

/** Stands for the values of an answer that is not a function. */
export const NO_CALL: Call = { answer: -1, values: [] };
const MOST_CALLS = 300;
/** What it costs to copy one number, and to copy and compare it. */
const [COPY_WORK, COMPARE_WORK] = [3, 25];

export function isComparable(value: unknown): boolean {
  return isData(value) && !Number.isNaN(totalOf(value));
}

export function isSameCall(one: Call, other: Call): boolean {
  return one.answer === other.answer && totalOf(one.values) === totalOf(other.values);
}

function dataOf(answers: Answers): unknown {
  const data = answers.map((value) => (typeof value === "function" ? 0 : value));
  return data.length === 1 ? data[0] : data;
}

/** Makes a call with copies of its arguments. It pays for those, and for a look at the result. */
export function makeCall(meter: Meter, answers: Answers, { answer, values }: Call): unknown {
  meter.pay(COPY_WORK * weightOf(values));
  const target = answers[answer] as (...values: unknown[]) => unknown;
  const result = answer < 0 ? dataOf(answers) : target(...values.map((value) => copyOf(value)));
  meter.pay(COMPARE_WORK * weightOf(result));
  return result;
}

/** The answers, with each call of them passed through `around`. */
export function intercepted(answers: Answers, around: (call: Call, make: () => unknown) => unknown): Answers {
  return answers.map((target, answer) => {
    if (typeof target !== "function") return target;
    return new Proxy(target, {
      apply: (_, self, values) => around({ answer, values }, () => Reflect.apply(target, self, values)),
    });
  });
}

/** The answers, which now add their first and their latest calls to `calls`. */
export function overheard(meter: Meter, answers: Answers, calls: HeardCall[]): Answers {
  if (answers.some((value) => typeof value !== "function"))
    calls.push({ ...NO_CALL, result: { value: copyOf(dataOf(answers)), work: meter.work } });
  return intercepted(answers, ({ answer, values }, make) => {
    const call: HeardCall = { answer, values: copyOf(values) };
    if (calls.push(call) > MOST_CALLS) calls.splice(MOST_CALLS / 2, 1);
    const start = meter.work;
    const value = make();
    meter.pay(COPY_WORK * weightOf([values, value]));
    call.result = { value: copyOf(value), work: meter.work - start };
    return value;
  });
}
