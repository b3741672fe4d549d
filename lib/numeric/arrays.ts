import { describe, refuse, requireFinite, requireInteger, requireSamples, type Samples } from "./validate.js";

/** The most numbers that one call will make. */
const MAX_COUNT = 2 ** 26;

/**
 * The `count` values of `term` at n = 0, 1, 2, ….
 *
 * @example sequence(4, (n) => 0.5 ** n) // [1, 0.5, 0.25, 0.125]
 */
export function sequence<T = number>(count: number, term: (n: number) => T): T[] {
  requireInteger("sequence", "count", count, 0, MAX_COUNT);
  if (typeof term !== "function") {
    refuse("sequence", `term must be a function such as (n) => 0.5 ** n, but is ${describe(term)}.`);
  }
  const values: T[] = [];
  for (let n = 0; n < count; n++) values.push(term(n));
  return values;
}

/**
 * `count` equally spaced numbers, from `first` to `last` inclusive.
 *
 * @example linspace(0, 1, 5) // [0, 0.25, 0.5, 0.75, 1]
 */
export function linspace(first: number, last: number, count = 100): number[] {
  requireFinite("linspace", "first", first);
  requireFinite("linspace", "last", last);
  requireInteger("linspace", "count", count, 0, MAX_COUNT);
  return sequence(count, (n) => (n === count - 1 ? last : first + ((last - first) * n) / (count - 1)));
}

/**
 * `count` numbers in equal ratios, from 10^first to 10^last inclusive.
 *
 * @example logspace(0, 2, 3) // [1, 10, 100]
 */
export function logspace(first: number, last: number, count = 50): number[] {
  for (const [name, exponent] of Object.entries({ first, last })) {
    if (requireFinite("logspace", name, exponent) > 308) {
      refuse("logspace", `${name} is a power of ten, and 10^${exponent} overflows. Pass Math.log10(${exponent}).`);
    }
  }
  return linspace(first, last, requireInteger("logspace", "count", count, 0, MAX_COUNT)).map((power) => 10 ** power);
}

/**
 * The sum of the samples.
 *
 * @example sum([1, 2, 3]) // 6
 */
export function sum(x: Samples): number {
  requireSamples("sum", "x", x, 0);
  let total = 0;
  for (let n = 0; n < x.length; n++) total += x[n];
  return total;
}

/**
 * The inner product Σ x[n]·y[n].
 *
 * @example dot([1, 2, 3], [4, 5, 6]) // 32
 */
export function dot(x: Samples, y: Samples): number {
  requireSamples("dot", "x", x, 0);
  requireSamples("dot", "y", y, 0);
  if (x.length !== y.length) refuse("dot", `x has ${x.length} samples and y has ${y.length}. Make them equally long.`);
  let total = 0;
  for (let n = 0; n < x.length; n++) total += x[n] * y[n];
  return total;
}

/**
 * The largest absolute value among the samples, or 0 if there are none.
 *
 * @example maxAbs([1, -3, 2]) // 3
 */
export function maxAbs(x: Samples): number {
  requireSamples("maxAbs", "x", x, 0);
  let largest = 0;
  for (let n = 0; n < x.length; n++) largest = Math.max(largest, Math.abs(x[n]));
  return largest;
}

/**
 * The root of the mean square.
 *
 * @example rms([1, -1, 1, -1]) // 1
 */
export function rms(x: Samples): number {
  const scale = maxAbs(requireSamples("rms", "x", x)) || 1; // keeps the squares in range
  let total = 0;
  for (let n = 0; n < x.length; n++) total += (x[n] / scale) ** 2;
  return scale * Math.sqrt(total / x.length);
}

/**
 * sin(πx)/(πx): 1 at 0, and exactly 0 at every other integer.
 *
 * @example sinc(0.5) // 0.6366
 */
export function sinc(x: number): number {
  if (requireFinite("sinc", "x", x) === 0) return 1;
  const nearest = Math.round(x);
  if (x === nearest) return 0;
  return ((nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest))) / (Math.PI * x);
}

/**
 * Angles in radians, with whole turns added so that no step between neighbours exceeds π.
 *
 * @example unwrap([3, -3]) // [3, 3.283]
 */
export function unwrap(angles: Samples): number[] {
  requireSamples("unwrap", "angles", angles, 0);
  let turns = 0;
  return sequence(angles.length, (n) => {
    const step = n === 0 ? 0 : angles[n] - angles[n - 1];
    if (Math.abs(step) > Math.PI) turns -= Math.round(step / (2 * Math.PI));
    return angles[n] + 2 * Math.PI * turns;
  });
}

/** Applies `convert` to one number, or to each of a list. */
function elementwise(x: number | Samples, convert: (value: number) => number): number | number[] {
  return typeof x === "object" && x !== null && "length" in x ? Array.from(x, (v) => convert(v)) : convert(x);
}

/**
 * A gain, or a list of gains, in decibels: 20·log₁₀|gain|. A gain of 0 gives −Infinity.
 *
 * @example mag2db(0.5) // -6.0206
 */
export function mag2db(gain: number): number;
export function mag2db(gain: Samples): number[];
export function mag2db(gain: number | Samples): number | number[] {
  return elementwise(gain, (g) => (g === Infinity ? g : 20 * Math.log10(Math.abs(requireFinite("mag2db", "gain", g)))));
}

/**
 * The gain, or the list of gains, that decibels stand for: 10^(db/20).
 *
 * @example db2mag(-40) // 0.01
 */
export function db2mag(db: number): number;
export function db2mag(db: Samples): number[];
export function db2mag(db: number | Samples): number | number[] {
  return elementwise(db, (level) => (level === -Infinity ? 0 : 10 ** (requireFinite("db2mag", "db", level) / 20)));
}
