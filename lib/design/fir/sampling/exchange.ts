import { dot, sequence } from "../../../numeric/arrays.js";
import { solve } from "../../../numeric/linear.js";

/** The condition normal · (x, t) ≥ floor. */
interface HalfSpace {
  readonly normal: number[];
  readonly floor: number;
}

/**
 * The x, each within ±bound, that minimises the largest |error[i] + Σ columns[j][i]·x[j]|; nothing if rounding stops
 * the search. This is the dual simplex method for a few unknowns: keep one more active condition than unknowns, and
 * swap the worst-broken one in until none is broken. Unlike the Remez exchange, it needs no alternation.
 */
export function minimisePeak(
  error: readonly number[],
  columns: readonly number[][],
  bound: number,
): number[] | undefined {
  const count = columns.length;
  const unit = (j: number, sign = 1): number[] => sequence(count + 1, (i) => (i === j ? sign : 0));
  const atPoint = (i: number, sign: number): HalfSpace => ({
    normal: [...columns.map((column) => -sign * column[i]), 1],
    floor: sign * error[i],
  });
  const atBound = (j: number, sign: number): HalfSpace => ({ normal: unit(j, sign), floor: -bound });
  const active = [...columns.map((column, j) => atBound(j, column[0] < 0 ? -1 : 1)), atPoint(0, 1)];

  for (let iteration = 0; iteration < 200 * (count + 1); iteration++) {
    const vertex = solve(
      active.map(({ normal }) => normal),
      active.map(({ floor }) => floor),
    );
    const errors = [...error];
    columns.forEach((column, j) => {
      for (let i = 0; i < errors.length; i++) errors[i] += column[i] * vertex[j];
    });
    const worst = errors.reduce((best, value, i) => (Math.abs(value) > Math.abs(errors[best]) ? i : best), 0);
    const stray = vertex.slice(0, count).findIndex((value) => Math.abs(value) > bound * (1 + 1e-6));
    const entering =
      stray >= 0 ? atBound(stray, -Math.sign(vertex[stray])) : atPoint(worst, errors[worst] < 0 ? -1 : 1);
    if (entering.floor - dot(entering.normal, vertex) <= 1e-7 * vertex[count] + 2e-15 * bound)
      return vertex.slice(0, count);

    // The condition to leave is the first whose multiplier would turn negative.
    const transposed = active.map((_, j) => active.map(({ normal }) => normal[j]));
    const [multipliers, change] = [solve(transposed, unit(count)), solve(transposed, entering.normal)];
    const ratios = change.map((rate, i) =>
      rate > 1e-9 ? Math.max(multipliers[i], 0) / rate : Number.POSITIVE_INFINITY,
    );
    active[ratios.indexOf(Math.min(...ratios))] = entering;
  }
  return undefined;
}
