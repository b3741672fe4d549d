import { describe, expect, test } from "vitest";
import * as library from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { allRoots, expectRoots } from "./compare.js";

const { besselap, besself, butter, cheby1, cheby2, ellip, ellipap, freqz, sum, sos } = library;

/** An analog filter's gain in dB, summed factor by factor. */
function analogDb({ zeros, poles, gain }: library.Filter, omega: number) {
  const level = (roots: library.Complex[]) => sum(roots.map(({ re, im }) => Math.log10(Math.hypot(re, im - omega))));
  return 20 * (Math.log10(gain) + level(zeros) - level(poles));
}

test("200 designs of all five families, in four shapes and both domains, have SciPy's roots and gain", () => {
  for (const { name, args, options, zeros, poles, gain } of reference.designs) {
    const designed = (library as any)[name](...args, options);
    expectRoots(designed.zeros, zeros, 1e-10);
    expectRoots(designed.poles, poles, 1e-10);
    expect(designed.gain / gain).toBeCloseTo(1, 9);
    expect(designed.warnings.join()).not.toMatch(/poles lie so close/);
  }
});

test.each(reference.elliptic_prototypes)("the elliptic prototype $args matches 80-digit arithmetic", (known) => {
  const { zeros, poles } = ellipap(...(known.args as [number, number, number]));
  expectRoots(zeros, known.zeros, 1e-13);
  expectRoots(poles, known.poles, 1e-13);
  // The damping of a pole next to the axis is right too, however small beside its frequency.
  const dampings = (list: library.Complex[]) => list.map(({ re }) => re).sort((p, q) => p - q);
  const wanted = dampings(allRoots(known.poles));
  for (const [i, re] of dampings(poles).entries()) expect(re / wanted[i]).toBeCloseTo(1, 11);
});

test.each(reference.bessel_prototypes)("the Bessel poles of order $n, by $norm, are right to 13 digits", (known) => {
  expectRoots(besselap(known.n, { norm: known.norm as any }).poles, known.poles, 1e-13);
});

test("Bessel poles of every order sum to −n(n + 1)/2 and give a delay of 1", () => {
  for (const n of [...library.sequence(100, (i) => i + 1), 199, 350, 500]) {
    const { poles } = besselap(n, { norm: "delay" });
    expect(sum(poles.map(({ re }) => re)) / (n * (n + 1))).toBeCloseTo(-0.5, 13);
    expect(sum(poles.map((pole) => pole.inverse().re))).toBeCloseTo(-1, 13);
  }
});

test("{ fs } makes frequencies Hz, and makes a Bessel filter digital", () => {
  expect(ellip(4, 1, 40, [1000, 2000], { fs: 8000 }).sos).toEqual(ellip(4, 1, 40, [0.25, 0.5]).sos);
  expect(besself(4, 1000).analog).toBe(true);
  expect(freqz(besself(4, 1000, { fs: 8000, norm: "magnitude" }), [0.25]).mag[0]).toBeCloseTo(Math.SQRT1_2, 12);
});

test("at order 500 the edges still lose what was asked", () => {
  expect(freqz(butter(500, 0.3), [0.3]).db[0]).toBeCloseTo(-10 * Math.log10(2), 8);
  expect(freqz(cheby1(500, 1, 0.3, { type: "high" }), [0.3]).db[0]).toBeCloseTo(-1, 6);
  expect(freqz(cheby2(500, 80, [0.3, 0.4], { type: "stop" }), [0.4]).db[0]).toBeCloseTo(-80, 6);
});

