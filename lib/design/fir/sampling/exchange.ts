import { dot, maxAbs, sequence } from "../../../numeric/arrays.js";
import { leastSquares } from "../../../numeric/linear.js";
import { orthonormalise, transpose } from "../matrices.js";

/** The condition normal · (x, t) ≥ floor. */
interface HalfSpace {
  readonly normal: number[];
  readonly floor: number;
}

/**
 * The x, each within ±bound, that minimises the largest |error[i] + Σ columns[j][i]·x[j]|; nothing if rounding stops
 * the search. This is the dual simplex method for a few unknowns: keep one more active condition than unknowns, and
 * swap the worst-broken one in until none is broken. Unlike the Remez exchange, it needs no alternation.
 * From the index `twoSided` on, an error counts only if it is positive. The least possible peak only rises
 * during the search, which gives nothing as soon as that passes `ceiling`.
 */
export function minimisePeak(
  error: readonly number[],
  columns: readonly number[][],
  bound: number,
  { twoSided = error.length, ceiling = Infinity }: { twoSided?: number; ceiling?: number } = {},
): number[] | undefined {
  const count = columns.length;
  const unit = (j: number, sign = 1): number[] => sequence(count + 1, (i) => (i === j ? sign : 0));
  const atPoint = (i: number, sign: number): HalfSpace => ({
    normal: [...columns.map((column) => -sign * column[i]), 1],
    floor: sign * error[i],
  });
  const atBound = (j: number, sign: number): HalfSpace => ({ normal: unit(j, sign), floor: -bound });
  const active = [...columns.map((column, j) => atBound(j, column[0] < 0 ? -1 : 1)), atPoint(0, 1)];
  // Many multipliers can be 0 at once, and the search would wander among them. A second objective breaks such ties.
  const tieBreaker = sequence(count + 1, (j) => active.reduce((sum, { normal }) => sum + normal[j], 0));

  for (let iteration = 0; iteration < 200 * (count + 1); iteration++) {
    const { x: vertex, rank } = leastSquares(
      active.map(({ normal }) => normal),
      active.map(({ floor }) => floor),
    );
    if (rank <= count) return undefined;
    if (vertex[count] > ceiling) return undefined;
    const errors = error.slice();
    columns.forEach((column, j) => {
      for (let i = 0; i < errors.length; i++) errors[i] += column[i] * vertex[j];
    });
    let worst = 0;
    for (let i = 1; i < errors.length; i++) {
      if ((i < twoSided ? Math.abs(errors[i]) : errors[i]) > Math.abs(errors[worst])) worst = i;
    }
    const stray = vertex.slice(0, count).findIndex((value) => Math.abs(value) > bound * (1 + 1e-6));
    const entering =
      stray >= 0 ? atBound(stray, -Math.sign(vertex[stray])) : atPoint(worst, errors[worst] < 0 ? -1 : 1);
    if (entering.floor - dot(entering.normal, vertex) <= 1e-7 * vertex[count] + 2e-15 * bound)
      return vertex.slice(0, count);

    // The condition to leave is the first whose multiplier would turn negative.
    const transposed = transpose(active.map(({ normal }) => normal));
    const [multipliers, change] = [unit(count), entering.normal].map((b) => leastSquares(transposed, b).x);
    const ratios = change.map((rate, i) =>
      rate > 1e-9 ? Math.max(multipliers[i], 0) / rate : Number.POSITIVE_INFINITY,
    );
    const tied = ratios.flatMap((ratio, i) => (ratio < Infinity && multipliers[i] < 1e-13 ? [i] : []));
    const second = tied.length > 1 ? leastSquares(transposed, tieBreaker).x : undefined;
    const leaving = second
      ? tied.reduce((best, i) => (second[i] / change[i] < second[best] / change[best] ? i : best))
      : ratios.indexOf(Math.min(...ratios));
    active[leaving] = entering;
  }
  return undefined;
}

/** The same with no bound on x, and accurate for nearly dependent columns; nothing if rounding leaves x open. */
export function minimisePeakFreely(error: readonly number[], columns: readonly number[][]): number[] | undefined {
  const moves = orthonormalise(columns);
  if (moves.length < columns.length) return undefined;
  // Start from the least-squares solution, with its error scaled to a peak of 1. No better one is far from it.
  const start = moves.map(({ effect }) => -dot(effect, error));
  const rest = error.map((value, i) => moves.reduce((sum, { effect }, j) => sum + start[j] * effect[i], value));
  const scale = maxAbs(rest) || 1;
  const steps = minimisePeak(
    rest.map((value) => value / scale),
    moves.map(({ effect }) => effect),
    2 * Math.sqrt(error.length),
  );
  if (!steps) return undefined;
  const amounts = steps.map((step, j) => start[j] + scale * step);
  return transpose(moves.map(({ direction }) => direction)).map((row) => dot(row, amounts));
}
