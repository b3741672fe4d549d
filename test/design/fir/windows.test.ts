import { expect, test } from "vitest";
import {
  bartlett,
  blackman,
  chebwin,
  hamming,
  hann,
  kaiser,
  rectwin,
  tukeywin,
  windowMerit,
} from "../../../lib/design/fir/index.js";
import { expectCallsMatch, expectClose, reference } from "./compare.js";

test("every window agrees with SciPy's", () => expectCallsMatch(reference.windows, 1e-12));

test("windows are symmetric to the last bit", () => {
  for (const make of [bartlett, blackman, chebwin, hamming, hann, kaiser, tukeywin]) {
    for (const length of [100, 257]) expect(make(length)).toEqual(make(length).reverse());
  }
});

test("a Kaiser window stays right where the Bessel function overflows", () => {
  const [end, next, centre] = kaiser(5, 1000);
  expect([end, centre]).toEqual([0, 1]);
  expect(next / 7.027732781623866e-59).toBeCloseTo(1, 10); // mpmath, 60 digits
  expect(kaiser(3, 1e300)).toEqual([0, 1, 0]);
});

test("a Dolph-Chebyshev window's side lobes lie at the level asked for, however long it is", () => {
  for (const [length, level] of [
    [12, 30],
    [101, 120],
    [4096, 200],
  ]) {
    expect(windowMerit(chebwin(length, level)).sidelobeDb).toBeCloseTo(-level, 2);
  }
});

test("the classic windows have their known side lobes and noise bandwidths", () => {
  const sidelobes = [rectwin, bartlett, hann, hamming, blackman].map((make) => windowMerit(make(51)).sidelobeDb);
  expectClose(sidelobes, [-13.2502, -26.4292, -31.4675, -42.3129, -58.1124], 1e-4); // SciPy
  const merit = windowMerit(hann(256, { periodic: true }));
  expect(merit.noiseBandwidth).toBeCloseTo(1.5, 12);
  expect(merit.coherentGain).toBeCloseTo(0.5, 12);
  expect(merit.mainLobeWidth).toBeCloseTo(8 / 256, 8);
  expect(merit.halfPowerWidth * 128).toBeCloseTo(1.44, 2); // Harris, 1978
  expect(merit.scallopingDb).toBeCloseTo(1.42, 2);
});

test.each([
  [() => hann(7.5), /length must be a whole number/],
  [() => hamming(0), /length/],
  [() => hann(8, "periodic" as any), /\{ periodic/],
  [() => kaiser(8, -1), /beta must be 0 or more/],
  [() => kaiser(8, Number.NaN), /beta must be a finite/],
  [() => tukeywin(8, 2), /fraction must lie from 0/],
  [() => chebwin(8, -60), /attenuation must be above 0/],
  [() => windowMerit([1, -1, 1, -1]), /no main lobe/],
])("a bad window is refused: %#", (call, message) => expect(call).toThrow(message));
