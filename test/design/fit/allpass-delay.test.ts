import { expect, test } from "vitest";
import { ellip, fitAllpass, freqz, grpdelay, linspace, maxAbs, thiran } from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { expectNear } from "../iir/compare.js";

const minimax = { criterion: "minimax" } as const;
const realParts = ({ poles }) => poles.map(({ re }) => re).sort((p, q) => p - q);

test("half a sample of delay has the optima of Chang's project", () => {
  const band = [0.25, 0.5];
  expectNear(realParts(fitAllpass(1, band, 0.5)), [-0.477069895778], 1e-6);
  expectNear(realParts(fitAllpass(2, band, 0.5)), [-0.597395508559, 0.927187894248], 1e-6);
  expectNear(realParts(fitAllpass(1, band, 0.5, minimax)), [-0.492592619249], 1e-6);
  expectNear(realParts(fitAllpass(2, band, 0.5, minimax)), [-0.607045424021, 0.928189714735], 1e-6);
  expect(fitAllpass(2, band, 0.5).squaredError).toBeCloseTo(0.000362863989451, 12);
  expect(fitAllpass(2, band, 0.5, minimax).delta).toBeCloseTo(0.0358312197786, 7);
});

test("{ start } leads to the other local minimum", () => {
  expectNear(realParts(fitAllpass(1, [0.25, 0.5], 0.5, { start: [0.8] })), [0.764725372914], 1e-6);
  expectNear(realParts(fitAllpass(1, [0.25, 0.5], 0.5, { start: [0.8], ...minimax })), [0.784073877709], 1e-6);
});

test.each(reference.allpass_fits)("the fit $args does as well as SciPy's global search", (known) => {
  const args = known.args as [number, number[], number];
  expect(fitAllpass(...args).squaredError).toBeLessThan(1.0001 * known.squaredError);
  expect(fitAllpass(...args, minimax).delta).toBeLessThan(1.0001 * known.delta);
});

test("a minimax equaliser is a stable allpass whose error reaches delta, with alternating sign, n + 2 times", () => {
  const lowpass = ellip(4, 1, 40, 300, { fs: 2000 });
  const delayOf = (system, f: number[]) => grpdelay(system, f, { fs: 2000 }).delay;
  const fit = fitAllpass(6, [0, 280], (f) => -delayOf(lowpass, [f])[0], { ...minimax, relative: true, fs: 2000 });
  expect(maxAbs(freqz(fit).db)).toBeLessThan(1e-10);
  expect(fit.poles.every((pole) => pole.abs() < 1)).toBe(true);

  const f = linspace(0, 280, 4000);
  const own = delayOf(lowpass, f);
  const errors = delayOf(fit, f).map((delay, i) => delay + own[i] - fit.offset);
  expect(maxAbs(errors) / fit.delta).toBeCloseTo(1, 5);
  const signs = errors.filter((error) => Math.abs(error) > 0.999 * fit.delta).map(Math.sign);
  expect(signs.filter((sign, i) => sign !== signs[i - 1]).length).toBeGreaterThanOrEqual(8);
});

test("a whole number of samples is met exactly, and a useless pole is reported", () => {
  expect(fitAllpass(3, [0, 1], 3).delta).toBeLessThan(1e-10);
  expect(fitAllpass(3, [0.25, 0.5], 0.5).warnings.join()).toMatch(/run to the unit circle/);
  const held = fitAllpass(3, [0.25, 0.5], 0.5, { maxRadius: 0.9 });
  expect(maxAbs(held.poles.map((pole) => pole.abs()))).toBeLessThan(0.9 + 1e-7);
});

test("Thiran's delay is exact at DC, and its error grows as the power 2n of frequency", () => {
  for (const wanted of [0.3, 1.5, 2.4, 3.9]) {
    const [atDc, near, far] = grpdelay(thiran(wanted), [0, 0.04, 0.08]).delay.map((delay) => delay - wanted);
    expect(atDc).toBeCloseTo(0, 13);
    expect(Math.log2(far / near)).toBeCloseTo(2 * Math.ceil(wanted), 1);
  }
  expect(grpdelay(thiran(399.5), [0.5]).delay[0]).toBeCloseTo(399.5, 9);
  expectNear(thiran(3).b, [0, 0, 0, 1], 0);
  expect(grpdelay(thiran(7.5, { order: 3 }), [0]).delay[0]).toBeCloseTo(7.5, 11);
});

test.each([
  [() => fitAllpass(0, [0, 0.5], 1), /order n/],
  [() => fitAllpass(2, [0.5, 0.2], 1), /two rising edges/],
  [() => fitAllpass(2, [0, 300], 1), /\{ fs \}/],
  [() => fitAllpass(2, [0, 0.5], () => Number.NaN), /the delay at/],
  [() => fitAllpass(2, [0, 0.5], 1, { start: [0.5, 1.2] }), /start must be 2 poles/],
  [() => fitAllpass(2, [0, 0.5], 1, { maxRadius: 1 }), /maxRadius/],
  [() => thiran(0.5, { order: 3 }), /stable only for delays above 2/],
  [() => thiran(1e-20), /unstable/],
  [() => thiran(-1), /above 0/],
  [() => thiran(999.5), /at most 400.*whole samples/],
])("bad input is refused by name: %s", (call, message) => {
  expect(call).toThrow(message);
});
