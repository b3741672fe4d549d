import { expect, test } from "vitest";
import { lstsq, solve } from "../../lib/index.js";
import { expectNear, reference } from "../filter/support.js";

test("lstsq gives NumPy's shortest solution for tall, wide and rank-deficient systems", () => {
  for (const { A, b, x } of reference.systems) expectNear(lstsq(A, b), x, 1e-11);
});

test("solve does not take a choice of units for singularity", () => {
  const [x, y] = solve(
    [
      [2e100, 1e130],
      [1e-120, 3e-90],
    ],
    [3e100, 5e-120],
  );
  expectNear([x, y * 1e30], [0.8, 1.4], 1e-14);
});

test("a singular or misshapen system is refused, with a way out", () => {
  expect(() =>
    solve(
      [
        [1, 2],
        [2, 4],
      ],
      [1, 2],
    ),
  ).toThrow(/singular.*lstsq/);
  expect(() => solve([[1, 2]], [1])).toThrow(/square/);
  expect(() => lstsq([[1, 2], [3]], [1, 2])).toThrow(/A\[1\] has 1/);
  expect(() => lstsq([[1], [3]], [1])).toThrow(/2 rows/);
});
