import { describe, refuse, requireOptions, requirePositive, type Samples } from "../../numeric/validate.js";
import { parseTolerances } from "./order-estimate.js";
import type { WindowedShape } from "./window-method.js";

/** What `kaiserord` gives, ready for `fir1(n, wn, { type, window: kaiser(n + 1, beta), scale: false })`. */
export interface KaiserEstimate {
  n: number;
  /** The middle of each transition: a number if there is one, else a list. */
  wn: number | number[];
  beta: number;
  type: WindowedShape;
}

/**
 * Kaiser's shape parameter for a stopband `attenuation` dB down.
 *
 * @example kaiserBeta(60) // 5.653
 */
export function kaiserBeta(attenuation: number): number {
  if (requirePositive("kaiserBeta", "attenuation", attenuation) > 50) return 0.1102 * (attenuation - 8.7);
  const excess = Math.max(attenuation - 21, 0); // a rectangular window already gives 21 dB
  return 0.5842 * excess ** 0.4 + 0.07886 * excess;
}

/**
 * Kaiser's estimate of the order and window for a window design. `f` holds the edges between bands, `a` the amplitude
 * of each band (passbands and zeros in turn), and `dev` the linear deviation that each allows. A window gives every
 * band the same ripple and every transition the same width, so the tightest of each decides. The estimate can fall a
 * little short: `design(specification, "kaiser")` finds an order that is measured to be enough.
 *
 * @example kaiserord([0.4, 0.5], [1, 0], [0.01, 0.001]).n // 73
 * @example kaiserord([1000, 1500], [0, 1], [0.01, 0.05], { fs: 8000 }).wn // 1250
 */
export function kaiserord(f: Samples, a: Samples, dev: Samples, options: { fs?: number } = {}): KaiserEstimate {
  requireOptions("kaiserord", options, ["fs"]);
  const { transitions, amplitudes, deviations } = parseTolerances("kaiserord", f, a, dev, options.fs);
  const gain = Math.max(...amplitudes);
  const passesDc = amplitudes[0] !== 0;
  if (amplitudes.some((amplitude, i) => amplitude !== ((i % 2 === 0) === passesDc ? gain : 0)) || gain <= 0) {
    refuse("kaiserord", `a must alternate between 0 and one passband gain, but is ${describe(a)}. Try firpmord.`);
  }
  const attenuation = -20 * Math.log10(Math.min(...deviations) / gain);
  const width = Math.PI * Math.min(...transitions.map(([low, high]) => high - low));
  const estimate = Math.max(1, Math.ceil((attenuation - 7.95) / (2.285 * width)));
  const cutoffs = transitions.map((_, i) => (f[2 * i] + f[2 * i + 1]) / 2);
  const shapes: WindowedShape[] = passesDc ? ["low", "stop", "DC-1"] : ["high", "bandpass", "DC-0"];
  return {
    n: amplitudes[amplitudes.length - 1] === 0 ? estimate : estimate + (estimate % 2), // odd orders block Nyquist
    wn: cutoffs.length === 1 ? cutoffs[0] : cutoffs,
    beta: kaiserBeta(attenuation),
    type: shapes[Math.min(cutoffs.length, 3) - 1],
  };
}
