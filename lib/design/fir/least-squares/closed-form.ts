import { projections, straightBand } from "../band-integrals.js";
import type { Band } from "../bands.js";
import { type LinearPhase, linearPhase } from "../linear-phase.js";
import { type Fit, heaviestWeight, Recurrence, reflection } from "./recurrence.js";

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

/**
 * Solves the normal equations from their closed-form entries, for straight bands. The matrix is Toeplitz plus Hankel,
 * so one row determines the recurrence (the modified Chebyshev algorithm). Gives nothing if it is ill-conditioned.
 */
export function fitClosedForm(shape: LinearPhase, bands: readonly Band[]): Fit | undefined {
  const { count } = shape;
  const heaviest = heaviestWeight(bands);
  const rowLength = 2 * count + 1;
  const recurrence = new Recurrence(shape, 3 * (rowLength + 3));
  const { heap, loops, spare: targets } = recurrence;
  // The places of the inner products ⟨pₖ, φₗ⟩ and ⟨pₖ₋₁, φₗ⟩, which obey the recurrence too.
  let row = targets + rowLength + 3;
  let previousRow = row + rowLength + 3;
  heap.set(projections(shape, bands), targets);
  heap.set(firstRow(shape, bands), row);
  let previousNorm = Number.POSITIVE_INFINITY;
  let squaredError = targetEnergy(bands);
  const [first, second] = reflection(shape);

  for (let k = 0; k < count; k++) {
    const { current } = recurrence;
    const projection = loops.dot(current, targets, k + 1);
    const norm = heap[current + k] * heap[row + k];
    // Large coefficients that are small on the bands: this ratio is a lower bound on the condition number.
    if (!(heaviest * loops.dot(current, current, k + 1) < WORST_CONDITION * norm)) return undefined;
    const beta = norm / previousNorm;
    const below = k === 0 ? first * heap[row] + second * heap[row + 1] : 0;
    const alpha = (heap[row + k + 1] + below - beta * heap[previousRow + k]) / heap[row + k];
    recurrence.advance(k, alpha, beta, projection / norm);
    loops.recur(previousRow + k + 1, row + k + 1, rowLength - 2 * (k + 1), alpha, beta);
    squaredError -= (projection * projection) / norm;
    [previousRow, row, previousNorm] = [row, previousRow, norm];
  }
  return { coefficients: recurrence.amplitude(), squaredError: Math.max(squaredError, 0) };
}