describe("where other libraries fail", () => {
  test("a ripple of 1e-16 dB does not round to nothing", () => {
    const { zeros, poles, gain } = ellipap(2, 1e-16, 40);
    expectRoots(zeros, [[0, 102075.195903846]], 1e-12);
    expectRoots(poles, [[-7181.626595913162, 7253.80559602738]], 1e-12);
    expect(gain).toBeCloseTo(0.01, 14);
  });

  test("a microwave bandpass of order 60 keeps its roots, and refuses to be a polynomial", () => {
    const designed = ellip(30, 0.5, 30, [144513262065.1305, 187867240684.66962], { type: "bandpass", analog: true });
    expect(designed.gain).toBeCloseTo(0.03162277660168379, 12);
    expect(designed.poles.every(({ re }) => re < 0)).toBe(true);
    const wanted = [-38.41545678590953, -0.497695243101015, -0.47213645239107543, -0.3236158617253057];
    for (const [i, ghz] of [20, 24, 26, 29].entries()) {
      expect(analogDb(designed, 2e9 * Math.PI * ghz)).toBeCloseTo(wanted[i], 8);
    }
    expect(() => designed.a).toThrow(/overflow/);
  });

  test("a gain below the smallest double is spread over the sections", () => {
    const designed = butter(100, [0.001, 0.0012], { type: "bandpass" });
    expect(Math.max(...designed.poles.map((pole) => pole.abs()))).toBeCloseTo(0.9999955139548207, 14);
    expect(freqz(sos(designed.sos), [0.0010954451330296969]).mag[0]).toBeCloseTo(1, 6);
  });

  test("the Bessel prototype of order 85 is stable and right", () => {
    const { poles, gain } = besselap(85);
    expect(Math.max(...poles.map(({ im }) => im))).toBeCloseTo(1.2946167144241114, 12);
    expect(Math.max(...poles.map(({ re }) => re))).toBeCloseTo(-0.10951522384972118, 12);
    expect(Math.min(...poles.map(({ re }) => re))).toBeCloseTo(-0.9023804019347411, 12);
    expect(gain).toBeCloseTo(1, 12);
  });

  test("poles that rounding would move get a warning, and then an error", () => {
    expect(butter(7, 1e-4).warnings.join()).not.toMatch(/close to the unit circle/);
    expect(butter(4, 5e-8).warnings.join()).toMatch(/close to the unit circle/);
    expect(() => butter(4, 1e-12)).toThrow(/close to the unit circle.*lower sample rate/);
    expect(() => ellip(80, 1, 20, 0.3)).toThrow(/narrower than rounding error.*ellipord/);
  });
});

test.each([
  [() => butter(4, [0.2, 1], { type: "bandpass" }), /upper edge of Wn.*between 0 and 1.*highpass/],
  [() => butter(4, 1000), /Wn.*1000.*\{ fs \}/],
  [() => butter(4, 5000, { fs: 8000 }), /between 0 and 4000/],
  [() => butter(4, [0.5, 0.2]), /must ascend/],
  [() => butter(4, [0.1, 0.2, 0.3]), /one edge or two/],
  [() => butter(4, Number.NaN), /Wn must be a finite number/],
  [() => butter(2.5, 0.2), /order n.*Round/],
  [() => butter(-1, 0.2), /order n/],
  [() => butter(1e9, 0.2), /from 1 to 500/],
  [() => butter(4, 0.2, "high" as any), /options come last.*type/],
  [() => butter(4, 0.2, { type: "stop" }), /needs two edges/],
  [() => butter(4, [0.2, 0.3], { type: "high" }), /needs one edge/],
  [() => butter(4, 0.2, { type: "highpass" as any }), /type must be one of/],
  [() => butter(4, 20, { analog: true, fs: 100 }), /no sample rate/],
  [() => butter(4, -1, { analog: true }), /above 0 rad\/s/],
  [() => butter(4, 1e-200, { analog: true }), /unit of time/],
  [() => cheby1(4, 0, 0.2), /ripple Rp/],
  [() => cheby2(4, -40, 0.2), /attenuation Rs is a loss in dB/],
  [() => ellip(4, 40, 1, 0.2), /0 < Rp < Rs/],
  [() => besselap(4, { norm: "mag" as any }), /norm must be one of/],
])("bad input is refused by name: %s", (call, message) => {
  expect(call).toThrow(message);
});
