import { expect, test } from "vitest";
import { firls, firls2, freqz2, zerophase2 } from "../../../lib/design/fir/index.js";
import { amplitude, expectClose } from "./compare.js";

test("a separable problem has the product of two 1-D designs as its answer, for all 16 types", () => {
  const types = [
    [6, "even"],
    [7, "even"],
    [6, "odd"],
    [5, "odd"],
  ] as const;
  const kindOf = (symmetry) => (symmetry === "odd" ? "differentiator" : undefined);
  const along = (n, symmetry, f) => firls(n, f, [1, 1, 0, 0], { type: kindOf(symmetry), relative: false }).b;
  for (const [n1, s1] of types) {
    for (const [n2, s2] of types) {
      const [first, second] = [along(n1, s1, [0, 0.3, 0.5, 1]), along(n2, s2, [0, 0.6, 0.7, 1])];
      const desired = (f1, f2) =>
        (f1 > 0.3 && f1 < 0.5) || (f2 > 0.6 && f2 < 0.7) ? null : Number(f1 < 0.3 && f2 < 0.6);
      const h = firls2([n1, n2], desired, { symmetry: [s1, s2], points: 200 });
      expectClose(
        h.flat(),
        first.flatMap((p) => second.map((q) => p * q)),
        2e-5,
      );
      const product = amplitude(first, 0.2, kindOf(s1)) * amplitude(second, 0.4, kindOf(s2));
      expect(zerophase2(h, [0.2], [0.4]).amplitude[0][0]).toBeCloseTo(product, 3);
    }
  }
});

test("a circular lowpass matches the one from exact integrals", () => {
  const h = firls2(14, (f1, f2) => (Math.hypot(f1, f2) <= 0.3 ? 1 : Math.hypot(f1, f2) >= 0.54 ? 0 : null));
  expectClose([h[7][7], h[7][8], h[8][9]], [0.13513777454, 0.106299120246, 0.0309638676229], 5e-5);
});

test("weights pull the answer towards their region", () => {
  expect(firls2(0, (f1) => (f1 < 0.5 ? 1 : 0), { weights: (f1) => (f1 < 0.5 ? 3 : 1), points: 10 })[0][0]).toBeCloseTo(
    0.75,
    12,
  );
});

test("a shifted impulse has the phase of its two delays, the row index going with f1", () => {
  const { f1, f2, re, im } = freqz2(
    [
      [0, 0, 0],
      [0, 0, 1],
    ],
    4,
    5,
  );
  expect([f1, f2]).toEqual([
    [-1, -0.5, 0, 0.5],
    [-0.8, -0.4, 0, 0.4, 0.8],
  ]);
  const angles = f1.flatMap((p) => f2.map((q) => -Math.PI * (p + 2 * q)));
  expectClose([...re.flat(), ...im.flat()], [...angles.map(Math.cos), ...angles.map(Math.sin)], 1e-14);
});

test.each([
  [() => firls2([4, 4, 4], () => 1), /one for each axis/],
  [() => firls2(4, () => null, { points: 10 }), /everywhere/],
  [() => firls2(4, () => undefined as any, { points: 10 }), /unless null/],
  [() => firls2(4, () => 1, { weights: () => -1, points: 10 }), /0 or more/],
  [() => firls2(400, () => 1), /to 100/],
  [() => freqz2([[1, 2], [3]]), /equally long/],
  [() => freqz2([[1]], [3]), /Nyquist/],
  [() => zerophase2([[1, 2]]), /no symmetry along n2/],
])("a bad 2-D call is refused: %#", (call, message) => expect(call).toThrow(message));
