import { describe, isList, refuse, requireFinite, requireInteger } from "./validate.js";

/** A stream of random numbers that its seed fixes. */
export interface RandomSource {
  /** Evenly spread from `lo` (0 by default) up to, but not including, `hi` (1 by default). */
  uniform(lo?: number, hi?: number): number;
  /** Gaussian, with mean 0 and standard deviation 1. */
  normal(): number;
  /** A whole number from `lo` to `hi`, both included. */
  integer(lo: number, hi: number): number;
  /** One item of the list. */
  choice<T>(list: ArrayLike<T>): T;
}

/** Chris Doty-Humphrey's "small fast counting" generator of 32-bit words, with the seed's text stirred in. */
function wordsFrom(seed: string): () => number {
  let [a, b, c, counter] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 1];
  const next = (): number => {
    const word = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  };
  for (let i = 0; i < seed.length; i++) {
    a ^= seed.charCodeAt(i);
    for (let round = 0; round < 4; round++) next();
  }
  for (let round = 0; round < 12; round++) next();
  return next;
}

/**
 * Random numbers that are the same for the same seed, on every machine. They are not for secrets.
 *
 * @example randomSource(7).uniform() === randomSource(7).uniform() // true
 * @example randomSource("dice").integer(1, 6) <= 6 // true
 */
export function randomSource(seed: number | string): RandomSource {
  if (typeof seed !== "string" && !Number.isFinite(seed)) {
    refuse("randomSource", `seed must be a number or a string, but is ${describe(seed)}.`);
  }
  const word = wordsFrom(String(seed));
  const unit = (): number => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
  return {
    uniform(lo = 0, hi = 1): number {
      requireFinite("uniform", "lo", lo);
      requireFinite("uniform", "hi", hi);
      return lo + (hi - lo) * unit();
    },
    // The Box-Muller transform. 1 − unit() is never 0.
    normal: (): number => Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit()),
    integer(lo: number, hi: number): number {
      requireInteger("integer", "lo", lo, -(2 ** 52), 2 ** 52);
      requireInteger("integer", "hi", hi, lo, 2 ** 52);
      return lo + Math.floor((hi - lo + 1) * unit());
    },
    choice<T>(list: ArrayLike<T>): T {
      if (!isList(list) || list.length === 0) {
        refuse("choice", `list must be an array with at least one item, but is ${describe(list)}.`);
      }
      return list[Math.floor(list.length * unit())];
    },
  };
}
