import { expect, test } from "vitest";
import { fir2, firsample } from "../../../lib/design/fir/index.js";
import { randomSource } from "../../../lib/numeric/random.js";
import { amplitude, expectCallsMatch, expectClose, peakError, reference, repeat } from "./compare.js";

test("fir2 agrees with SciPy's firwin2 for all four types, jumps included", () =>
  expectCallsMatch(reference.fir2, 1e-13));

test("the amplitude passes through every sample, for each type on each grid", () => {
  const random = randomSource(1);
  for (const n of [1, 2, 9, 20, 63, 96]) {
    for (const type of [undefined, "hilbert", "differentiator"] as const) {
      for (const grid of ["whole", "half"] as const) {
        const f = Array.from({ length: n + 1 }, (_, k) => (2 * k + (grid === "half" ? 1 : 0)) / (n + 1)).filter(
          (x) => x <= 1,
        );
        const forced = (x) => (x === 0 && type) || (x === 1 && (n % 2 === 1) === !type);
        const samples = f.map((x) => (forced(x) ? 0 : random.normal()));
        const { b, frequencies } = firsample(n, samples, { type, grid });
        expect(frequencies).toEqual(f);
        expectClose(
          f.map((x) => amplitude(b, x, type)),
          samples,
          1e-12,
        );
      }
    }
  }
});

// The optima of Isen's Examples 2.19 and 2.20 and Section 2.6.4, by SciPy.
test.each([
  [39, [...repeat(11, 1), null, ...repeat(8, 0)], [0.386977]],
  [59, [...repeat(16, 1), null, null, ...repeat(12, 0)], [0.592118, 0.109115]],
  [79, [...repeat(21, 1), null, null, null, ...repeat(16, 0)], [0.720207, 0.247526, 0.024645]],
  [80, [...repeat(16, 0), null, null, null, ...repeat(22, 1)], [0.017945, 0.21158, 0.684146]],
])("the free samples of order %i take their known optimum", (n, given, best) => {
  expectClose(
    firsample(n, given).samples.filter((_, k) => given[k] === null),
    best,
    1e-4,
  );
});

test("each further transition sample is worth over 15 dB, to beyond 200 dB", () => {
  const peaks = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((free) => {
    const { b } = firsample(99, [...repeat(15, 1), ...repeat(free, null), ...repeat(35 - free, 0)]);
    return 20 * Math.log10(peakError(b, (15 + free) / 50, 1, 0));
  });
  for (let i = 1; i < peaks.length; i++) expect(peaks[i]).toBeLessThan(peaks[i - 1] - 15);
  expect(peaks.at(-1)).toBeLessThan(-200);
});

test("with no stopband, no nearby choice of the free samples has a flatter passband", () => {
  const { samples } = firsample(50, [0, null, ...repeat(23, 1), null], { type: "hilbert" });
  const ripple = (first, last) => {
    const { b } = firsample(50, [0, samples[1] + first, ...repeat(23, 1), samples[25] + last], { type: "hilbert" });
    return peakError(b, 4 / 51, 48 / 51, 1, "hilbert");
  };
  for (let k = 0; k < 12; k++)
    expect(ripple(0.01 * Math.cos(k / 2), 0.01 * Math.sin(k / 2))).toBeGreaterThan(ripple(0, 0));
});

test.each([
  [() => firsample(8, [1, 1, 0]), /has 5 samples/],
  [() => firsample(7, [1, 1, 0, 0, 1]), /always 0 at Nyquist/],
  [() => firsample(4, [1, 1, 1], { type: "hilbert" }), /gain 0 at f = 0/],
  [() => firsample(4, [1, Number.NaN, 0]), /samples\[1\]/],
  [() => firsample(4, [null, null, null]), /no band to improve/],
  [() => firsample(199, [...repeat(30, 1), ...repeat(20, null), ...repeat(50, 0)]), /Free fewer/],
  [() => fir2(30, [0, 0.5], [1, 0]), /run from 0 to 1/],
  [() => fir2(30, [0, 0.6, 0.5, 1], [1, 1, 0, 0]), /must ascend/],
  [() => fir2(30, [0, 0.5, 1], [1, 0]), /m needs a magnitude for each/],
  [() => fir2(31, [0, 1], [0, 1]), /order 30 or 32/],
])("a bad sampled design is refused: %#", (call, message) => expect(call).toThrow(message));
