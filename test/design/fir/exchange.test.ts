import { expect, test } from "vitest";
import { minimisePeak } from "../../../lib/design/fir/sampling/exchange.js";
import { linspace, sequence } from "../../../lib/numeric/arrays.js";

test("a first point that no unknown can move does not stall the search", () => {
  // The best x¹¹ + Σ cⱼ·xʲ on [−1, 1] is the Chebyshev polynomial T₁₁ / 2¹⁰, and no power moves x = 0.
  const points = linspace(0, 1, 2001);
  const power = (exponent: number) => points.map((x) => x ** exponent);
  const columns = sequence(10, (j) => power(j + 1));
  const mirrored = (values: number[], sign: number) => [...values, ...values.map((value) => sign * value)];
  const best = minimisePeak(
    mirrored(power(11), -1),
    columns.map((column, j) => mirrored(column, j % 2 ? 1 : -1)),
    4,
  );
  for (const [j, c] of [-11, 0, 220, 0, -1232, 0, 2816, 0, -2816, 0].entries())
    expect(best?.[j]).toBeCloseTo(c / 1024, 3);
});

test("one-sided errors count only when positive, and a ceiling that cannot be met gives nothing", () => {
  const [error, columns] = [[-1, 0, -50], [[1, 1, 1]]];
  expect(minimisePeak(error, columns, 100, { twoSided: 2 })?.[0]).toBeCloseTo(0.5, 12);
  expect(minimisePeak(error, columns, 100, { twoSided: 2, ceiling: 0.4 })).toBeUndefined();
});
