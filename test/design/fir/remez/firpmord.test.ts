import { expect, test } from "vitest";
import { firpm, firpmord } from "../../../../lib/design/fir/remez/index.js";

test("the lowpass of MATLAB's manual, 3 dB and 40 dB at 500 and 600 Hz, has order 22", () => {
  const pass = (10 ** (3 / 20) - 1) / (10 ** (3 / 20) + 1);
  const estimate = firpmord([500, 600], [1, 0], [pass, 0.01], { fs: 2000 });
  expect(estimate).toEqual({ n: 22, f: [0, 0.5, 0.6, 1], a: [1, 1, 0, 0], weights: [1, pass / 0.01] });
});

test.each([
  { f: [0.3, 0.34], a: [1, 0], dev: [0.01, 0.0001] },
  { f: [0.6, 0.65], a: [0, 2], dev: [0.002, 0.004] },
  { f: [0.2, 0.25, 0.5, 0.56], a: [0, 1, 0], dev: [0.001, 0.01, 0.001] },
])("for $a, the order that is really needed lies within a tenth of the estimate", ({ f, a, dev }) => {
  const estimate = firpmord(f, a, dev);
  const errorAt = (factor: number) =>
    firpm(2 * Math.round((factor * estimate.n) / 2), estimate.f, estimate.a, { weights: estimate.weights }).delta;
  expect(errorAt(0.9)).toBeGreaterThan(Math.max(...dev));
  expect(errorAt(1.1)).toBeLessThan(Math.max(...dev));
});

test("a filter that passes Nyquist gets an even order", () => {
  for (let edge = 0.42; edge < 0.6; edge += 0.01) expect(firpmord([0.4, edge], [0, 1], [0.01, 0.01]).n % 2).toBe(0);
});

test("decibels, or firpm's form of the edges, are refused with a way out", () => {
  expect(() => firpmord([0.4, 0.5], [1, 0], [1, 60])).toThrow(/not dB/);
  expect(() => firpmord([0, 0.4, 0.5, 1], [1, 0], [0.1, 0.1])).toThrow(/Leave out 0 and Nyquist/);
});
