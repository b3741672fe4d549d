import { expect, test } from "vitest";
import { cfirls, cfirlsGrid, firdelay, firls } from "../../../lib/design/fir/index.js";
import { complex, polar } from "../../../lib/numeric/complex.js";
import { expectClose } from "./compare.js";

const responseOf = (taps) => (f) => taps.reduce((sum, tap, n) => sum.add(polar(tap, -Math.PI * f * n)), complex(0));

test("a delay of half the order gives the linear-phase design", () => {
  for (const n of [40, 41]) {
    const args = [n, [0, 0.3, 0.4, 1], [1, 0.8, 0, 0]] as const;
    const [free, symmetric] = [cfirls(...args, { delay: n / 2, weights: [1, 5] }), firls(...args, { weights: [1, 5] })];
    expectClose(free.b, symmetric.b, 1e-12);
    expect(free.squaredError / symmetric.squaredError).toBeCloseTo(1, 8);
  }
});

test("a filter is recovered from part of its response", () => {
  const taps = [0.3, -1, 2, 0.5, 0.1];
  expectClose(cfirls(4, [100, 300], (f) => responseOf(taps)(f / 500), { fs: 1000 }).b, taps, 1e-12);
  expectClose(cfirlsGrid(4, [-0.7, 0.2, 0.5], responseOf(taps)).b, taps, 1e-12);
});

test("a low-delay lowpass and a predictor match NumPy's", () => {
  const k = Array.from({ length: 1001 }, (_, i) => i - 500).filter((i) => Math.abs(i) <= 150 || Math.abs(i) >= 200);
  const lowpass = cfirlsGrid(
    30,
    k.map((i) => i / 500),
    (f) => (Math.abs(f) < 0.35 ? 1 : 0),
    { delay: 8 },
  );
  expectClose([lowpass.b[8], lowpass.squaredError], [0.348031350128, 0.140700200398], 1e-10);
  const predictor = cfirls(15, [0, 0.7], [0, 0], { constraints: [{ tap: 0, value: 1 }] });
  expectClose(predictor.b.slice(0, 4), [1, -3.10491713961, 6.87964879425, -12.2645977003], 1e-8);
});

test("a Lagrange delay is exact for polynomials up to its order", () => {
  for (const [n, delay] of [
    [1, 0.3],
    [4, 2],
    [5, 0.25],
    [8, 4.5],
    [9, 9],
  ]) {
    const { b } = firdelay(n, delay);
    for (let p = 0; p <= n; p++)
      expect(b.reduce((sum, tap, k) => sum + tap * (k / n) ** p, 0)).toBeCloseTo((delay / n) ** p, 13);
  }
});

test("every method delays a tone, and least squares has the least error over its band", () => {
  const errors = (["lagrange", "sinc", "least-squares"] as const).map((method) => {
    const response = responseOf(firdelay(15, 7.3, { method }).b);
    const error = (f) =>
      response(f)
        .sub(polar(1, -Math.PI * f * 7.3))
        .abs();
    expect(error(0.3)).toBeLessThan(0.005);
    return Math.hypot(...Array.from({ length: 400 }, (_, i) => error((0.8 * (i + 0.5)) / 400)));
  });
  expect(errors[2]).toBeLessThan(Math.min(errors[0], errors[1]));
});

test.each([
  [() => cfirls(30, [0, 0.3, 0.4, 1], [1, 1, 0, 0]), /Give a delay/],
  [() => cfirls(4, [0, 1], () => complex(Number.NaN)), /finite real or complex/],
  [() => cfirlsGrid(4, [0, 0.5, 1], [1, 1]), /a value for each of the 3/],
  [() => firdelay(3, 4), /from 0 to the order 3/],
  [() => firdelay(3, 1.5, { beta: 3 } as any), /no option "beta"/],
  [() => firdelay(3000, 0.5), /overflow/],
])("a bad design of any phase is refused: %#", (call, message) => expect(call).toThrow(message));
