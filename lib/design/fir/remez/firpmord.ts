import { requireOptions, type Samples } from "../../../numeric/validate.js";
import { parseTolerances } from "../order-estimate.js";

/** What `firpmord` gives, ready for `firpm(n, f, a, { weights })`. */
export interface EquirippleEstimate {
  n: number;
  /** Two edges for each band, with Nyquist at 1 even if `fs` was given. */
  f: number[];
  /** An amplitude for each edge. */
  a: number[];
  /** A weight for each band. The band that allows the largest deviation has 1. */
  weights: number[];
}

/**
 * The length of an equiripple lowpass, as fitted by Herrmann, Rabiner and Chan (1973): D∞/Δ − F·Δ + 1, for a
 * transition Δ cycles a sample wide.
 */
function lowpassLength(width: number, passDeviation: number, stopDeviation: number): number {
  const [p, s] = [Math.log10(passDeviation), Math.log10(stopDeviation)];
  const limit = (0.005309 * p * p + 0.07114 * p - 0.4761) * s - (0.00266 * p * p + 0.5941 * p + 0.4278);
  const correction = 11.01217 + 0.51244 * (p - s);
  return limit / width - correction * width + 1;
}

/**
 * Estimates the order that `firpm` needs. `f` holds the edges between bands, `a` the amplitude of each band, and `dev`
 * the linear deviation that each allows. The estimate often falls a little short:
 * `design(specification, "equiripple")` finds the order that is really needed.
 *
 * @example firpmord([500, 600], [1, 0], [0.171, 0.01], { fs: 2000 }).n // 22
 * @example firpmord([0.4, 0.5], [1, 0], [0.01, 0.001]) // { "n": 51, "f": [0, 0.4, 0.5, 1], "a": [1, 1, 0, 0], "weights": [1, 10] }
 */
export function firpmord(f: Samples, a: Samples, dev: Samples, options: { fs?: number } = {}): EquirippleEstimate {
  requireOptions("firpmord", options, ["fs"]);
  const { transitions, amplitudes, deviations } = parseTolerances("firpmord", f, a, dev, options.fs);
  const relative = deviations.map((deviation, i) => deviation / (Math.abs(amplitudes[i]) || 1));
  // Each transition counts as a lowpass of its own, and the most demanding decides. As in MATLAB, the part of the
  // passband goes to each inner band in turn, or to the first of two.
  const lengthAcross = (band: number, neighbour: number): number => {
    const [low, high] = transitions[Math.min(band, neighbour)];
    return lowpassLength((high - low) / 2, relative[band], relative[neighbour]);
  };
  const inner = amplitudes.slice(2).flatMap((_, i) => [lengthAcross(i + 1, i), lengthAcross(i + 1, i + 2)]);
  const lengths = inner.length > 0 ? inner : [lengthAcross(0, 1)];
  const order = Math.max(Math.ceil(Math.max(...lengths)) - 1, 1);
  return {
    n: amplitudes[amplitudes.length - 1] === 0 ? order : order + (order % 2), // an odd order has no gain at Nyquist
    f: [0, ...transitions.flat(), 1],
    a: amplitudes.flatMap((amplitude) => [amplitude, amplitude]),
    weights: deviations.map((deviation) => Math.max(...deviations) / deviation),
  };
}
