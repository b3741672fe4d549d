import { onUnitCircle } from "../../../filter/evaluate.js";
import { dot } from "../../../numeric/arrays.js";
import { horner, product } from "../../../numeric/horner.js";
import { orthogonalWorkspace } from "../../../numeric/simd/orthogonal.js";
import type { Samples } from "../../../numeric/validate.js";
import { gapsBetween } from "../band-integrals.js";
import type { Band } from "../bands.js";
import type { LinearPhase } from "../linear-phase.js";
import { type ErrorTerm, errorTerms, firstWave } from "./quadrature.js";
import { type Fit, heaviestWeight, Recurrence } from "./recurrence.js";

/**
 * The weight of the gaps, relative to the heaviest band. Without it, rounding errors would choose the gain there. At
 * about the square of the rounding error, it changes nothing that double precision can see in the bands.
 */
const GAP_WEIGHT = 1e-28;

/** The squared error over the bands, and the faint terms that hold the gaps. */
export function heldTerms(caller: string, shape: LinearPhase, bands: readonly Band[]): [ErrorTerm[], ErrorTerm[]] {
  return [
    errorTerms(caller, shape, bands),
    errorTerms(caller, shape, gapsBetween(bands, GAP_WEIGHT * heaviestWeight(bands))),
  ];
}

/**
 * Builds the orthogonal polynomials from their values at the nodes (the Stieltjes procedure), and projects `targets`
 * on them. The targets, and the residuals left over, are multiplied by the square root of the weight.
 */
function project(
  shape: LinearPhase,
  terms: readonly ErrorTerm[],
  targets: Samples,
): { coefficients: Float64Array; residuals: Float64Array } {
  const count = terms.length; // even, as every panel's is
  const { heap, loops } = orthogonalWorkspace(4 * count + 6);
  const [y, residual, sums] = [0, count, 4 * count]; // places in the heap
  let [previousValues, values] = [2 * count, 3 * count];
  terms.forEach(({ f, weight }, i) => {
    heap[y + i] = 2 * Math.cos(Math.PI * f);
    heap[residual + i] = targets[i];
    heap[values + i] = Math.sqrt(weight) * firstWave(shape, f);
    heap[previousValues + i] = 0;
  });
  // A step from nothing, with β = −1, leaves p₀ as it is and takes its inner products.
  loops.step(y, values, previousValues, residual, sums, count, 0, -1, 0);
  const total = (which: number): number => heap[sums + 2 * which] + heap[sums + 2 * which + 1];
  const recurrence = new Recurrence(shape);
  let previousNorm = Number.POSITIVE_INFINITY;

  for (let k = 0; k < shape.count; k++) {
    const norm = total(0);
    const [alpha, beta, share] = [total(1) / norm, norm / previousNorm, total(2) / norm];
    recurrence.advance(k, alpha, beta, share);
    loops.step(y, previousValues, values, residual, sums, count, alpha, beta, share);
    [previousValues, values, previousNorm] = [values, previousValues, norm];
  }
  return { coefficients: recurrence.amplitude(), residuals: heap.slice(residual, residual + count) };
}

/** The weighted residual that these coefficients really leave at a node. */
function residualOf(shape: LinearPhase, coefficients: Float64Array): (term: ErrorTerm) => number {
  const descending = coefficients.slice().reverse();
  return ({ f, weight, desired }) => {
    const z = onUnitCircle(f);
    const { re, im } = product(horner(descending, z.re, z.im), onUnitCircle(shape.offset * f));
    return Math.sqrt(weight) * (desired - (shape.antisymmetric ? im : re));
  };
}

/** Spot-checks the coefficients. With very wide gaps, partial sums can grow huge and cancel, which costs them digits. */
function hasDrifted(
  shape: LinearPhase,
  terms: readonly ErrorTerm[],
  { coefficients, residuals }: ReturnType<typeof project>,
): boolean {
  const residualAt = residualOf(shape, coefficients);
  const rounding = GAP_WEIGHT * dot(coefficients, coefficients);
  let [drift, allowed] = [0, 0];
  for (let i = 15; i < terms.length; i += 31) {
    drift += (residualAt(terms[i]) - residuals[i]) ** 2;
    allowed += 1e-8 * residuals[i] ** 2 + rounding * terms[i].weight;
  }
  return drift > allowed;
}

/**
 * Least squares at quadrature nodes. It never forms the normal equations, which square the condition number, so it
 * reaches errors near 1e-14 where they stop at 1e-8.
 */
export function fitAtNodes(caller: string, shape: LinearPhase, bands: readonly Band[]): Fit {
  const [inBands, inGaps] = heldTerms(caller, shape, bands);
  const terms = inBands.concat(inGaps);
  const first = project(
    shape,
    terms,
    terms.map(({ weight, desired }) => Math.sqrt(weight) * desired),
  );
  let { coefficients, residuals } = first;
  if (hasDrifted(shape, terms, first)) {
    // Iterative refinement: fit what is really left over, for as long as that helps.
    residuals = Float64Array.from(terms, residualOf(shape, coefficients));
    for (let round = 0; round < 6; round++) {
      const correction = project(shape, terms, residuals).coefficients;
      const better = coefficients.map((value, k) => value + correction[k]);
      const left = Float64Array.from(terms, residualOf(shape, better));
      const ratio = dot(left, left) / dot(residuals, residuals);
      if (ratio < 1) [coefficients, residuals] = [better, left];
      if (!(ratio < 0.9)) break;
    }
  }
  const misfit = residuals.subarray(0, inBands.length);
  return { coefficients, squaredError: dot(misfit, misfit) };
}

/** A warning if the error is so small beside the coefficients that rounding, not the order, has set it. */
export function precisionWarnings(bands: readonly Band[], { coefficients, squaredError }: Fit): string[] {
  const floor = 1e4 * GAP_WEIGHT * heaviestWeight(bands) * dot(coefficients, coefficients);
  if (squaredError >= floor || gapsBetween(bands).length === 0) return [];
  return [
    "Double precision, not the order, limits this design: its error is near the rounding error of its taps. " +
      "A lower order or narrower gaps between the bands will do as well.",
  ];
}
