import { expect, test } from "vitest";
import { firpm, remezSteps } from "../../../../lib/design/fir/remez/index.js";
import { maxAbs } from "../../../../lib/numeric/arrays.js";
import { amplitudeOf } from "./certificate.js";

const [EDGES, LOWPASS] = [
  [0, 0.45, 0.55, 1],
  [1, 1, 0, 0],
];

/** The alternation conditions of Isen's Example 2.25, solved in mpmath. */
const OPTIMUM = 0.2319283826;

test("the steps follow Isen's Example 2.25, as NumPy solves it", () => {
  const steps = remezSteps(8, EDGES, LOWPASS, { start: [0, 0.225, 0.45, 0.55, 0.775, 1] });
  expect(steps[0].delta).toBeCloseTo(0.2169778411, 9);
  expect(steps[0].extremals.filter((f) => !EDGES.includes(f)).map((f) => f.toFixed(4))).toEqual(["0.2841", "0.7159"]);
  expect(steps.at(-1)?.peakError).toBeCloseTo(OPTIMUM, 7);
  expect(remezSteps(8, EDGES, LOWPASS, { start: [0, 0.27, 0.45, 0.55, 0.675, 1] })[0].delta).toBeCloseTo(
    0.2270892671,
    9,
  );
});

test("from an even start, delta rises and the optimum always lies between it and the peak error", () => {
  const start = Array.from({ length: 22 }, (_, i) => (i < 10 ? (i * 450) / 9 : 550 + ((i - 10) * 450) / 11));
  const args = [40, [0, 450, 550, 1000], LOWPASS] as const;
  const options = { weights: [1, 5], fs: 2000 };
  const steps = remezSteps(...args, { ...options, start });
  const optimum = firpm(...args, options).delta;
  expect(steps.length).toBeGreaterThan(3);
  for (const [i, step] of steps.entries()) {
    expect(step.delta).toBeGreaterThan(steps[i - 1]?.delta ?? 0);
    expect(step.delta).toBeLessThan(optimum * (1 + 1e-6));
    expect(step.peakError).toBeGreaterThan(optimum * (1 - 1e-6));
    if (i > 0) expect(step.trial).toEqual(steps[i - 1].extremals);
    for (const error of step.trialErrors) expect(Math.abs(error) / step.delta).toBeCloseTo(1, 4);
    expect(maxAbs(step.curves.flatMap(({ y }) => y)) / step.peakError).toBeCloseTo(1, 6);
    const { x, y } = step.curves[1];
    expect(y[7]).toBeCloseTo(-5 * amplitudeOf(step.filter.b, undefined, x[7] / 1000), 8);
  }
});

test("a start that misses the passband, so that delta is 0, still reaches the optimum", () => {
  const steps = remezSteps(8, EDGES, LOWPASS, { start: [0.55, 0.6, 0.7, 0.8, 0.9, 1] });
  expect(steps[0].delta).toBe(0);
  expect(steps.at(-1)?.peakError).toBeCloseTo(OPTIMUM, 7);
});

test.each<[number, number[], RegExp]>([
  [8, [0, 0.45, 0.55, 1], /start needs 6 frequencies, but has 4/],
  [8, [0, 0.2, 0.5, 0.55, 0.8, 1], /start\[2\] is 0\.5, which is in no band/],
  [8, [0, 0.2, 0.2, 0.55, 0.8, 1], /start\[2\].*must be above/],
  [9, [0, 0.2, 0.45, 0.55, 0.8, 1], /start\[5\].*type 2 has gain 0/],
])("order %i refuses the start %j", (n, start, message) => {
  expect(() => remezSteps(n, EDGES, LOWPASS, { start })).toThrow(message);
});

test("an exchange that rounding defeats is an error, not a list of steps", () => {
  expect(() => remezSteps(200, [0.1, 0.3, 0.35, 0.5], LOWPASS)).toThrow(/rounding errors.*Lower the order/);
});

test("a limit gives the first steps alone", () => {
  const start = [0, 0.225, 0.45, 0.55, 0.775, 1];
  const all = remezSteps(8, EDGES, LOWPASS, { start });
  expect(all.length).toBeGreaterThan(1);
  expect(remezSteps(8, EDGES, LOWPASS, { start, limit: 1 })).toEqual(all.slice(0, 1));
  expect(() => remezSteps(8, EDGES, LOWPASS, { limit: 0 })).toThrow(/limit must be/);
});
