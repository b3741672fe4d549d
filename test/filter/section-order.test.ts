import { expect, test } from "vitest";
import * as pb from "../../lib/index.js";

const { butter, cheby1, filter, freqz, impz, sos, zpk } = pb;

/** The first samples of h, by the inverse DFT of H on a circle outside the poles. No sections are involved. */
function impulseFromRoots(made: pb.Filter, count: number): number[] {
  const size = 8 * count;
  const radius = Math.exp(32 / size);
  const share = made.gain ** (1 / made.order);
  const values = pb.sequence(size, (k) => {
    const z = pb.polar(radius, (2 * Math.PI * k) / size);
    const factor = (i: number) => z.sub(made.zeros[i]).div(z.sub(made.poles[i])).mul(share);
    return pb.sequence(made.order, factor).reduce((u, v) => u.mul(v));
  });
  const { re } = pb.ifft(values);
  return pb.sequence(count, (n) => re[n] * radius ** n);
}

test.each<[string, pb.Filter]>([
  ["a wide Chebyshev bandstop", cheby1(16, 0.02, [286, 10576], { type: "stop", fs: 48000 })],
  ["a very wide Butterworth bandstop", butter(12, [0.002, 0.99], { type: "stop" })],
  ["a long Chebyshev lowpass", cheby1(80, 0.01, 0.04)],
  ["a long Chebyshev highpass", cheby1(80, 0.1, 0.3, { type: "high" })],
  ["a bandstop of 200 sections", butter(200, [0.66, 0.765], { type: "stop" })],
])("%s runs as its roots say it should", (_, made) => {
  const expected = impulseFromRoots(made, 512);
  for (const h of [impz(made, 512), filter(made, pb.unitImpulse(512)), impz(sos(made.sos), 512)]) {
    expect(pb.maxAbs(h.map((value, n) => value - expected[n]))).toBeLessThan(1e-10);
  }
});

test("an ordinary filter keeps its sharpest section last", () => {
  for (const made of [pb.ellip(10, 0.5, 80, 0.3), cheby1(8, 1, 0.1), butter(4, [0.3, 0.4], { type: "stop" })]) {
    const radii = made.sos.map((row) => row[5]);
    expect(radii).toEqual(radii.toSorted((u, v) => u - v));
  }
});

test("sections given in a ruinous order are refused, and the advice works", () => {
  const made = cheby1(80, 0.01, 0.3);
  const given = sos(made.sos.toSorted((u, v) => u[5] - v[5]));
  const x = pb.unitStep(300);
  for (const run of [() => filter(given, x), () => pb.filtfilt(given, x), () => impz(given, 9)]) {
    expect(run).toThrow(/magnify the rounding errors.*zpk\(f.zeros, f.poles, f.gain\)/);
  }
  expect(freqz(given, [0.3]).db[0]).toBeCloseTo(-0.01, 8);
  const expected = impulseFromRoots(made, 256);
  const mended = impz(zpk(given.zeros, given.poles, given.gain), 256);
  expect(pb.maxAbs(mended.map((value, n) => value - expected[n]))).toBeLessThan(1e-10);
});

test("a chain that passes next to nothing, or that integrates, still runs", () => {
  const blocked = sos([...butter(12, 0.02).sos, ...butter(12, 0.9, { type: "high" }).sos]);
  expect(pb.maxAbs(impz(blocked, 200))).toBeLessThan(1e-12);
  const undone = sos([
    [1, 0, 0, 1, -2, 1],
    [1, -2, 1, 1, 0, 0],
  ]);
  expect(filter(undone, [1, 2, 3])).toEqual([1, 2, 3]);
});

test.each([41, 201, 801])(
  "the roots of an FIR filter of order %i and of an IIR filter run as the two do in turn",
  (n) => {
    const [taps, smooth] = [pb.fir1(n, 0.3), butter(4, 0.2)];
    const x = pb.whiteNoise(1500, { seed: n });
    const expected = filter(smooth, filter(taps, x));
    const y = filter(pb.cascade(zpk(taps.zeros, [], taps.gain), smooth), x);
    expect(pb.maxAbs(y.map((value, k) => value - expected[k]))).toBeLessThan(1e-9);
  },
);
