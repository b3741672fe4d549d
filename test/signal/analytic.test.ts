import { expect, test } from "vitest";
import { hilbert } from "../../lib/signal/index.js";
import { expectPicked, largestGap, reference, samples } from "../reference/running.js";

test.each(reference.transforms.slice(0, -2))("the analytic signal of $count samples agrees with SciPy", (given) => {
  const { re, im } = hilbert(samples(given.count));
  expectPicked([...re, ...im], given.hilbert, 1e-14);
});

test.each([64, 75, 101])("at length %i a cosine becomes a sine, and an offset vanishes", (count) => {
  const angles = Array.from({ length: count }, (_, n) => (2 * Math.PI * 5 * n) / count + 1);
  expect(largestGap(hilbert(angles.map((angle) => 3 + Math.cos(angle))).im, angles.map(Math.sin))).toBeLessThan(1e-14);
});
