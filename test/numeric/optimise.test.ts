import { expect, test } from "vitest";
import { fminbnd, fminsearch, fzero } from "../../lib/index.js";
import { expectNear } from "../filter/support.js";

test("fminbnd finds smooth minima, corners and ends", () => {
  expect(fminbnd(Math.cos, 1, 5).x).toBeCloseTo(Math.PI, 7);
  expect(fminbnd((x) => Math.abs(x - 0.3), 0, 1).x).toBeCloseTo(0.3, 9);
  expect(fminbnd((x) => x, 2, 3)).toEqual({ x: 2, value: 2 });
});

test("fzero reaches full precision, also at a flat root and at a jump", () => {
  expectNear([fzero((x) => Math.exp(x) - 2, -50, 50)], [Math.LN2], 4e-16);
  expectNear([fzero((x) => (x - 1) ** 9, 0, 5)], [1], 4e-16);
  expectNear([fzero((x) => (x < 0.1 ? 1 : -1), 0, 5)], [0.1], 4e-16);
});

test("fminsearch gets along Rosenbrock's valley in six dimensions", () => {
  const valley = (x) =>
    x.slice(1).reduce((total, next, i) => total + 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0);
  expectNear(fminsearch(valley, [0, 0, 0, 0, 0, 0]).x, [1, 1, 1, 1, 1, 1], 1e-6);
});

test("a search that cannot succeed says why", () => {
  expect(() => fzero((x) => x * x + 1, -1, 1)).toThrow(/signs differ/);
  expect(() => fminbnd(() => Number.NaN, 0, 1)).toThrow(/gave NaN/);
  expect(() => fminsearch(([x]) => x, [0])).toThrow(/no minimum/);
});
