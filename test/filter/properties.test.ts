import { expect, test } from "vitest";
import * as pb from "../../lib/index.js";
import { expectNear, randomFilter, values } from "./support.js";

const { tf, freqz, conv } = pb;
const power = (filter) => freqz(filter, 64).mag.map((gain) => gain ** 2);

test("a second-order section is stable exactly inside the stability triangle", () => {
  for (let a1 = -20; a1 <= 20; a1++) {
    for (let a2 = -12; a2 <= 12; a2++)
      expect(pb.isstable(tf([1], [10, a1, a2]))).toBe(a2 < 10 && Math.abs(a1) < 10 + a2);
  }
  expect(
    [
      [1, 1],
      [1, 0, 1],
      [1, -1],
    ].map((a) => pb.isstable(tf([1], a, { analog: true }))),
  ).toEqual([true, false, false]);
});

test("the four types have the amplitudes of their cosine and sine sums, however padded", () => {
  const cases = [
    [[1, 2, 3, 2, 1], 4.73310702042],
    [[1, 2, 2, 1], 3.87689502683],
    [[1, 2, 0, -2, -1], 5.13818101009],
    [[1, 2, -2, -1], 3.79133868015],
  ];
  cases.forEach(([taps, amplitude], i) => {
    for (const padded of [taps, [0, ...taps], [...taps, 0, 0, 0], pb.sos(tf(taps).sos)]) {
      expect(pb.firtype(padded)).toBe(i + 1);
      expect(pb.zerophase(padded, [0.3]).amplitude[0]).toBeCloseTo(amplitude, 10);
    }
  });
  expect([[1, 2, 3], tf([1, 1], [1, 0.5])].map(pb.islinphase)).toEqual([false, false]);
  expect(() => pb.firtype([1, 2, 3])).toThrow(/neither symmetric/);
});

test("the zero groups of a linear-phase filter are linear-phase factors of it", () => {
  const factors = [[1, 1], [1, -1], [1, -2.5, 1], [1, 1.2, 1], conv([1, -0.8, 0.64], [0.64, -0.8, 1])];
  const kinds = pb.zeroGroups(pb.cascade(...factors)).map((group) => group.kind);
  expect(kinds.sort()).toEqual(["circle", "quadruple", "reciprocal", "single", "single"]);
  for (const made of [
    pb.fir1(41, 0.3),
    pb.firpm(30, [0.1, 0.9], [1, 1], { type: "hilbert" }),
    pb.cascade(...factors, ...factors),
    pb.cascade(pb.fir1(12, 0.4), pb.fir1(12, 0.4)),
  ]) {
    const groups = pb.zeroGroups(made);
    expect(groups.every((group) => pb.islinphase(group.taps))).toBe(true);
    expectNear(power(pb.cascade(pb.sos(groups.flatMap((group) => tf(group.taps).sos)), made.gain)), power(made), 1e-7);
  }
});

test("a stable filter is a minimum-phase filter times a lossless one", () => {
  const random = pb.randomSource(9);
  for (let trial = 0; trial < 100; trial++) {
    const made = randomFilter(random, { analog: trial % 4 === 0 });
    if (!pb.isstable(made)) continue;
    const { minimum, allpass } = pb.factorMinimumPhase(made);
    const at = (filter) => values((made.analog ? pb.freqs : freqz)(filter, [0.1, 0.5, 0.8]));
    expect([pb.isminphase(minimum), pb.islossless(allpass), pb.isallpass(allpass), pb.ismaxphase(allpass)]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expectNear(at(pb.cascade(minimum, allpass)), at(made), 1e-11);
  }
  const mixed = pb.cascade([1, -2], [1, 0.5], [1, -2, 2]);
  expectNear(pb.factorMinimumPhase(mixed).minimum.b, [4, -4, 1, 1, -0.5], 1e-14);
  expect([pb.isminphase(mixed), pb.ismaxphase(mixed), pb.isallpass(mixed), pb.isminphase([0, 1])]).toEqual([
    false,
    false,
    false,
    false,
  ]);
});

test("firminphase undoes an autocorrelation, with zeros on the unit circle too", () => {
  for (const h of [[1, -1], [1, 1], [2, 1, 0.5], [1, 3, 3, 1], [1, 0, 0, 0, -1], conv([1, 0.3], [1, -1.2, 1])]) {
    expectNear(pb.firminphase(conv(h, h.toReversed())).b, h, 1e-7);
  }
  for (const order of [20, 61, 150]) {
    const { b } = pb.fir1(order, 0.37);
    const factor = pb.firminphase(conv(b, b));
    expectNear(power(factor), power(b), 1e-7);
    expect(Math.max(...factor.zeros.map((zero) => zero.abs()))).toBeLessThan(1 + 1e-6);
  }
});

test("an equiripple filter has a spectral factor once it is lifted by its ripple, and not before", () => {
  const equiripple = pb.firpm(60, [0, 0.3, 0.4, 1], [1, 1, 0, 0]);
  const lifted = equiripple.b.map((tap, n) => (n === 30 ? tap + equiripple.delta : tap));
  expectNear(power(pb.firminphase(lifted)), pb.zerophase(lifted, 64).amplitude, 1e-6);
  expect(() => pb.firminphase(equiripple)).toThrow(/falls to -0.00.*centre tap/);
});

test("a filter and its power complement share out all the power", () => {
  const taps = pb.fir1(30, 0.4);
  for (const made of [
    pb.cascade(taps, 1 / pb.gainRange(taps).max),
    pb.butter(5, 0.3),
    pb.ellip(5, 1, 40, 0.4),
    pb.cheby1(4, 1, 0.5),
    tf([0.6]),
    tf([0, 1]),
  ]) {
    const rest = power(pb.powerComplement(made));
    expectNear(
      power(made).map((part, k) => part + rest[k]),
      new Array(64).fill(1),
      1e-6,
    );
  }
  expect(() => pb.powerComplement([1, 1])).toThrow(/peak is 2/);
});

test("complementary pairs add to a delay, or to an allpass", () => {
  expect(pb.delayComplement([-1, 0, 9, 16, 9, 0, -1].map((tap) => tap / 32)).b).toEqual(
    [1, 0, -9, 16, -9, 0, 1].map((tap) => tap / 32),
  );
  const { sum, difference } = pb.complementaryPair(tf([0.5, -0.8, 1], [1, -0.8, 0.5]), tf([-0.3, 1], [1, -0.3]));
  expectNear(
    [sum, difference].map((half) => freqz(half, [0.3]).mag[0] ** 2),
    [0.668284804481, 0.331715195519],
    1e-11,
  );
  expect(pb.islossless(pb.parallel(sum, difference))).toBe(true);
  expect(() => pb.complementaryPair([1], [1, 1])).toThrow(/second is not/);
});

test("a sum of filters is right, or is refused if b and a cannot hold it", () => {
  const sumWith = (n: number, wn: number) => pb.parallel(pb.butter(n, wn), pb.butter(2, 0.5));
  expect(pb.freqz(sumWith(8, 0.2), [0]).mag[0]).toBeCloseTo(2, 10);
  expect(() => sumWith(30, 0.2)).toThrow(/crowd too closely.*mix/);
  expect(() => sumWith(12, 0.01)).toThrow(/crowd too closely.*mix/);
  expect(pb.parallel(pb.tf([1], [1, -1]), pb.tf([1], [1, -0.5])).b).toEqual([2, -1.5]);
});
