import { dot } from "../../../numeric/arrays.js";
import { orthogonalWorkspace } from "../../../numeric/simd/orthogonal.js";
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

function lightestWeight(bands: readonly Band[]): number {
  return Math.min(...bands.map(({ low, high, weight }) => weight((low + high) / 2)));
}

/** The squared error over the bands, and the faint terms that hold the gaps. */
export function heldTerms(caller: string, shape: LinearPhase, bands: readonly Band[]): [ErrorTerm[], ErrorTerm[]] {
  return [
    errorTerms(caller, shape, bands),
    errorTerms(caller, shape, gapsBetween(bands, GAP_WEIGHT * lightestWeight(bands))),
  ];
}

/**
 * Builds the orthogonal polynomials from their values at quadrature nodes (the Stieltjes procedure). It never forms
 * the normal equations, which square the condition number, so it reaches errors near 1e-14 where they stop at 1e-8.
 */
export function fitAtNodes(caller: string, shape: LinearPhase, bands: readonly Band[]): Fit {
  const [inBands, inGaps] = heldTerms(caller, shape, bands);
  const terms = inBands.concat(inGaps);
  const count = terms.length; // even, as every panel's is
  const { heap, loops } = orthogonalWorkspace(4 * count + 6);
  const [y, residual, sums] = [0, count, 4 * count]; // places in the heap
  let [previousValues, values] = [2 * count, 3 * count];
  terms.forEach(({ f, weight, desired }, i) => {
    heap[y + i] = 2 * Math.cos(Math.PI * f);
    heap[residual + i] = Math.sqrt(weight) * desired;
    heap[values + i] = Math.sqrt(weight) * firstWave(shape, f);
    heap[previousValues + i] = 0;
  });
  // A step from nothing, with β = −1, leaves p₀ as it is and takes its inner products.
  loops.step(y, values, previousValues, residual, sums, count, 0, -1, 0);
  const total = (which: number): number => heap[sums + 2 * which] + heap[sums + 2 * which + 1];
  let [previous, current] = [new Float64Array(shape.count + 2), new Float64Array(shape.count + 2)];
  const sum = new Float64Array(shape.count + 2);
  current[0] = 1;
  let previousNorm = Number.POSITIVE_INFINITY;

  for (let k = 0; k < shape.count; k++) {
    const norm = total(0);
    const [alpha, beta, share] = [total(1) / norm, norm / previousNorm, total(2) / norm];
    advance(shape, k, [previous, current, sum], alpha, beta, share);
    loops.step(y, previousValues, values, residual, sums, count, alpha, beta, share);
    [previous, current, previousValues, values, previousNorm] = [current, previous, values, previousValues, norm];
  }
  const misfit = heap.subarray(residual, residual + inBands.length);
  return { coefficients: sum.subarray(0, shape.count), squaredError: dot(misfit, misfit) };
}

/** A warning if the error is so small beside the coefficients that rounding, not the order, has set it. */
export function precisionWarnings(bands: readonly Band[], { coefficients, squaredError }: Fit): string[] {
  const floor = 1e4 * GAP_WEIGHT * lightestWeight(bands) * dot(coefficients, coefficients);
  if (squaredError >= floor || gapsBetween(bands).length === 0) return [];
  return [
    "Double precision, not the order, limits this design: its error is near the rounding error of its taps. " +
      "A lower order or narrower gaps between the bands will do as well.",
  ];
}
