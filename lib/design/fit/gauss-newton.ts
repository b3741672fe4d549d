import { leastSquares } from "../../numeric/linear.js";

/** One error of a fit, with its weight and its derivative by each parameter. */
export interface ErrorTerm {
  readonly error: number;
  readonly weight: number;
  readonly slopes: readonly number[];
}

/** A fit's errors for given parameters, or nothing if those are out of bounds. */
type Errors = (parameters: number[]) => ErrorTerm[] | undefined;

export interface Descent {
  readonly parameters: number[];
  readonly norm: number;
  /** False if the iterations ran out while the norm was still falling. */
  readonly settled: boolean;
}

/** (Σ weight·|error|^power)^(1/power), scaled so that a high power does not overflow. */
export function normOf(terms: readonly ErrorTerm[], power: number): number {
  const peak = terms.reduce((most, { error }) => Math.max(most, Math.abs(error)), 0);
  if (peak === 0 || power === Infinity) return peak;
  const total = terms.reduce((sum, { error, weight }) => sum + weight * Math.abs(error / peak) ** power, 0);
  return peak * total ** (1 / power);
}

/** Newton's step for Σ weight·|error|^power with each error taken as linear, shortened by `damping`. */
function dampedStep(terms: readonly ErrorTerm[], norm: number, power: number, damping: number): number[] {
  const rows: number[][] = [];
  const targets: number[] = [];
  let steepest = 0;
  for (const { error, weight, slopes } of terms) {
    const factor = Math.sqrt(weight * Math.abs(error / norm) ** (power - 2));
    const row = slopes.map((slope) => factor * slope);
    for (const value of row) steepest = Math.max(steepest, Math.abs(value));
    rows.push(row);
    targets.push((-factor * error) / (power - 1));
  }
  const { slopes } = terms[0];
  for (let i = 0; i < slopes.length; i++) {
    rows.push(slopes.map((_, j) => (j === i ? damping * steepest : 0)));
    targets.push(0);
  }
  return leastSquares(rows, targets).x;
}

/**
 * Walks downhill from `start` to a local minimum of the errors' norm, by the method of Levenberg and Marquardt: a step
 * that helps makes the next one bolder, and one that does not is tried again shorter.
 */
export function gaussNewton(errors: Errors, start: number[], power: number, iterations: number): Descent {
  let parameters = start;
  let terms = errors(start);
  if (!terms) return { parameters, norm: Infinity, settled: true };
  let norm = normOf(terms, power);
  let damping = 0.1;
  let normTenStepsAgo = Infinity;
  for (let i = 0; i < iterations; i++) {
    if (norm === 0 || damping > 1e6) return { parameters, norm, settled: true };
    if (i === iterations - 10) normTenStepsAgo = norm;
    const step = dampedStep(terms, norm, power, damping);
    const trial = parameters.map((value, k) => value + step[k]);
    const trialTerms = errors(trial);
    const trialNorm = trialTerms ? normOf(trialTerms, power) : Infinity;
    const gain = 1 - trialNorm / norm;
    if (trialTerms && gain > 0) [parameters, terms, norm] = [trial, trialTerms, trialNorm];
    if (Math.abs(gain) < 1e-12) return { parameters, norm, settled: true };
    damping = gain > 0 ? Math.max(damping / 3, 1e-14) : damping * 2;
  }
  return { parameters, norm, settled: norm > 0.9999 * normTenStepsAgo };
}
