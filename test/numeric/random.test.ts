import { expect, test } from "vitest";
import { randomSource } from "../../lib/numeric/random.js";

const COUNT = 40_000;
const draws = (draw: () => number): number[] => Array.from({ length: COUNT }, () => draw());
const mean = (x: number[]): number => x.reduce((total, value) => total + value) / x.length;
/** Four standard errors of the mean of draws whose variance is 1. */
const SLACK = 4 / Math.sqrt(COUNT);

test("a seed fixes the stream, and neighbouring seeds give unrelated ones", () => {
  const x = draws(randomSource(1).normal);
  expect(draws(randomSource(1).normal)).toEqual(x);
  for (const seed of [2, 11, "student-01"]) {
    const y = draws(randomSource(seed).normal);
    expect(Math.abs(mean(x.map((value, n) => value * y[n])))).toBeLessThan(SLACK);
  }
});

test("normal draws have the moments of a Gaussian, and no memory", () => {
  const x = draws(randomSource("moments").normal);
  expect(Math.abs(mean(x))).toBeLessThan(SLACK);
  expect(Math.abs(mean(x.map((v) => v ** 2)) - 1)).toBeLessThan(SLACK * Math.sqrt(2));
  expect(Math.abs(mean(x.map((v) => v ** 4)) - 3)).toBeLessThan(SLACK * Math.sqrt(96));
  expect(Math.abs(mean(x.slice(1).map((v, n) => v * x[n])))).toBeLessThan(SLACK);
});

test("uniform, integer and choice spread evenly over their whole range", () => {
  const random = randomSource(3);
  for (const draw of [
    () => Math.floor(random.uniform(-1, 3)),
    () => random.integer(-1, 2),
    () => random.choice([-1, 0, 1, 2]),
  ]) {
    const x = draws(draw);
    expect(new Set(x).size).toBe(4);
    for (const face of [-1, 0, 1, 2])
      expect(Math.abs(mean(x.map((v) => Number(v === face))) - 0.25)).toBeLessThan(SLACK / 2);
  }
});

test("a missing seed, an empty list and a reversed range are refused", () => {
  expect(() => randomSource(undefined as any)).toThrow(/seed must be/);
  expect(() => randomSource(1).choice([])).toThrow(/at least one item/);
  expect(() => randomSource(1).integer(3, 2)).toThrow(/hi must be/);
});
