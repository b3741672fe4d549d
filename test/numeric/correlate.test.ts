import { expect, test } from "vitest";
import { randomSource, sequence, xcorr } from "../../lib/index.js";
import { expectNear } from "../design/iir/compare.js";
import reference from "../reference/iir.json";

test("xcorr matches Octave in every scaling", () => {
  for (const { x, y, scale, xcorr: wanted } of reference.sequences) {
    const { r } = xcorr(x, y, { scale: scale as any });
    expect(r).toHaveLength(wanted.length);
    expectNear(r, wanted, 1e-13);
  }
});

test("the peak is at the lag by which x trails y", () => {
  const random = randomSource(3);
  const y = sequence(5000, () => random.normal());
  const { r, lags } = xcorr([...sequence(37, () => 0), ...y], y, { maxLag: 100 });
  expect(lags[r.indexOf(Math.max(...r))]).toBe(37);
});

test("lags past the overlap are 0, and a typed signal gives a typed result", () => {
  expect(xcorr(Float64Array.of(1, 2), { maxLag: 2, scale: "unbiased" }).r).toEqual(Float64Array.of(0, 2, 2.5, 2, 0));
});

test("MATLAB's trailing arguments, and silence that cannot be normalized, are refused", () => {
  expect(() => xcorr([1, 2], 5 as any)).toThrow(/maxLag/);
  expect(() => xcorr([1e200, 1e200])).toThrow(/overflow/);
  expect(() => xcorr([0, 0], { scale: "normalized" })).toThrow(/all zeros/);
});
