import { expect, test } from "vitest";
import { tf } from "../../lib/filter/index.js";
import { overlapAdd } from "../../lib/signal/index.js";
import { convolveByHand, largestGap, samples } from "../reference/running.js";

test.each([undefined, 23, 24, 64, 101, 4096])("overlap-add with nfft %s is the whole convolution", (nfft) => {
  const [h, x] = [samples(23).reverse(), samples(777)];
  expect(largestGap(overlapAdd(h, x, { nfft }), convolveByHand(h, x))).toBeLessThan(1e-14);
});

test("feedback, and an FFT shorter than the taps, are refused", () => {
  expect(() => overlapAdd(tf([1], [1, -0.5]), [1])).toThrow(/feedback/);
  expect(() => overlapAdd([1, 2, 3], [1], { nfft: 2 })).toThrow(/nfft must be a whole number from 3/);
});
