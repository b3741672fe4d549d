import { describe, expect, test } from "vitest";
import { firpm } from "../../../../lib/design/fir/remez/index.js";
import { filterFromJSON } from "../../../../lib/filter/filter.js";
import { maxAbs } from "../../../../lib/numeric/arrays.js";
import scipy from "../../../reference/remez.json" with { type: "json" };
import { amplitudeOf, type Case, certify } from "./certificate.js";
import { randomCase } from "./random-case.js";

const LOWPASS = [1, 1, 0, 0];
const run = ({ n, f, a, weights, type }: Case) => firpm(n, f, a, { weights, type });

function expectOptimal(problem: Case, within = 1e-4) {
  const filter = run(problem);
  const { peak, excess } = certify(filter.b, problem);
  expect(filter.b).toHaveLength(problem.n + 1);
  expect(excess).toBeLessThan(within);
  expect(Math.abs(filter.delta / peak - 1)).toBeLessThan(within);
  return filter;
}

describe("the alternation theorem certifies", () => {
  test("60 random designs within 0.1%", () => {
    for (let seed = 0; seed < 60; seed++) expectOptimal(randomCase(seed, 300), 1e-3);
  });

  const comb = Array.from({ length: 40 }, (_, i) => (i === 39 ? 1 : (i >> 1) / 20 + (i % 2) * 0.035));
  test.each<[string, Case]>([
    ["order 0", { n: 0, f: [0, 0.3, 0.5, 1], a: LOWPASS }],
    ["order 1", { n: 1, f: [0, 0.3, 0.5, 1], a: LOWPASS }],
    ["order 4,000 at 140 dB", { n: 4000, f: [0, 0.3, 0.3044, 1], a: LOWPASS }],
    ["a lowpass at 205 dB", { n: 300, f: [0, 0.31, 0.4, 1], a: LOWPASS }],
    ["a half-band, which has a ripple to spare", { n: 102, f: [0, 0.45, 0.55, 1], a: LOWPASS }],
    ["a differentiator up to Nyquist", { n: 31, f: [0, 1], a: [0, 1], type: "differentiator" }],
    ["a lowpass differentiator", { n: 80, f: [0, 0.4, 0.5, 1], a: [0, 0.4, 0, 0], type: "differentiator" }],
    ["more bands than coefficients", { n: 2, f: comb.slice(0, 10), a: [0, 0, 1, 1, 0, 0, 1, 1, 0, 0] }],
    ["twenty bands", { n: 600, f: comb, a: comb.map((_, i) => (i >> 1) % 2) }],
    ["a notch at a single frequency", { n: 60, f: [0, 0.4, 0.5, 0.5, 0.6, 1], a: [1, 1, 0, 0, 1, 1] }],
    ["a passband of f = 0 alone", { n: 60, f: [0, 0, 0.1, 1], a: LOWPASS }],
    ["single frequencies only", { n: 2, f: [0, 0, 0.5, 0.5, 0.7, 0.7, 1, 1], a: [1, 1, 0.3, 0.3, 1, 1, 0, 0] }],
    ["a band far narrower than a ripple", { n: 100, f: [0, 0.3, 0.4, 0.40001, 0.5, 1], a: [0, 0, 1, 1, 0, 0] }],
    ["a transition far narrower than a ripple", { n: 100, f: [0, 0.4, 0.400000001, 1], a: LOWPASS }],
    ["touching bands with a corner", { n: 200, f: [0, 0.5, 0.5, 1], a: [0, 1, 1, 0] }],
    ["a step in the weight", { n: 60, f: [0, 0.3, 0.4, 0.7, 0.7, 1], a: [1, 1, 0, 0, 0, 0], weights: [1, 1, 30] }],
    ["weights 10⁸ apart", { n: 100, f: [0, 0.4, 0.5, 1], a: LOWPASS, weights: [1, 1e8] }],
    ["a gain of 10²⁰⁰", { n: 100, f: [0, 0.4, 0.5, 1], a: [1e200, 1e200, 0, 0] }],
    ["a gain of 10⁻²⁰⁰", { n: 100, f: [0, 0.4, 0.5, 1], a: [1e-200, 1e-200, 0, 0] }],
    ["curves", { n: 80, f: [0, 0.4, 0.5, 1], a: [(f) => 1 + f * f, () => 0], weights: [1, (f) => 1 + 100 * f] }],
    ["a target with a corner inside its band", { n: 80, f: [0, 1], a: [(f) => Math.abs(f - 0.375)] }],
  ])("%s", (_, problem) => {
    expectOptimal(problem, 1e-3);
  });
});

