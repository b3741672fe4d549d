import { type Filter, tf } from "../../filter/filter.js";
import {
  refuse,
  requireChoice,
  requireFinite,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { axisOf, requireFrequency } from "../iir/arguments.js";

/**
 * The filter y[n] = (1 − |pole|) x[n] + pole·y[n − 1], with a peak gain of 1. A positive pole smooths, as an
 * exponential average; a negative one favours Nyquist.
 *
 * @example impz(onePole(0.5), 3) // [0.5, 0.25, 0.125]
 */
export function onePole(pole: number): Filter {
  if (Math.abs(requireFinite("onePole", "the pole", pole)) >= 1) {
    refuse("onePole", `the pole must lie between -1 and 1 to be stable, but is ${pole}.`);
  }
  return tf([1 - Math.abs(pole)], [1, -pole]);
}

/** The pole α = (1 − tan(ω/2))/(1 + tan(ω/2)) that gives half power at ω, from that tangent. */
function halfPowerPole(caller: string, tangent: number): number {
  const alpha = (1 - tangent) / (1 + tangent);
  if (Math.abs(alpha) < 1) return alpha;
  return refuse(caller, "the band is so narrow that the pole rounds onto the unit circle. Widen it.");
}

/**
 * A lowpass, or with `{ type: "high" }` a highpass, of one pole and one zero, with half power at `cutoff`.
 *
 * @example firstOrder(0.2).a // [1, -0.509525]
 * @example firstOrder(0.2, { type: "high" }).b // [0.754763, -0.754763]
 */
export function firstOrder(cutoff: number, options: { type?: "low" | "high"; fs?: number } = {}): Filter {
  requireOptions("firstOrder", options, ["type", "fs"]);
  const type = requireChoice("firstOrder", "type", options.type ?? "low", ["low", "high"]);
  const axis = axisOf("firstOrder", options);
  const alpha = halfPowerPole("firstOrder", axis.prewarp(requireFrequency("firstOrder", "the cutoff", cutoff, axis)));
  const sign = type === "low" ? 1 : -1;
  const gain = (1 - sign * alpha) / 2;
  return tf([gain, sign * gain], [1, -alpha]);
}

/**
 * Two poles at `radius` from the origin and at the angle of the frequency `w0`, where the gain is 1. It rings at `w0`,
 * and for longer as the radius nears 1.
 *
 * @example resonator(0.5, 0.9).a // [1, 0.000, 0.810]
 * @example freqz(resonator(0.3, 0.95), [0.3]).mag // [1.000]
 */
export function resonator(w0: number, radius: number, options: { fs?: number } = {}): Filter {
  requireOptions("resonator", options, ["fs"]);
  const axis = axisOf("resonator", options);
  const angle = (Math.PI * requireFrequency("resonator", "w0", w0, axis)) / axis.nyquist;
  if (requireFinite("resonator", "the radius", radius) < 0 || radius >= 1) {
    refuse("resonator", `the radius must be at least 0 and, to be stable, below 1, but is ${radius}.`);
  }
  const gain = (1 - radius) * Math.hypot(1 - radius * Math.cos(2 * angle), radius * Math.sin(2 * angle));
  return tf([gain], [1, -2 * radius * Math.cos(angle), radius * radius]);
}

/** The denominator 1 − β(1 + α)z⁻¹ + αz⁻² that a notch and a peak share: α sets the width and β the centre. */
function tuning(
  caller: string,
  w0: number,
  bw: number,
  options: { fs?: number },
): { alpha: number; beta: number; a: number[] } {
  requireOptions(caller, options, ["fs"]);
  const axis = axisOf(caller, options);
  const beta = Math.cos((Math.PI * requireFrequency(caller, "w0", w0, axis)) / axis.nyquist);
  if (bw >= axis.nyquist) {
    refuse(caller, `the bandwidth bw must be below ${axis.nyquist} (Nyquist), but is ${bw}. For a Q, give w0 / Q.`);
  }
  const alpha = halfPowerPole(caller, axis.prewarp(requireFrequency(caller, "the bandwidth bw", bw, axis)));
  return { alpha, beta, a: [1, -beta * (1 + alpha), alpha] };
}

/**
 * A second-order notch that removes `w0`, and is `bw` wide at half power. As in MATLAB the second argument is a
 * width, where SciPy's is the quality Q = w0/bw.
 *
 * @example freqz(iirnotch(60, 2, { fs: 1000 }), [0, 60], { fs: 1000 }).mag // [1.000, 0.000]
 */
export function iirnotch(w0: number, bw: number, options: { fs?: number } = {}): Filter {
  const { alpha, beta, a } = tuning("iirnotch", w0, bw, options);
  const gain = (1 + alpha) / 2;
  return tf([gain, -2 * beta * gain, gain], a);
}

/**
 * A second-order bandpass with a gain of 1 at `w0`, which is `bw` wide at half power. It and `iirnotch` add up to 1.
 *
 * @example iirpeak(0.4, 0.1).a // [1, -0.533531, 0.726543]
 */
export function iirpeak(w0: number, bw: number, options: { fs?: number } = {}): Filter {
  const { alpha, a } = tuning("iirpeak", w0, bw, options);
  const gain = (1 - alpha) / 2;
  return tf([gain, 0, -gain], a);
}

/**
 * The allpass with the denominator `a`. Its numerator is `a` reversed, which mirrors each pole into a zero. For given
 * poles, pass `poly(poles)`.
 *
 * @example allpassFilter([1, 0.4, 0.18, -0.2]).b // [-0.2, 0.18, 0.4, 1]
 */
export function allpassFilter(a: Samples): Filter {
  const denominator = Array.from(requireSamples("allpassFilter", "the denominator a", a));
  if (denominator[0] === 0) refuse("allpassFilter", "the denominator a starts with 0. Write it as [1, a1, a2, …].");
  return tf([...denominator].reverse(), denominator);
}
