// Inputs that the checks do not try. They lie between those that the checks do try, or close to them, so that they
// keep to what the task allows.
import type { Call } from "./calls.js";
import { kindOf } from "./values.js";

const MOST = 8;
const UNLIKE = Symbol("unlike");

/** A whole number stays whole, and stays odd or even. A power of 2 stays as it is: it may have to be one. */
function numberBetween(a: number, b: number, share: number): number {
  if (!Number.isInteger(a) || !Number.isInteger(b)) return Number((a + share * (b - a)).toPrecision(6));
  return a >= 8 && Number.isInteger(Math.log2(a)) ? a : a + 2 * Math.trunc((share * (b - a)) / 2);
}

function between(a: unknown, b: unknown, share: number): unknown {
  if (typeof a === "number" && typeof b === "number") return a === b ? a : numberBetween(a, b, share);
  const isShort = Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.length <= 8;
  const isRecord =
    kindOf(a) === "object" && kindOf(b) === "object" && `${Object.keys(a as object)}` === `${Object.keys(b as object)}`;
  if (!isShort && !isRecord) return a === b ? a : UNLIKE;
  const parts = Object.entries(a as object).map(([key, part]) => [
    key,
    between(part, Reflect.get(b as object, key), share),
  ]);
  if (parts.some(([, part]) => part === UNLIKE)) return UNLIKE;
  return isShort ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

/** Samples of both signs may as well have the opposite ones. A denominator, which starts with 1, may not. */
function isSigned(value: unknown): value is number[] {
  return Array.isArray(value) && value[0] !== 1 && value.some((item) => item < 0) && value.some((item) => item > 0);
}

export function furtherCalls(calls: readonly Call[]): Call[] {
  const stride = Math.ceil(calls.length / MOST);
  const chosen = calls.filter((_, i) => i % stride === 0);
  return chosen.flatMap(({ answer, values }, i) => {
    const others = [...chosen.slice(i + 1), ...chosen.slice(0, i)].filter((call) => call.answer === answer);
    const blends = others.map((other) => between(values, other.values, 0.43));
    const nudged = values.map((value) =>
      typeof value === "number" && !Number.isInteger(value) ? 0.983 * value : value,
    );
    const isNew = (list: unknown): boolean =>
      Array.isArray(list) && list.some((value, k) => JSON.stringify(value) !== JSON.stringify(values[k]));
    const found = [...blends, nudged].find(isNew);
    const flipped = values.map((value) => (isSigned(value) ? value.map((sample) => -sample) : value));
    return [found, flipped].filter(isNew).map((list) => ({ answer, values: list as unknown[] }));
  });
}
