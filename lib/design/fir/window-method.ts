import { type Filter, tf } from "../../filter/filter.js";
import { dot } from "../../numeric/arrays.js";
import {
  describe,
  refuse,
  requireChoice,
  requireFlag,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { gapsBetween, projections, straightBand } from "./band-integrals.js";
import { type Band, normalise, parseBands, requireRealisable } from "./bands.js";
import {
  type Antisymmetry,
  type LinearPhase,
  linearPhase,
  requireOrder,
  tapsFromCoefficients,
} from "./linear-phase.js";
import { applyWindow } from "./windows.js";

/** The band shapes of `fir1`. With three or more cutoffs, "DC-0" starts with a stopband and "DC-1" with a passband. */
export type WindowedShape = "low" | "high" | "bandpass" | "stop" | "DC-0" | "DC-1";

/** The options of `fir1`. */
export interface Fir1Options {
  /** The default is "low" for one cutoff, "bandpass" for two and "DC-0" for more. */
  type?: WindowedShape;
  /** n + 1 samples. The default is `hamming(n + 1)`. */
  window?: Samples;
  /** Whether to make the gain exactly 1 in the middle of the first passband (at 0 or Nyquist, if it reaches them). */
  scale?: boolean;
  /** The sampling rate, which makes the cutoffs Hz. */
  fs?: number;
}

/** The options of `firwindow`. */
export interface FirwindowOptions extends Pick<Fir1Options, "window" | "fs"> {
  /** Asks for antisymmetric taps. */
  type?: Antisymmetry;
}

/** The middle of the ideal impulse response: the Fourier series of the amplitude, cut off at the filter's order. */
export function idealTaps(shape: LinearPhase, bands: readonly Band[]): number[] {
  const coefficients = projections(shape, bands).map((integral, k) => (k + shape.offset === 0 ? 1 : 2) * integral);
  return tapsFromCoefficients(shape, coefficients);
}

function parseCutoffs(wn: number | Samples, fs: number | undefined): number[] {
  const cutoffs = normalise("fir1", "wn", typeof wn === "number" ? [wn] : wn, fs);
  if (cutoffs.some((cutoff, i) => cutoff <= (cutoffs[i - 1] ?? 0) || cutoff >= 1)) {
    refuse("fir1", `wn must ascend strictly between 0 and Nyquist, but is ${describe(wn)}. Leave out 0 and Nyquist.`);
  }
  return cutoffs;
}

export function passbandsOf(cutoffs: readonly number[], type: WindowedShape | undefined): Band[] {
  const needs = { low: 1, high: 1, bandpass: 2, stop: 2, "DC-0": cutoffs.length, "DC-1": cutoffs.length };
  const names = Object.keys(needs) as WindowedShape[];
  const shape = requireChoice("fir1", "type", type ?? (cutoffs.length === 1 ? "low" : "DC-0"), names);
  if (needs[shape] !== cutoffs.length) {
    const advice = cutoffs.length > 2 ? ' For many bands use "DC-0" or "DC-1".' : "";
    refuse("fir1", `type "${shape}" needs ${needs[shape]} cutoff(s) in wn, but ${cutoffs.length} are given.${advice}`);
  }
  const edges = ["low", "stop", "DC-1"].includes(shape) ? [0, ...cutoffs] : cutoffs;
  return edges.flatMap((low, i) => (i % 2 === 0 ? [straightBand(low, edges[i + 1] ?? 1, 1)] : []));
}

/**
 * An FIR filter of order `n` by the window method: the ideal impulse response, times a window. The gain at each cutoff
 * in `wn` is about one half (−6 dB).
 *
 * @example fir1(4, 0.5).b // [0, 0.2037, 0.5926, 0.2037, 0]
 * @example fir1(60, [300, 3400], { window: kaiser(61, 5), fs: 8000 }).order // 60
 * @example fir1(2, 0.5, { type: "high", window: rectwin(3), scale: false }).b // [-0.3183, 0.5, -0.3183]
 */
export function fir1(n: number, wn: number | Samples, options: Fir1Options = {}): Filter {
  requireOptions("fir1", options, ["type", "window", "scale", "fs"]);
  const shape = linearPhase(requireOrder("fir1", n));
  const passbands = passbandsOf(parseCutoffs(wn, options.fs), options.type);
  requireRealisable("fir1", shape, 0, passbands[passbands.length - 1].high === 1 ? 1 : 0);
  const taps = applyWindow("fir1", idealTaps(shape, passbands), options.window);
  if (!requireFlag("fir1", "scale", options.scale ?? true)) return tf(taps);

  const { low, high } = passbands[0];
  const omega = Math.PI * (low === 0 ? 0 : high === 1 ? 1 : (low + high) / 2);
  const [re, im] = [Math.cos, Math.sin].map((wave) =>
    dot(
      taps,
      taps.map((_, k) => wave(omega * (k - n / 2))),
    ),
  );
  const gain = (re < 0 ? -1 : 1) * Math.hypot(re, im);
  if (gain === 0) refuse("fir1", "the window leaves no gain in the passband. Use a higher order or another window.");
  return tf(taps.map((tap) => tap / gain));
}

/**
 * The window method for any amplitude made of straight lines, with bands given as for `firls`. A straight line bridges
 * each gap, and the amplitude outside the bands is 0. The ideal taps are exact, and are not rescaled. With `type` it
 * makes Hilbert transformers and differentiators.
 *
 * @example firwindow(2, [0, 1], [1, 1], { type: "hilbert", window: rectwin(3) }).b // [-0.6366, 0, 0.6366]
 * @example firwindow(4, [0, 1], [0, Math.PI], { type: "differentiator", window: rectwin(5) }).b // [-0.5, 1, 0, -1, 0.5]
 */
export function firwindow(n: number, f: Samples, a: Samples, options: FirwindowOptions = {}): Filter {
  requireOptions("firwindow", options, ["type", "window", "fs"]);
  const { window, ...rest } = options;
  const amplitudes = requireSamples("firwindow", "a", a);
  const { shape, bands } = parseBands("firwindow", n, f, amplitudes, { ...rest, relative: false }, { jumps: true });
  return tf(applyWindow("firwindow", idealTaps(shape, [...bands, ...gapsBetween(bands)]), window));
}
