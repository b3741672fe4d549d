import { expect, test } from "vitest";
import * as library from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { expectNear } from "../iir/compare.js";

const { allpassFilter, butter, combFilter, filter, firstOrder, freqz, iircomb, iirnotch, impz } = library;
const { matchedFilter, maxAbs, movingAverage, onePole, resonator, sequence } = library;

test("notches, peaks and combs match SciPy's", () => {
  for (const { name, args, b, a } of reference.notches) {
    const found = (library as any)[name](...args);
    expectNear(found.b, b, 1e-12);
    expectNear(found.a, a, 1e-12);
  }
});

test("an adding comb has nulls at odd multiples of 1/D, and a subtracting one at even multiples", () => {
  const f = [0, 0.2, 0.4, 0.6, 0.8, 1];
  expectNear(freqz(combFilter(5), f).mag, [2, 0, 2, 0, 2, 0], 1e-14);
  expectNear(freqz(combFilter(5, { feedforward: -1 }), f).mag, [0, 2, 0, 2, 0, 2], 1e-14);
  expectNear(impz(combFilter(2, { feedback: 0.5 }), 5), [1, 0, 0.5, 0, 0.25], 1e-15);
});

test("the recursive moving average and matched filter give the output of their taps", () => {
  const x = sequence(500, (n) => Math.cos(0.001 * n * n));
  const pulse = sequence(20, (n) => (n < 10 ? 1 : -1));
  expectNear(filter(movingAverage(20, { recursive: true }), x), filter(movingAverage(20), x), 1e-13);
  expectNear(filter(matchedFilter(pulse, { recursive: true }), x), filter(matchedFilter(pulse), x), 1e-13);
  expect(matchedFilter(pulse, { recursive: true }).b.filter((tap) => tap !== 0)).toEqual([-1, 2, -1]);
  expectNear(freqz(movingAverage(20, { recursive: true }), [0, 0.1]).mag, [1, 0], 1e-12);
});

test("a matched filter peaks at the pulse's energy as the pulse ends", () => {
  const y = filter(matchedFilter([1, -2, 3]), [0, 1, -2, 3, 0, 0]);
  expect([y[3], maxAbs(y)]).toEqual([14, 14]);
});

test("firstOrder is the Butterworth filter of order 1", () => {
  for (const type of ["low", "high"] as const) {
    for (const cutoff of [10, 250, 490]) {
      const [found, wanted] = [firstOrder(cutoff, { type, fs: 1000 }), butter(1, cutoff, { type, fs: 1000 })];
      expectNear([...found.b, ...found.a], [...wanted.b, ...wanted.a], 1e-14);
    }
  }
});

test("onePole and resonator have unit gain where they are tuned, and an allpass everywhere", () => {
  expect(freqz(onePole(0.9), [0]).mag[0]).toBeCloseTo(1, 14);
  expect(freqz(onePole(-0.9), [1]).mag[0]).toBeCloseTo(1, 14);
  const ringing = resonator(440, 0.99, { fs: 8000 });
  expect(freqz(ringing, [0.11]).mag[0]).toBeCloseTo(1, 12);
  expect(Math.abs(ringing.poles[0].arg())).toBeCloseTo(0.11 * Math.PI, 13);
  expect(maxAbs(freqz(allpassFilter([2, 0.8, 0.36, -0.4])).db)).toBeLessThan(1e-12);
});

test.each([
  [() => iirnotch(60, 2), /w0.*\{ fs \}/],
  [() => iirnotch(0.3, 30), /For a Q, give w0 \/ Q/],
  [() => iirnotch(0.3, 1e-18), /so narrow/],
  [() => iircomb(10, 0.3), /0.2 apart/],
  [() => combFilter(2.5), /delay.*Round/],
  [() => combFilter(2, { feedback: 1 }), /die away/],
  [() => movingAverage(0), /length/],
  [() => onePole(1), /stable/],
  [() => resonator(0.2, 1), /radius/],
  [() => firstOrder(0.2, { type: "stop" as any }), /type must be one of/],
  [() => allpassFilter([0, 1]), /starts with 0/],
])("bad input is refused by name: %s", (call, message) => {
  expect(call).toThrow(message);
});
