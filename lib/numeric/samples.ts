import type { Samples } from "./validate.js";

/** What a function gives back for samples of type `T`: a `Float64Array` for a typed array, else `number[]`. */
export type SameKind<T> = T extends readonly unknown[]
  ? number[]
  : T extends ArrayBufferView
    ? Float64Array
    : number[] | Float64Array;

/** The longest signal that a function will make from a count: 25 minutes at 44.1 kHz. */
export const MAX_SAMPLES = 67_108_864;

/** The samples as a `Float64Array`, copied only if they are not one already. */
export function asFloat64(x: Samples): Float64Array {
  return x instanceof Float64Array ? x : new Float64Array(x);
}

export function toNumbers(x: Float64Array): number[] {
  const numbers = new Array<number>(x.length);
  for (let n = 0; n < x.length; n++) numbers[n] = x[n];
  return numbers;
}

/** The result `y` as the kind of array that `input` is. */
export function sameKind<T>(input: T, y: Float64Array): SameKind<T> {
  return (ArrayBuffer.isView(input) ? y : toNumbers(y)) as SameKind<T>;
}

/** Like `sameKind`, for a `y` that is only on loan. */
export function copyAsKind<T>(input: T, y: Float64Array): SameKind<T> {
  return (ArrayBuffer.isView(input) ? y.slice() : toNumbers(y)) as SameKind<T>;
}

/** True unless a sample is NaN or infinite, in which case it times 0 is NaN. Four sums do not wait for each other. */
export function allFinite(x: Float64Array): boolean {
  let [a, b, c, d] = [0, 0, 0, 0];
  let n = 0;
  for (; n + 4 <= x.length; n += 4) {
    a += x[n] * 0;
    b += x[n + 1] * 0;
    c += x[n + 2] * 0;
    d += x[n + 3] * 0;
  }
  for (; n < x.length; n++) a += x[n] * 0;
  return a + b + c + d === 0;
}
