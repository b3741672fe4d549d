import { expect, test } from "vitest";
import { complex } from "../../lib/numeric/complex.js";
import { fft, ifft } from "../../lib/numeric/fft.js";
import { expectPicked, largestGap, reference, samples } from "../reference/running.js";

const joined = ({ re, im }: any): number[] => [...re, ...im];

test.each(reference.transforms)("fft and ifft of $count samples agree with NumPy", ({ count, ...expected }) => {
  const both = { re: samples(count), im: samples(2 * count).slice(count) };
  expectPicked(joined(fft(both.re)), expected.real, 1e-14);
  expectPicked(joined(fft(both)), expected.complex, 1e-14);
  expectPicked(joined(ifft(both)), expected.inverse, 1e-14);
});

test("at every length up to 210, fft is the sum that defines it, and ifft undoes it", () => {
  for (let count = 1; count <= 210; count++) {
    const x = samples(count);
    const part = (wave: (angle: number) => number) =>
      x.map((_, k) =>
        x.reduce((total, value, n) => total + value * wave((-2 * Math.PI * ((n * k) % count)) / count), 0),
      );
    expect(largestGap(joined(fft(x)), [...part(Math.cos), ...part(Math.sin)])).toBeLessThan(1e-13);
    expect(largestGap(joined(ifft(fft(x))), [...x, ...x.map(() => 0)])).toBeLessThan(2e-15);
  }
});

test("a length cuts the signal or pads it with zeros", () => {
  expect(fft([1, 2, 3], 2)).toEqual({ re: [3, -1], im: [0, 0] });
  expect(fft([1, 1], 4)).toEqual({ re: [2, 1, 0, 1], im: [0, -1, 0, 1] });
  expect(ifft({ re: [4, 2, 9], im: [2, 0, 9] }, 2)).toEqual({ re: [3, 1], im: [1, 1] });
});

test("a list may mix real and complex numbers", () => {
  expect(fft([1, complex(0, 1)])).toEqual({ re: [1, 1], im: [1, -1] });
});

test("a typed signal gives typed arrays that a later call leaves alone", () => {
  const first = fft(new Float32Array([1, 2]));
  fft([5, 9]);
  expect(first.re).toEqual(new Float64Array([3, -1]));
});

test.each([
  [() => fft([]), /x needs at least 1/],
  [() => fft(new Float64Array([1, Number.NaN])), /x\[1\] must be a finite number/],
  [() => fft([1, "2"] as any), /x\[1\] must be a finite number/],
  [() => fft([1], 2.5), /length must be a whole number/],
  [() => fft([1], 1e12), /length must be a whole number from 1 to/],
  [() => ifft({ re: [1, 2], im: [1] }), /equally long/],
])("bad input %# is refused by name", (call, message) => {
  expect(call).toThrow(message);
});
