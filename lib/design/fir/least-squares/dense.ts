import { dot } from "../../../numeric/arrays.js";
import { lstsq } from "../../../numeric/linear.js";
import { type Equation, eliminate } from "../constraints.js";
import { basisAt, type LinearPhase } from "../linear-phase.js";
import type { ErrorTerm } from "./quadrature.js";

/** The highest order of the designs that factor a full matrix, in time that grows as its cube. */
export const MAX_DENSE_ORDER = 4000;

/** One term (row · x − target)² of a sum of squares. */
export interface Residual {
  readonly row: number[];
  readonly target: number;
}

export function residualsOf(shape: LinearPhase, terms: readonly ErrorTerm[]): Residual[] {
  return terms.map(({ f, weight, desired }) => {
    const root = Math.sqrt(weight);
    return { row: basisAt(shape, f).map((value) => root * value), target: root * desired };
  });
}

export function sumOfSquares(residuals: readonly Residual[], x: readonly number[]): number {
  return residuals.reduce((sum, { row, target }) => sum + (dot(row, x) - target) ** 2, 0);
}

/**
 * Minimises a sum of squares subject to equations. Eliminating them gives the same answer as Lagrange multipliers,
 * without the inverse of the normal matrix, and leaves a fixed tap exact.
 */
export function fitDense(caller: string, residuals: readonly Residual[], equations: readonly Equation[]): number[] {
  const { reduce, expand } = eliminate(caller, residuals[0].row.length, equations);
  const reduced = residuals.map(({ row, target }) => reduce(row, target));
  if (reduced[0].row.length === 0) return expand([]);
  return expand(
    lstsq(
      reduced.map(({ row }) => row),
      reduced.map(({ target }) => target),
    ),
  );
}
