import { dot, sequence } from "./arrays.js";
import { conv } from "./convolve.js";
import { MAX_SAMPLES, type SameKind, sameKind } from "./samples.js";
import {
  isList,
  refuse,
  requireChoice,
  requireInteger,
  requireOptions,
  requireSamples,
  type Samples,
} from "./validate.js";

/** The options of `xcorr`. */
export interface CorrelationOptions {
  /** The largest lag to return. By default it is one less than the longer signal's length, N. */
  maxLag?: number;
  /** Divide by nothing (the default), by N, by N − |lag|, or so that an autocorrelation is 1 at lag 0. */
  scale?: "none" | "biased" | "unbiased" | "normalized";
}

/** A correlation `r`, and the lag of each of its values. */
export interface Correlation<T> {
  r: SameKind<T>;
  lags: number[];
}

/**
 * The cross-correlation r[l] = Σ x[n] y[n − l], which peaks at the lag by which `x` trails `y`. Without `y` it is the
 * autocorrelation of `x`. As in MATLAB, the shorter signal is padded with zeros, so the lags are symmetric.
 *
 * @example xcorr([1, 2, 3]).r // [3, 8, 14, 8, 3]
 * @example xcorr([0, 0, 1], [1, 0, 0]) // { "r": [0, 0, 0, 0, 1], "lags": [-2, -1, 0, 1, 2] }
 */
export function xcorr<T extends Samples>(x: T, options?: CorrelationOptions): Correlation<T>;
export function xcorr<T extends Samples>(x: T, y: Samples, options?: CorrelationOptions): Correlation<T>;
export function xcorr<T extends Samples>(
  x: T,
  second?: Samples | CorrelationOptions,
  third?: CorrelationOptions,
): Correlation<T> {
  const y = requireSamples("xcorr", isList(second) ? "y" : "x", isList(second) ? second : x);
  const options = (isList(second) ? third : (second ?? third)) ?? {};
  requireOptions("xcorr", options, ["maxLag", "scale"]);
  const length = Math.max(requireSamples("xcorr", "x", x).length, y.length);
  const { maxLag = length - 1, scale = "none" } = options as CorrelationOptions;
  requireInteger("xcorr", "maxLag", maxLag, 0, MAX_SAMPLES / 2 - 1);
  requireChoice("xcorr", "scale", scale, ["none", "biased", "unbiased", "normalized"]);
  const energy = scale === "normalized" ? Math.sqrt(dot(x, x)) * Math.sqrt(dot(y, y)) : 1;
  if (energy === 0) refuse("xcorr", 'a signal that is all zeros cannot be "normalized". Leave the scale out.');

  const divisor = (lag: number): number =>
    scale === "unbiased" ? length - Math.abs(lag) : scale === "biased" ? length : energy;
  const full = conv(x, Float64Array.from(y).reverse()); // lag 0 is at y.length − 1
  const lags = sequence(2 * maxLag + 1, (i) => i - maxLag);
  const r = Float64Array.from(lags, (lag) =>
    lag > -y.length && lag < x.length ? full[lag + y.length - 1] / divisor(lag) : 0,
  );
  if (!r.every(Number.isFinite)) refuse("xcorr", "the products overflow. Scale the signals down.");
  return { r: sameKind(x, r), lags };
}
