import { expect } from "vitest";

export { default as reference } from "./running.json";

/** The signal that running.py uses. */
export function samples(count: number): number[] {
  return Array.from({ length: count }, (_, n) => (((n * n + 3 * n + 4001) * 37) % 10007) / 10007 - 0.4);
}

export function expectPicked(actual: ArrayLike<number>, picked: any, tolerance = 1e-12): void {
  expect(actual.length).toBe(picked.length);
  expect(
    largestGap(
      picked.at.map((n: number) => actual[n]),
      picked.values,
    ),
  ).toBeLessThanOrEqual(tolerance * picked.peak);
}

export function largestGap(x: ArrayLike<number>, y: ArrayLike<number>): number {
  expect(x.length).toBe(y.length);
  return Array.from(x).reduce((gap, value, n) => Math.max(gap, Math.abs(value - y[n])), 0);
}

/** Convolution by its definition. */
export function convolveByHand(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(x.length + y.length - 1);
  for (let i = 0; i < x.length; i++) for (let k = 0; k < y.length; k++) sums[i + k] += x[i] * y[k];
  return sums;
}
