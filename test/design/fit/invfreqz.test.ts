import { expect, test } from "vitest";
import { complex, ellip, freqz, invfreqz, linspace, sum, tf } from "../../../lib/index.js";
import reference from "../../reference/iir.json";
import { expectNear } from "../iir/compare.js";

const f = linspace(0, 1, 60);

function squaredError(fitted, h) {
  const { re, im } = freqz(fitted, f);
  return sum(f.map((_, i) => (re[i] - h.re[i]) ** 2 + (im[i] - h.im[i]) ** 2));
}

test("the linear fit matches Octave's, and with weights NumPy's", () => {
  for (const { h, f, nb, na, weights, b, a } of reference.response_fits) {
    const found = invfreqz(h, f, nb, na, { weights });
    expectNear(found.b, b, 1e-8);
    expectNear(found.a, a, 1e-8);
  }
});

test("a filter is recovered from its response, given as a list and in Hz", () => {
  const system = ellip(6, 1, 60, 0.3);
  const { re, im } = freqz(system, f);
  const h = re.map((value, i) => complex(1e-12 * value, 1e-12 * im[i]));
  expectNear(invfreqz(h, linspace(0, 4000, 60), 6, 6, { fs: 8000 }).a, system.a, 1e-9);
});

test("iterating turns an unstable linear fit into a stable local minimum of the true error", () => {
  const h = freqz(tf([1, 2, 3, 2, 3], [1, 2, 3, 2, 1, 4]), f);
  expect(invfreqz(h, f, 4, 5).warnings[0]).toMatch(/unstable/);
  const found = invfreqz(h, f, 4, 5, { iterations: 300 });
  expect(found.poles.every((pole) => pole.abs() < 1)).toBe(true);
  const least = squaredError(found, h);
  for (const step of [-1e-4, 1e-4]) {
    const nudged = (p: number[], k: number) => p.map((value, i) => (i === k ? value + step : value));
    for (let k = 0; k <= 4; k++) {
      expect(squaredError(tf(nudged(found.b, k), found.a), h)).toBeGreaterThan(least);
      expect(squaredError(tf(found.b, nudged(found.a, k + 1)), h)).toBeGreaterThan(least);
    }
  }
});

test("iterating lowers the true error, and says when it was stopped early", () => {
  const h = freqz(ellip(8, 1, 60, 0.3), f);
  const finished = invfreqz(h, f, 4, 4, { iterations: 200 });
  expect(squaredError(finished, h)).toBeLessThan(squaredError(invfreqz(h, f, 4, 4), h) / 2);
  expect(finished.warnings).toEqual([]);
  expect(invfreqz(h, f, 4, 4, { iterations: 2 }).warnings[0]).toMatch(/still falling/);
});

test("bad input is refused by name", () => {
  expect(() => invfreqz([1, 1], [0, 3], 1, 1)).toThrow(/divide.*by π/);
  expect(() => invfreqz([1, 1], [0], 1, 1)).toThrow(/h has 2 values and f has 1/);
  expect(() => invfreqz([1, 1], [0, 1], 1, 1, { weights: [1] })).toThrow(/weights must be 2 numbers/);
  expect(() => invfreqz([1, Number.NaN], [0, 1], 1, 1)).toThrow(/h\[1\]/);
  expect(() => invfreqz(null as any, [0, 1], 1, 1)).toThrow(/h must be a list/);
});