test("the certificate rejects taps that are 1% off the optimum", () => {
  const problem = { n: 40, f: [0, 0.4, 0.5, 1], a: LOWPASS };
  expect(certify(run({ ...problem, weights: [1, 1.01] }).b, problem).excess).toBeGreaterThan(0.009);
});

test("the taps are SciPy's, for all four types", () => {
  for (const { b, ...problem } of scipy) {
    const filter = run(problem as Case);
    expect(maxAbs(filter.b.map((tap, i) => tap - b[i]))).toBeLessThan(1e-3 * filter.delta);
  }
});

test("one passband frequency gives the Dolph-Chebyshev ripple", () => {
  // The optimum is δ·Tₙ(cos(πf/2) / cos(πfₛ/2)), whose gain at 0 is 1 − δ.
  const growth = Math.cosh(60 * Math.acosh(1 / Math.cos(0.05 * Math.PI)));
  expect(firpm(60, [0, 0, 0.1, 1], LOWPASS).delta * (1 + growth)).toBeCloseTo(1, 6);
});

test("the error is ±delta in turn at the extremals, which are in Hz with fs", () => {
  const { b, delta, extremals } = firpm(30, [0, 1000, 1500, 4000], LOWPASS, { weights: [1, 10], fs: 8000 });
  const errors = extremals.map((f) => (f <= 1000 ? 1 : 10) * (Number(f <= 1000) - amplitudeOf(b, undefined, f / 4000)));
  expect(extremals).toHaveLength(17);
  expect(extremals).toEqual(expect.arrayContaining([1000, 1500]));
  for (const [i, error] of errors.entries())
    expect((error * (-1) ** i * Math.sign(errors[0])) / delta).toBeCloseTo(1, 6);
});

test("a lowpass of any length starts so near the optimum that four iterations do", () => {
  for (const n of [50, 101, 1000, 3001]) expect(firpm(n, [0, 0.3, 0.3 + 8 / n, 1], LOWPASS).iterations).toBeLessThan(5);
});

test("as many single frequencies as coefficients are met exactly, without a warning", () => {
  const { b, warnings } = firpm(4, [0, 0, 0.5, 0.5, 1, 1], [1, 1, 0.3, 0.3, 0, 0]);
  for (const [i, tap] of [0.05, 0.25, 0.4, 0.25, 0.05].entries()) expect(b[i]).toBeCloseTo(tap, 14);
  expect(warnings).toEqual([]);
});

test("a design survives JSON with its evidence", () => {
  const filter = firpm(20, [0, 0.4, 0.5, 1], LOWPASS);
  expect(filterFromJSON(JSON.stringify(filter))).toEqual(filter);
});

