import { expect, test } from "vitest";
import { cheby1, filter, impz, prony, randomSource, rms, sequence, stmcb, tf } from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { expectNear } from "../iir/compare.js";

test("on noisy data, prony and stmcb solve their equations as NumPy does", () => {
  for (const { h, nb, na, ...known } of reference.time_fits) {
    for (const [fit, wanted] of [
      [prony, known.prony],
      [stmcb, known.stmcb],
    ] as const) {
      if (!wanted) continue;
      expectNear(fit(h, nb, na).b, wanted.b, 1e-9);
      expectNear(fit(h, nb, na).a, wanted.a, 1e-9);
    }
  }
});

test.each([prony, stmcb])("%o recovers a filter from its impulse response, at any scale", (fit) => {
  const { b, a } = cheby1(6, 1, 0.4);
  for (const scale of [1e-30, 1, 1e30]) {
    const scaled = b.map((value) => value * scale);
    const found = fit(impz(tf(scaled, a), 60), 6, 6);
    expectNear(found.b, scaled, 1e-9);
    expectNear(found.a, a, 1e-9);
    expect(found.warnings).toEqual([]);
  }
});

test("in noise stmcb comes far closer than prony", () => {
  const random = randomSource(5);
  const clean = impz(cheby1(4, 1, 0.2), 150);
  const noisy = clean.map((value) => value + 0.001 * random.normal());
  const miss = (fit) => rms(impz(fit(noisy, 4, 4), 150).map((value, n) => value - clean[n]));
  expect(miss(stmcb)).toBeLessThan(0.0005);
  expect(miss(prony)).toBeGreaterThan(10 * miss(stmcb));
});

test("stmcb identifies a system from an input and its output", () => {
  const random = randomSource(6);
  const input = sequence(500, () => random.normal());
  const system = tf([0.5, 0.2], [1, -1.2, 0.7]);
  const found = stmcb(filter(system, input), 1, 2, { input });
  expectNear(found.b, system.b, 1e-12);
  expectNear(found.a, system.a, 1e-12);
});

test("too few samples or too high an order still fit, with a warning", () => {
  const h = [1, 2, 0.5, -0.3];
  expectNear(impz(prony(h, 2, 2), 4), h, 1e-14);
  expect(prony(h, 2, 2).warnings.join()).toMatch(/other coefficients fit/);
  const decay = sequence(50, (n) => 0.9 ** n);
  expectNear(impz(prony(decay, 3, 3), 50), decay, 1e-13);
  expect(prony(decay, 3, 3).warnings.join()).toMatch(/other coefficients fit/);
});

test("an unstable fit says so, and na = 0 gives the first samples as taps", () => {
  expect(prony([1, 2, 4, 8], 0, 1).warnings[0]).toMatch(/unstable.*radius 2/);
  expect(prony([1, 2, 4, 8], 2, 0).b).toEqual([1, 2, 4]);
});

test("bad input is refused by name", () => {
  expect(() => prony([1, Number.NaN], 1, 1)).toThrow(/h\[1\]/);
  expect(() => prony([1, 2, 3], 1.5, 1)).toThrow(/nb/);
  expect(() => prony([1, 2, 3], 1, -1)).toThrow(/na/);
  expect(() => stmcb([1, 2, 3], 1, 1, { input: [1, 0] })).toThrow(/same length/);
  expect(() => (stmcb as any)([1, 2, 3], [1, 0, 0], 1, 1)).toThrow(/\{ input/);
});
