import { expect, test } from "vitest";
import * as library from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { allRoots, expectNear, expectRoots } from "./compare.js";

const { bilinear, buttap, butter, ellip, freqz, iirlp2bp, iirlp2bs, iirlp2hp, iirlp2lp, lp2bp, lp2hp, tf, zpk } =
  library;
const analog = { analog: true };

test("the analog transformations and bilinear match SciPy on random systems", () => {
  for (const { name, from, args, zeros, poles, gain } of reference.transformations) {
    const moved = (library as any)[name](zpk(allRoots(from.zeros), allRoots(from.poles), from.gain, analog), ...args);
    expectRoots(moved.zeros, zeros, 1e-12);
    expectRoots(moved.poles, poles, 1e-12);
    expect(moved.gain / gain).toBeCloseTo(1, 12);
  }
});

test("a root at the origin goes to infinity, so lp2hp undoes itself", () => {
  const lowpass = lp2hp(lp2hp(buttap(3), 5), 5);
  expect(lowpass.zeros).toEqual([]);
  expectNear(lowpass.a, [1, 2, 2, 1], 1e-14);
  expectNear(lowpass.b, [1], 1e-14);
});

test("a very wide bandpass keeps its lower poles to full precision", () => {
  // 1/(s + 1) becomes Bs/(s² + Bs + 1), with poles at −B and −1/B but for a part in B².
  expectRoots(
    lp2bp(buttap(1), 1, 1e9).poles,
    [
      [-1e9, 0],
      [-1e-9, 0],
    ],
    1e-15,
  );
});

test("an allpass substitution gives the filter that designing at the new edges gives", () => {
  const lowpass = ellip(5, 1, 50, 0.2);
  const moved = [
    [iirlp2lp, 0.7, "low"],
    [iirlp2hp, 0.1, "high"],
    [iirlp2bp, [0.3, 0.5], "bandpass"],
    [iirlp2bs, [0.05, 0.8], "stop"],
  ] as const;
  for (const [transform, wt, type] of moved) {
    const [found, wanted] = [transform(lowpass, 0.2, wt as any), ellip(5, 1, 50, wt, { type })];
    expectNear(found.b, wanted.b, 1e-12);
    expectNear(found.a, wanted.a, 1e-12);
  }
});

test("iirlp2lp replaces z⁻¹ by (z⁻¹ − α)/(1 − αz⁻¹), in FIR taps and pure delays too", () => {
  const alpha = Math.sin((Math.PI * (0.2 - 0.4)) / 2) / Math.sin((Math.PI * (0.2 + 0.4)) / 2);
  const delayed = iirlp2lp([0, 1], 200, 400, { fs: 2000 });
  expectNear(delayed.b, [-alpha, 1], 1e-14);
  expectNear(delayed.a, [1, -alpha], 1e-14);
  const taps = [1, 3, -2, 0.5];
  expectNear(iirlp2lp(taps, 0.3, 0.3).b, taps, 1e-13);
});

test("leading zeros do not raise the order of a bilinear transform", () => {
  const constant = bilinear(tf([0, 1], [0, 2], analog), 1);
  expect([constant.b, constant.a]).toEqual([[0.5], [1]]);
  const first = bilinear(tf([0, 0, 1], [0, 1, 1], analog), 1);
  expect(first.order).toBe(1);
  expectNear(first.b, [1 / 3, 1 / 3], 1e-15);
  expectNear(first.a, [1, -1 / 3], 1e-15);
});

test("bilinear takes integrators, differentiators, repeated poles, and a zero that maps to infinity", () => {
  expect(bilinear(tf([1], [1, 0], analog), 1)).toMatchObject({ b: [0.5, 0.5], a: [1, -1] });
  expect(bilinear(tf([1, 0], [1], analog), 1)).toMatchObject({ b: [2, -2], a: [1, 1] });
  expectNear(bilinear(tf([-1, 2], [1, 2], analog), 1).b, [0, 1], 1e-15);
  expectNear(bilinear(tf([1], [1, 4, 6, 4, 1], analog), 1).a, [1, -4 / 3, 6 / 9, -4 / 27, 1 / 81], 1e-13);
});

test("prewarping puts the analog response at the chosen frequency", () => {
  const digital = bilinear(ellip(6, 0.5, 60, 2 * Math.PI * 15000, analog), 44100, { prewarp: 15000 });
  expect(freqz(digital, [15000], { fs: 44100 }).db[0]).toBeCloseTo(-0.5, 10);
});

test.each([
  [() => (bilinear as any)([1], [1, 1], 10), /analog Filter.*tf\(b, a, \{ analog: true \}\)/],
  [() => bilinear(butter(2, 0.2), 1), /must be analog, but is digital/],
  [() => bilinear(buttap(2), 0), /fs must be above 0/],
  [() => bilinear(buttap(2), 10, { prewarp: 5 }), /prewarp.*between 0 and 5/],
  [() => bilinear(tf([1], [1, -2], analog), 1), /pole at s = 2/],
  [() => lp2bp(buttap(2), 1, -1), /Bw must be above 0/],
  [() => iirlp2lp(buttap(2), 0.2, 0.3), /must be digital.*lp2lp/],
  [() => iirlp2bp(butter(2, 0.2), 0.2, 0.3), /Wt must be two edges/],
  [() => (iirlp2lp as any)([1, 1], [1, -0.5], 0.2, 0.3), /tf\(b, a\)/],
])("bad input is refused by name: %s", (call, message) => {
  expect(call).toThrow(message);
});
