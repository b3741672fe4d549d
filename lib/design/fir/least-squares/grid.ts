import { tf, withDetails } from "../../../filter/filter.js";
import { refuse, requireFinite, requireOptions, requireSamples, type Samples } from "../../../numeric/validate.js";
import { type FrequencyCurve, normalise, parseAntisymmetry } from "../bands.js";
import { coefficientEquations } from "../constraints.js";
import { linearPhase, requireOrder, tapsFromCoefficients } from "../linear-phase.js";
import { fitDense, MAX_DENSE_ORDER, residualsOf, sumOfSquares } from "./dense.js";
import type { ConstrainedBandOptions, LeastSquaresFilter } from "./firls.js";

const MOST_ENTRIES = 50_000_000;

/** The options of `firlsGrid`. */
export interface FirlsGridOptions extends Pick<ConstrainedBandOptions, "type" | "fs" | "constraints"> {
  /** What multiplies the squared error at each frequency. The default is 1; a 0 leaves the frequency out. */
  weights?: Samples | FrequencyCurve;
}

/** One value for each frequency of a grid, from a list or a function. */
export function onGrid<T>(caller: string, name: string, f: Samples, values: ArrayLike<T> | ((f: number) => T)): T[] {
  if (typeof values === "function") return Array.from(f, (frequency) => values(frequency));
  if (values?.length !== f.length) {
    refuse(
      caller,
      `${name} needs a value for each of the ${f.length} frequencies, but has ${values?.length ?? "none"}.`,
    );
  }
  return Array.from(values);
}

export function gridWeights(caller: string, f: Samples, weights: FirlsGridOptions["weights"] = () => 1): number[] {
  const values = onGrid(caller, "weights", f, weights);
  values.forEach((weight, i) => {
    if (requireFinite(caller, `weights[${i}]`, weight) >= 0) return;
    refuse(caller, `weights[${i}] must be 0 or more, but is ${weight}.`);
  });
  return values;
}

/** Refuses a grid that gives too few equations to fix the unknowns, or too many to hold in memory. */
export function requireGridSize(caller: string, equations: number, unknowns: number): void {
  if (equations < Math.max(unknowns, 1)) {
    refuse(
      caller,
      `the grid gives ${equations} equation(s) for ${unknowns} unknowns. Add frequencies, or lower the order.`,
    );
  }
  if (equations * unknowns > MOST_ENTRIES) {
    refuse(
      caller,
      `${equations} equations in ${unknowns} unknowns pass the limit of ${MOST_ENTRIES} entries. Thin the grid.`,
    );
  }
}

/**
 * The linear-phase FIR filter of order `n` that minimises Σ W·(a − A)² over the frequencies `f`. Where `firls` takes
 * bands, this takes samples, such as a measured response.
 *
 * @example firlsGrid(2, [0, 0.5, 1], [1, 0.5, 0]).b // [0.25, 0.5, 0.25]
 */
export function firlsGrid(
  n: number,
  f: Samples,
  a: Samples | FrequencyCurve,
  options: FirlsGridOptions = {},
): LeastSquaresFilter {
  const caller = "firlsGrid";
  requireOptions(caller, options, ["weights", "type", "fs", "constraints"]);
  const type = parseAntisymmetry(caller, options.type);
  const shape = linearPhase(requireOrder(caller, n, type ? 1 : 0, MAX_DENSE_ORDER), type);
  const frequencies = normalise(caller, "f", f, options.fs);
  const desired = requireSamples(caller, "a", onGrid(caller, "a", f, a));
  const weights = gridWeights(caller, f, options.weights);
  const terms = frequencies
    .map((f, i) => ({ f, weight: weights[i], desired: desired[i] }))
    .filter((term) => term.weight > 0);
  const equations = coefficientEquations(caller, shape, options.constraints, options.fs);
  requireGridSize(caller, terms.length, shape.count - equations.length);
  const residuals = residualsOf(shape, terms);
  const coefficients = fitDense(caller, residuals, equations);
  return withDetails(tf(tapsFromCoefficients(shape, coefficients)), {
    squaredError: sumOfSquares(residuals, coefficients),
  });
}