// The optima were bracketed by an exchange in 80-bit or 113-bit arithmetic.
describe("where other libraries were reported to fail", () => {
  test("a long, narrow lowpass is optimal", () => {
    const { delta, b } = expectOptimal({ n: 1024, f: [0, 1 / 64, 1 / 32, 1], a: LOWPASS });
    expect(delta / 3.4029783e-7).toBeCloseTo(1, 6);
    expect(b[512]).toBeCloseTo(0.0234172358, 9);
  });

  test("a Hilbert transformer turns a cosine into a sine", () => {
    const { delta, b } = firpm(28, [0.1, 0.9], [1, 1], { type: "hilbert" });
    expect(delta).toBeCloseTo(0.00545291068, 8);
    for (const [i, tap] of [0, 0.630747057, 0, 0.195096402].entries()) expect(b[14 + i]).toBeCloseTo(tap, 8);
  });

  test("an optimum that overshoots is returned, with a warning that names the gap", () => {
    const { delta, warnings } = firpm(199, [0, 0.58, 0.602, 0.72, 0.804, 1], [0, 0, 1, 1, 0, 0]);
    expect(delta).toBeCloseTo(0.00558572345, 8);
    expect(warnings).toEqual([expect.stringMatching(/1401 \(62\.9 dB\) at 0\.7623, in the gap from 0\.72 to 0\.804/)]);
  });

  test.each<Case>([
    { n: 541, f: [0, 0.31, 0.4, 1], a: LOWPASS },
    { n: 2000, f: [0, 0.2, 0.6, 1], a: LOWPASS },
    { n: 1000, f: [0, 0.2, 0.4, 0.6, 0.7, 1], a: [0, 0, 1, 1, 0, 0] },
    { n: 300, f: [0.2, 0.6], a: [1, 1], type: "hilbert" },
    { n: 9, f: [0, 0.02], a: [0, 0.02], type: "differentiator" },
  ])("order $n, whose optimum is below roundoff, is exact to 1e-12 and says so", (problem) => {
    const { b, warnings } = run(problem);
    expect(b).toHaveLength(problem.n + 1);
    expect(b.map((tap, i) => tap + (problem.type ? 1 : -1) * b[problem.n - i]).every((sum) => sum === 0)).toBe(true);
    expect(certify(b, problem).peak).toBeLessThan(1e-12);
    expect(warnings.join()).toMatch(/limit of double precision.*lower order/);
  });

  test("an optimum too large between the bands is refused, with the gap and an order that works", () => {
    const f = [0.1, 0.3, 0.35, 0.5];
    let order = 0;
    expect(() => firpm(200, f, LOWPASS)).toThrow(/double precision.*gap from 0\.5 to 1/);
    try {
      firpm(200, f, LOWPASS);
    } catch (error) {
      order = Number(/At order (\d+)/.exec(String(error))?.[1]);
    }
    expect(firpm(order, f, LOWPASS).warnings[0]).toMatch(/overshoots/);
  });
});

test("a plain transition, or a differentiator that goes on rising, gets no warning", () => {
  expect(firpm(60, [0, 0.4, 0.5, 1], LOWPASS).warnings).toEqual([]);
  expect(firpm(80, [0, 0.4, 0.5, 1], [0, 0.4, 0, 0], { type: "differentiator" }).warnings).toEqual([]);
  expect(firpm(10, [0, 0.6], [0, 0.6], { type: "differentiator" }).warnings).toEqual([]);
});

test.each<[any[], RegExp]>([
  [[100, [0.1, 0.1], [1, 1]], /band 1.*single frequency cannot determine 51/],
  [[4, [0.2, 0.2, 0.2, 0.2, 0.2, 0.2], [1, 1, 1, 1, 1, 1]], /only 1 frequencies.*3 free coefficients/],
  [[56, [0, 0.37, 0.37, 0.39, 0.39, 1], [0, 0, 1, 1, 0, 0]], /edge 0\.37.*transition band/],
  [[31, [0, 0.4, 0.5, 1], [0, 0, 1, 1]], /Nyquist.*Use order 30 or 32/],
  [[30, [0, 0.9], [1, 1], { type: "hilbert" }], /gain 0 at f = 0/],
  [[30.5, [0, 0.4, 0.5, 1], LOWPASS], /order n must be a whole number/],
  [[-2, [0, 0.4, 0.5, 1], LOWPASS], /order n must be a whole number/],
  [[50_001, [0, 0.4, 0.5, 1], LOWPASS], /to 50000/],
  [[30, [0, 0.5, 0.4, 1], LOWPASS], /f must ascend/],
  [[30, [0, Number.NaN, 0.5, 1], LOWPASS], /f\[1\] must be a finite number/],
  [[30, [0, 400, 500, 1000], LOWPASS], /\{ fs \}/],
  [[30, [0, 0.4, 0.5, 1], [1, 0]], /amplitude twice/],
  [[30, [0, 0.4, 0.5, 1], LOWPASS, { weights: [1, 1, 1, 1] }], /weights needs one entry for each of the 2/],
  [[30, [0, 0.4, 0.5, 1], LOWPASS, [1, 10]], /options come last.*weights/],
  [[30, [0, 0.4, 0.5, 1], [(f: number) => 1 / f, 0]], /a\[0\]\(0\) must be a finite number/],
])("bad input %j is refused with a way out", (args, message) => {
  expect(() => (firpm as any)(...args)).toThrow(message);
});
