import { tf, withDetails } from "../../../filter/filter.js";
import { nyquistOf } from "../../../filter/frequencies.js";
import { sequence } from "../../../numeric/arrays.js";
import { type Complex, type ComplexLike, polar } from "../../../numeric/complex.js";
import {
  describe,
  isList,
  refuse,
  requireFinite,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../../numeric/validate.js";
import { type BandOptions, normalise, parseDesired, parseEdges, parseWeights } from "../bands.js";
import { type Equation, type TapConstraint, tapEquations } from "../constraints.js";
import { requireOrder } from "../linear-phase.js";
import { fitDense, MAX_DENSE_ORDER, sumOfSquares } from "./dense.js";
import { type LeastSquaresFilter, requireWidths } from "./firls.js";
import { type FirlsGridOptions, gridWeights, onGrid, requireGridSize } from "./grid.js";
import { quadrature } from "./quadrature.js";

/** Every tap is an unknown here, twice as many as with linear phase. */
export const MAX_ANY_PHASE_ORDER = MAX_DENSE_ORDER / 2;

/** The complex response wanted at a frequency, which comes in the units of `f`. */
export type ResponseCurve = (f: number) => ComplexLike | number;

/** The options of `cfirls`. */
export interface AnyPhaseOptions extends Pick<BandOptions, "weights" | "fs"> {
  /** Delays the response wanted by this many samples, whole or not. The default is 0. */
  delay?: number;
  /** Conditions on the taps, to meet exactly. */
  constraints?: readonly TapConstraint[];
}

interface ComplexTerm {
  readonly f: number;
  readonly weight: number;
  readonly desired: Complex;
}

function parseDelay(caller: string, delay: number | undefined): number {
  if (Math.abs(requireFinite(caller, "delay", delay ?? 0)) <= 2 * MAX_ANY_PHASE_ORDER) return delay ?? 0;
  return refuse(caller, `delay is ${delay} samples, far beyond any filter's last tap. It should lie from 0 to n.`);
}

/** A value of the response wanted, checked, and delayed. */
function delayed(caller: string, name: string, value: ComplexLike | number, f: number, delay: number): Complex {
  if (!(Number.isFinite(value) || (typeof value === "object" && Number.isFinite(value?.re + value?.im)))) {
    refuse(caller, `${name} must be a finite real or complex number, but is ${describe(value)}.`);
  }
  return polar(1, -Math.PI * f * delay).mul(value);
}

/** The taps are real, so the real and imaginary parts of Σ h[n]·e^(−jωn) − D are two real residuals. */
function fit(
  caller: string,
  order: number,
  terms: readonly ComplexTerm[],
  equations: readonly Equation[],
): LeastSquaresFilter {
  const residuals = terms.flatMap(({ f, weight, desired }) => {
    const root = Math.sqrt(weight);
    return [
      { row: sequence(order + 1, (n) => root * Math.cos(Math.PI * f * n)), target: root * desired.re },
      { row: sequence(order + 1, (n) => -root * Math.sin(Math.PI * f * n)), target: root * desired.im },
    ];
  });
  const taps = fitDense(caller, residuals, equations);
  return withDetails(tf(taps), { squaredError: sumOfSquares(residuals, taps) });
}

/**
 * The real FIR filter of order `n`, with no symmetry, that minimises ∫ W·|D − H|² dω over the bands. D is either an
 * amplitude for each edge, as in `firls`, or a function that gives the complex response; `delay` then delays it.
 * Amplitudes that are not all zero need a `delay`, since it sets their phase. The order can be up to 2,000.
 *
 * @example cfirls(30, [0, 0.3, 0.4, 1], [1, 1, 0, 0], { delay: 8 }).b[8] // 0.348
 * @example cfirls(2, [0, 1], (f) => polar(2, -Math.PI * f)).b[1] // 2.000
 * @example cfirls(15, [0, 0.7], [0, 0], { constraints: [{ tap: 0, value: 1 }] }).b[1] // -3.105
 */
export function cfirls(
  n: number,
  f: Samples,
  d: Samples | ResponseCurve,
  options: AnyPhaseOptions = {},
): LeastSquaresFilter {
  const caller = "cfirls";
  requireOptions(caller, options, ["delay", "weights", "fs", "constraints"]);
  const order = requireOrder(caller, n, 0, MAX_ANY_PHASE_ORDER);
  const nyquist = nyquistOf(caller, options.fs);
  const edges = parseEdges(caller, f, options.fs);
  const bands = edges.map(([low, high]) => ({ low, high }));
  requireWidths(caller, bands);
  const targets: ResponseCurve[] =
    typeof d === "function" ? edges.map(() => (f) => d(f * nyquist)) : parseDesired(caller, d, edges, nyquist);
  if (isList(d) && options.delay === undefined && Array.from(d).some((amplitude) => amplitude !== 0)) {
    refuse(caller, `amplitudes alone leave the phase open. Give a delay in samples, such as { delay: ${order / 4} }.`);
  }
  const delay = parseDelay(caller, options.delay);
  const weights = parseWeights(caller, options.weights, edges.length, nyquist);
  const terms = bands.flatMap((band, i) => {
    const desired = (f: number): Complex => delayed(caller, `d(${f * nyquist})`, targets[i](f), f, delay);
    // The offset keeps a part that is only rounding error from looking rough.
    const part =
      (key: "re" | "im") =>
      (f: number): number => {
        const value = desired(f);
        return weights[i](f) * (value[key] + 2 * value.abs());
      };
    const nodes = quadrature(caller, band, Math.max(order, Math.abs(delay), order - delay), [
      weights[i],
      part("re"),
      part("im"),
    ]);
    return nodes.map(({ f, width }) => ({ f, weight: Math.PI * width * weights[i](f), desired: desired(f) }));
  });
  return fit(caller, order, terms, tapEquations(caller, order, options.constraints));
}

/**
 * The real FIR filter of order `n`, with no symmetry, that minimises Σ W·|d − H|² over the frequencies `f`. These may
 * be negative, but need not be: real taps have H(−f) = H(f)*.
 *
 * @example cfirlsGrid(1, [0, 0.5, 1], [3, complex(1, -2), -1]).b // [1.000, 2.000]
 */
export function cfirlsGrid(
  n: number,
  f: Samples,
  d: ArrayLike<ComplexLike | number> | ResponseCurve,
  options: Omit<AnyPhaseOptions, "weights"> & Pick<FirlsGridOptions, "weights"> = {},
): LeastSquaresFilter {
  const caller = "cfirlsGrid";
  requireOptions(caller, options, ["delay", "weights", "fs", "constraints"]);
  const order = requireOrder(caller, n, 0, MAX_ANY_PHASE_ORDER);
  const sizes = normalise(caller, "|f|", Array.from(requireSamples(caller, "f", f), Math.abs), options.fs);
  const delay = parseDelay(caller, options.delay);
  const weights = gridWeights(caller, f, options.weights);
  const terms = onGrid(caller, "d", f, d)
    .map((value, i) => {
      const frequency = Math.sign(f[i]) * sizes[i];
      return { f: frequency, weight: weights[i], desired: delayed(caller, `d[${i}]`, value, frequency, delay) };
    })
    .filter((term) => term.weight > 0);
  const equations = tapEquations(caller, order, options.constraints);
  requireGridSize(caller, 2 * terms.length, order + 1 - equations.length);
  return fit(caller, order, terms, equations);
}
