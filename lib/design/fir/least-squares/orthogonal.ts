import { gapsBetween } from "../band-integrals.js";
import type { Band } from "../bands.js";
import type { LinearPhase } from "../linear-phase.js";
import { type ErrorTerm, errorTerms, firstWave } from "./quadrature.js";
import { advance, type Fit } from "./recurrence.js";

/**
 * The weight of the gaps, relative to the lightest band. Without it, rounding errors would choose the gain there. At
 * about the square of the rounding error, it changes nothing that double precision can see in the bands.
 */
const GAP_WEIGHT = 1e-28;

/** The squared error over the bands, and the faint terms that hold the gaps. */
export function heldTerms(caller: string, shape: LinearPhase, bands: readonly Band[]): [ErrorTerm[], ErrorTerm[]] {
  const lightest = Math.min(...bands.map(({ low, high, weight }) => weight((low + high) / 2)));
  return [errorTerms(caller, shape, bands), errorTerms(caller, shape, gapsBetween(bands, GAP_WEIGHT * lightest))];
}

/** ‖p‖², ⟨y·p, p⟩ and ⟨residual, p⟩. */
function innerProducts(y: Float64Array, p: Float64Array, residual: Float64Array): [number, number, number] {
  let norm = 0;
  let moment = 0;
  let projection = 0;
  for (let i = 0; i < y.length; i++) {
    const square = p[i] * p[i];
    norm += square;
    moment += square * y[i];
    projection += residual[i] * p[i];
  }
  return [norm, moment, projection];
}

/** The recurrence applied to the values at the nodes. It also takes `share` of pₖ out of the residual. */
function advanceValues(
  [y, previous, current, residual]: readonly Float64Array[],
  alpha: number,
  beta: number,
  share: number,
): void {
  for (let i = 0; i < y.length; i++) {
    const value = current[i];
    previous[i] = (y[i] - alpha) * value - beta * previous[i];
    residual[i] -= share * value;
  }
}

/**
 * Builds the orthogonal polynomials from their values at quadrature nodes (the Stieltjes procedure). It never forms
 * the normal equations, which square the condition number, so it reaches errors near 1e-14 where they stop at 1e-8.
 */
export function fitAtNodes(caller: string, shape: LinearPhase, bands: readonly Band[]): Fit {
  const [inBands, inGaps] = heldTerms(caller, shape, bands);
  const terms = [...inBands, ...inGaps];
  const column = (): Float64Array => new Float64Array(terms.length);
  const [y, residual] = [column(), column()];
  let [previousValues, values] = [column(), column()];
  terms.forEach(({ f, weight, desired }, i) => {
    y[i] = 2 * Math.cos(Math.PI * f);
    values[i] = Math.sqrt(weight) * firstWave(shape, f);
    residual[i] = Math.sqrt(weight) * desired;
  });
  let [previous, current] = [new Float64Array(shape.count + 2), new Float64Array(shape.count + 2)];
  const sum = new Float64Array(shape.count + 2);
  current[0] = 1;
  let previousNorm = Number.POSITIVE_INFINITY;

  for (let k = 0; k < shape.count; k++) {
    const [norm, moment, projection] = innerProducts(y, values, residual);
    const [alpha, beta, share] = [moment / norm, norm / previousNorm, projection / norm];
    advance(shape, k, [previous, current, sum], alpha, beta, share);
    advanceValues([y, previousValues, values, residual], alpha, beta, share);
    [previous, current, previousValues, values, previousNorm] = [current, previous, values, previousValues, norm];
  }
  const squaredError = residual.subarray(0, inBands.length).reduce((total, value) => total + value * value, 0);
  return { coefficients: sum.subarray(0, shape.count), squaredError };
}
