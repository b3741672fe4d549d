import { expect, test } from "vitest";
import { conv, firpm, polar, poly, roots, sequence } from "../../lib/index.js";
import { largestGap } from "../reference/running.js";

test("a long linear-phase filter, whose zeros come in reciprocal pairs, is rebuilt from them", () => {
  const { b } = firpm(400, [0, 0.2, 0.215, 1], [1, 1, 0, 0]);
  expect(
    largestGap(
      poly(roots(b)).map((c) => c * b[0]),
      b,
    ),
  ).toBeLessThan(1e-11);
});

test("double roots all round the circle expand to (x¹⁰⁰ + 1)²", () => {
  const once = sequence(100, (k) => polar(1, (Math.PI * (2 * k + 1)) / 100));
  const factor = sequence(101, (n) => Number(n % 100 === 0));
  expect(largestGap(poly([...once, ...once]), conv(factor, factor))).toBeLessThan(1e-11);
});
