import { projections, straightBand } from "../band-integrals.js";
import type { Band } from "../bands.js";
import { type LinearPhase, linearPhase } from "../linear-phase.js";
import { advance, type Fit, heaviestWeight, reflection } from "./recurrence.js";

/** Closed-form integrals carry rounding errors, which the equations amplify by their condition number. */
const WORST_CONDITION = 1e4;

/** ⟨φ₀, φₗ⟩, the first row of the normal equations continued to twice its length. A product of waves is a sum. */
function firstRow(shape: LinearPhase, bands: readonly Band[]): Float64Array {
  const weights = bands.map(({ low, high, weight }) => straightBand(low, high, weight(low)));
  const moments = projections(linearPhase(4 * shape.count + 4), weights); // ∫ W·cos(lω) df
  const row = new Float64Array(2 * shape.count + 1);
  const [shift, sign] = [2 * shape.offset, shape.antisymmetric ? -1 : 1];
  for (let l = 0; l < row.length; l++) row[l] = (moments[l] + sign * moments[l + shift]) / 2;
  return row;
}

/** ∫ W·D² df. */
function targetEnergy(bands: readonly Band[]): number {
  return bands.reduce((sum, { low, high, desired, weight }) => {
    const [start, end] = [desired(low), desired(high)];
    return sum + (weight(low) * (high - low) * (start * start + start * end + end * end)) / 3;
  }, 0);
}

/** The recurrence applied to the inner products ⟨pₖ, φₗ⟩, for from ≤ l < to. */
function advanceRow(
  previous: Float64Array,
  row: Float64Array,
  from: number,
  to: number,
  alpha: number,
  beta: number,
): void {
  let below = row[from - 1];
  let here = row[from];
  for (let l = from; l < to; l++) {
    const above = row[l + 1];
    previous[l] = below + above - alpha * here - beta * previous[l];
    below = here;
    here = above;
  }
}

/**
 * Solves the normal equations from their closed-form entries, for straight bands. The matrix is Toeplitz plus Hankel,
 * so one row determines the recurrence (the modified Chebyshev algorithm). Gives nothing if it is ill-conditioned.
 */
export function fitClosedForm(shape: LinearPhase, bands: readonly Band[]): Fit | undefined {
  const { count } = shape;
  const targets = projections(shape, bands);
  const heaviest = heaviestWeight(bands);
  let row = firstRow(shape, bands);
  let previousRow: Float64Array = new Float64Array(row.length);
  let [previous, current] = [new Float64Array(count + 2), new Float64Array(count + 2)];
  const sum = new Float64Array(count + 2);
  current[0] = 1;
  let previousNorm = Number.POSITIVE_INFINITY;
  let squaredError = targetEnergy(bands);
  const [first, second] = reflection(shape);

  for (let k = 0; k < count; k++) {
    let projection = 0;
    let size = 0;
    for (let j = 0; j <= k; j++) {
      projection += current[j] * targets[j];
      size += current[j] * current[j];
    }
    const norm = current[k] * row[k];
    // Large coefficients that are small on the bands: this ratio is a lower bound on the condition number.
    if (!(heaviest * size < WORST_CONDITION * norm)) return undefined;
    const beta = norm / previousNorm;
    const below = k === 0 ? first * row[0] + second * row[1] : 0;
    const alpha = (row[k + 1] + below - beta * previousRow[k]) / row[k];
    advance(shape, k, [previous, current, sum], alpha, beta, projection / norm);
    advanceRow(previousRow, row, k + 1, row.length - 1 - k, alpha, beta);
    squaredError -= (projection * projection) / norm;
    [previous, current, previousRow, row, previousNorm] = [current, previous, row, previousRow, norm];
  }
  return { coefficients: sum.subarray(0, count), squaredError: Math.max(squaredError, 0) };
}
