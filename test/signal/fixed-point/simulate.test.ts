import { expect, test } from "vitest";
import * as p from "../../../lib/index.js";
import { largestGap, samples } from "../../reference/running.js";

const { findLimitCycle, realise, simulateFixedPoint, tf } = p;

// A resonant biquad in Q14, and its three wirings as a programmer would write them for 16-bit integers.
const [b0, b1, b2, a1, a2] = [9137, -3571, 6829, -27011, 14983];
const biquad = tf([b0, b1, b2], [16384, a1, a2]);
const wrap = (v: number): number => (v << 16) >> 16;
const saturate = (v: number): number => Math.max(-32768, Math.min(32767, v));
const programs = {
  direct1(x: number, s: number[], keep: (sum: number) => number): number {
    const y = keep(b0 * x + b1 * s[0] + b2 * s[1] - a1 * s[2] - a2 * s[3]);
    s.splice(0, 4, x, s[0], y, s[2]);
    return y;
  },
  direct2(x: number, s: number[], keep: (sum: number) => number): number {
    s.unshift(keep(16384 * x - a1 * s[0] - a2 * s[1]));
    return keep(b0 * s[0] + b1 * s[1] + b2 * s[2]);
  },
  transposed(x: number, s: number[], keep: (sum: number) => number): number {
    const y = keep(b0 * x + 16384 * s[0]);
    s.splice(0, 2, keep(b1 * x - a1 * y + 16384 * s[1]), keep(b2 * x - a2 * y));
    return y;
  },
};

test.each(["direct1", "direct2", "transposed"] as const)("%s matches an integer program bit for bit", (form) => {
  const words = samples(1500).map((value) => Math.round(50_000 * value));
  const x = words.map((word) => word / 32768);
  for (const [overflow, limit] of [
    ["wrap", wrap],
    ["saturate", saturate],
  ] as const) {
    for (const [rounding, round] of [
      ["floor", Math.floor],
      ["nearest", Math.round],
    ] as const) {
      const state = [0, 0, 0, 0];
      const expected = words.map((word) => programs[form](word, state, (sum) => limit(round(sum / 16384))));
      const { y, overflows } = simulateFixedPoint(realise(biquad, form), x, { bits: 16, overflow, rounding });
      expect(
        largestGap(
          y.map((value) => value * 32768),
          expected,
        ),
      ).toBe(0);
      expect(overflows).toBeGreaterThan(0);
    }
  }
});

test("products wider than a double keep their last bit", () => {
  // (2³¹ − 1)² = 2⁶² − 2³² + 1, whose low 32 bits are 1.
  const most = 2 ** 31 - 1;
  expect(simulateFixedPoint([most], [most], { bits: 32, fraction: 0, overflow: "wrap" }).y).toEqual([1]);
});

test("roundoff noise is step²/12 for each rounding, shaped by the poles", () => {
  const x = p.quantise(p.whiteNoise(12_000, { rms: 0.01 }), { bits: 16 });
  const gain = p.sum(p.impz(tf([1], biquad.a), 2000).map((h) => h * h));
  for (const [roundEach, sources] of [
    ["sum", 1],
    ["product", 5],
  ] as const) {
    const { y, overflows } = simulateFixedPoint(biquad, x, { bits: 16, roundEach });
    const errors = p.filter(biquad, x).map((exact, n) => y[n] - exact);
    expect(Math.abs(p.rms(errors) ** 2 / ((sources * gain * 2 ** -30) / 12) - 1)).toBeLessThan(0.15);
    expect(overflows).toBe(0);
  }
});

test.each(["cascade", "parallel", "linear-phase", "cascaded-linear-phase", "frequency-sampling"] as const)(
  "with long words, %s comes close to floating point",
  (form) => {
    const [taps, x] = [p.fir1(12, 0.4), samples(200)];
    const { y } = simulateFixedPoint(realise(taps, form), x, { bits: 52, fraction: 44 });
    expect(largestGap(y, p.filter(taps, x))).toBeLessThan(1e-8);
  },
);

test("a structure that is quantised already keeps its coefficients", () => {
  const structure = p.quantiseCoefficients(realise([0.3], "direct1"), 24);
  expect(simulateFixedPoint(structure, [0], { bits: 4 }).structure).toBe(structure);
  expect(simulateFixedPoint([0.3], [0], { bits: 4 }).structure.sections[0].b).toEqual([0.3125]);
});

test.each([0.5, 0.75, 0.875, 0.96875])("a pole at ±%f holds a limit cycle at the edge of its dead band", (radius) => {
  const format = { bits: 12, fraction: 0 };
  const amplitude = Math.floor(0.5 / (1 - radius));
  expect(findLimitCycle(tf([1], [1, -radius]), [900], format)).toEqual({ period: 1, amplitude, samples: [amplitude] });
  expect(findLimitCycle(tf([1], [1, radius]), [900], format)).toMatchObject({ period: 2, amplitude });
  expect(findLimitCycle(tf([1], [1, radius]), [900], { ...format, rounding: "zero" })).toBeNull();
});

test("wrapping sustains a full-scale oscillation that saturation ends", () => {
  // With |a1| + |a2| > 1, ±2/(1 + |a1| + |a2|) in turn is a solution of the wrapped recursion.
  const [resonator, kick] = [tf([1], [1, -1.5, 0.75]), [0.615, 0.46]];
  const cycle = findLimitCycle(resonator, kick, { bits: 16, overflow: "wrap" });
  expect(cycle?.period).toBe(2);
  expect(cycle?.amplitude).toBeCloseTo(2 / 3.25, 3);
  expect(findLimitCycle(resonator, kick, { bits: 16 })?.amplitude ?? 0).toBeLessThan(1e-3);
});

test("taps have no limit cycle", () => {
  expect(findLimitCycle(p.fir1(30, 0.2), samples(50), { bits: 8 })).toBeNull();
});
