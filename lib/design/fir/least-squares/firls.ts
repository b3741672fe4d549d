import { type Filter, tf, withDetails } from "../../../filter/filter.js";
import { refuse, type Samples } from "../../../numeric/validate.js";
import { type BandAmplitudes, type BandOptions, type BandProblem, parseBands } from "../bands.js";
import { coefficientEquations, type Equation, type FirConstraint } from "../constraints.js";
import { requireOrder, tapsFromCoefficients } from "../linear-phase.js";
import { overshootWarnings } from "../overshoot.js";
import { fitClosedForm } from "./closed-form.js";
import { fitDense, MAX_DENSE_ORDER, residualsOf, sumOfSquares } from "./dense.js";
import { fitAtNodes, heldTerms, precisionWarnings } from "./orthogonal.js";
import type { Fit } from "./recurrence.js";

const MAX_ORDER = 60_000;

/** The options of `firls` and `firlp`. */
export interface ConstrainedBandOptions extends BandOptions {
  /** Conditions to meet exactly. */
  constraints?: readonly FirConstraint[];
}

/** A least-squares design. */
export type LeastSquaresFilter = Filter & {
  /** The weighted squared error that was minimised: over bands, its integral with respect to ω; on a grid, its sum. */
  readonly squaredError: number;
};

export function requireWidths(caller: string, bands: readonly { low: number; high: number }[]): void {
  const empty = bands.findIndex(({ low, high }) => low === high);
  if (empty < 0) return;
  refuse(caller, `band ${empty + 1} has no width, so it adds nothing to the error. Widen it, or use { constraints }.`);
}

function fitConstrained({ shape, bands }: BandProblem, equations: readonly Equation[]): Fit {
  requireOrder("firls with constraints", shape.order, 0, MAX_DENSE_ORDER);
  const [inBands, inGaps] = heldTerms("firls", shape, bands).map((terms) => residualsOf(shape, terms));
  const coefficients = fitDense("firls", [...inBands, ...inGaps], equations);
  return { coefficients: Float64Array.from(coefficients), squaredError: sumOfSquares(inBands, coefficients) };
}

/** Takes the closed form where there is one and it is accurate, and otherwise integrates numerically. */
function fitBands(problem: BandProblem, equations: readonly Equation[]): Fit & { warnings: string[] } {
  const { shape, bands } = problem;
  const closed = equations.length === 0 && bands.every((band) => band.straight && !band.relative);
  const direct = closed ? fitClosedForm(shape, bands) : undefined;
  if (direct) return { ...direct, warnings: [] };
  const fit = equations.length > 0 ? fitConstrained(problem, equations) : fitAtNodes("firls", shape, bands);
  return { ...fit, warnings: precisionWarnings(bands, fit) };
}

/**
 * The linear-phase FIR filter of order `n` that minimises ∫ W·(D − A)² dω over the bands: a weight multiplies the
 * squared error. `f` holds two edges for each band and `a` the amplitude D at each edge. Bands may touch. The order
 * can be up to 60,000, or 4,000 with constraints.
 *
 * A differentiator's error is divided by the frequency, in cycles a sample, in each band that is not zero. Pass
 * `{ relative: false }` for the plain error.
 *
 * @example firls(30, [0, 0.4, 0.5, 1], [1, 1, 0, 0]).b[15] // 0.44847
 * @example firls(30, [0.08, 0.92], [1, 1], { type: "hilbert" }).b[16] // 0.63203
 * @example firls(30, [0, 0.45, 0.55, 1], [1, 1, 0, 0], { constraints: [{ nyquist: 2 }] }).b[15] // 0.5
 * @example firls(40, [0, 0.4, 0.5, 1], [(f) => 1 / sinc(f / 2), 0]).order // 40
 */
export function firls(
  n: number,
  f: Samples,
  a: BandAmplitudes,
  options: ConstrainedBandOptions = {},
): LeastSquaresFilter {
  const problem = parseBands("firls", n, f, a, options, {
    jumps: true,
    maxOrder: MAX_ORDER,
    extraOptions: ["constraints"],
  });
  requireWidths("firls", problem.bands);
  const equations = coefficientEquations("firls", problem.shape, options.constraints, options.fs);
  const { coefficients, squaredError, warnings } = fitBands(problem, equations);
  const taps = tapsFromCoefficients(problem.shape, coefficients);
  return withDetails(tf(taps), {
    squaredError: Math.PI * squaredError,
    warnings: [...overshootWarnings(problem, taps), ...warnings],
  });
}
