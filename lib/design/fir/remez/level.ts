import { Interpolation } from "./lagrange.js";
import { Amplitude, coefficientsFromSamples, samplingSteps } from "./series.js";
import { fixedFactor, type Minimax, type Point } from "./target.js";

/** The most corrections that one trial set gets. */
const MAX_PASSES = 12;

/** An amplitude whose weighted error is +δ, −δ, +δ, … on a trial set. */
export interface Levelled {
  readonly coefficients: Float64Array;
  readonly amplitude: Amplitude;
  /** δ, with the sign of the error at the first trial frequency. */
  readonly delta: number;
  /** How far rounding leaves the errors on the trial set from ±δ. */
  readonly residual: number;
}

/** The polynomial's variable. The factor 2 keeps products of many differences near 1. */
function abscissa(f: number): number {
  return 2 * Math.cos(Math.PI * f);
}

function arrays(count: number, length: number): Float64Array[] {
  const all = new Float64Array(count * length);
  return Array.from({ length: count }, (_, i) => all.subarray(i * length, (i + 1) * length));
}

/**
 * Returns the solver of W(fᵢ)·(D(fᵢ) − A(fᵢ)) = (−1)ⁱ·δ on a trial set of `count` frequencies.
 *
 * The coefficients come from samples of the interpolating polynomial, some of which lie between the bands, where
 * rounding errors are magnified about 1/δ times. So it is only ever a correction to the previous coefficients that is
 * interpolated, and the result is measured and corrected again until it is level. The errors that are magnified are
 * then those of a small correction, and δ can go down to the precision of the taps instead of its square root.
 */
export function leveller(problem: Minimax, count: number): (trial: readonly Point[], previous?: Levelled) => Levelled {
  const { shape } = problem;
  const steps = samplingSteps(shape);
  const [points, factors, samples] = arrays(3, steps + 1);
  const [nodes, weights, scales, errors, values] = arrays(5, count);
  for (let k = 0; k <= steps; k++) {
    points[k] = abscissa(k / steps);
    factors[k] = fixedFactor(shape, k / steps);
  }

  return (trial, previous) => {
    for (let i = 0; i < count; i++) {
      const { f, target } = trial[i];
      nodes[i] = abscissa(f);
      scales[i] = 1 / (target.weight(f) * fixedFactor(shape, f));
      errors[i] = previous ? target.error(previous.amplitude, f) : target.weight(f) * target.desired(f);
    }
    const interpolation = new Interpolation(nodes, weights);
    let best: Levelled | undefined;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      // With one point more than there are coefficients, only one δ makes the leading term Σ wᵢ·valueᵢ vanish.
      let [above, below] = [0, 0];
      for (let i = 0; i < count; i++) {
        above += weights[i] * scales[i] * errors[i];
        below += weights[i] * scales[i] * (i % 2 ? -1 : 1);
      }
      const delta = count > shape.count ? above / below : 0;
      for (let i = 0; i < count; i++) values[i] = scales[i] * (errors[i] - (i % 2 ? -delta : delta));
      interpolation.evaluate(values, points, samples);
      for (let k = 0; k <= steps; k++) samples[k] *= factors[k];
      const coefficients = coefficientsFromSamples(shape, samples);
      const base = (best ?? previous)?.coefficients;
      if (base) for (let k = 0; k < shape.count; k++) coefficients[k] += base[k];

      const amplitude = new Amplitude(shape, coefficients, (1e-8 * Math.abs(delta)) / problem.magnification);
      let residual = 0;
      for (let i = 0; i < count; i++) {
        errors[i] = trial[i].target.error(amplitude, trial[i].f);
        residual = Math.max(residual, Math.abs(errors[i] - (i % 2 ? -delta : delta)));
      }
      if (best && !(residual < best.residual)) break;
      best = { coefficients, amplitude, delta, residual };
      if (residual <= 1e-4 * Math.abs(delta) + roundoff(problem, amplitude)) break;
    }
    return best as Levelled;
  };
}

/** The weighted error that rounding alone causes in an amplitude of this size. */
export function roundoff(problem: Minimax, amplitude: Amplitude): number {
  return Number.EPSILON * amplitude.largest * problem.magnification;
}
