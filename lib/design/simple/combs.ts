import { type Filter, tf } from "../../filter/filter.js";
import { multiply } from "../../numeric/polynomial.js";
import {
  describe,
  refuse,
  requireChoice,
  requireFinite,
  requireInteger,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { axisOf, requireFrequency } from "../iir/arguments.js";

const MAX_LENGTH = 1_000_000;

/** first + last·z^−delay */
function twoTaps(first: number, last: number, delay: number): number[] {
  if (last === 0) return [first];
  const taps = new Array<number>(delay + 1).fill(0);
  [taps[0], taps[delay]] = [first, last];
  return taps;
}

/**
 * The comb y[n] = x[n] + feedforward·x[n − D] + feedback·y[n − D]. By default it adds one echo at full strength, which
 * puts nulls at the odd multiples of 1/D; `feedforward: -1` puts them at the even ones. If only `feedback` is given,
 * there is no feedforward.
 *
 * @example combFilter(3).b // [1, 0, 0, 1]
 * @example combFilter(2, { feedback: 0.5 }).a // [1, 0, -0.5]
 */
export function combFilter(delay: number, options: { feedforward?: number; feedback?: number } = {}): Filter {
  requireInteger("combFilter", "the delay, in samples,", delay, 1, MAX_LENGTH);
  requireOptions("combFilter", options, ["feedforward", "feedback"]);
  const { feedback = 0, feedforward = options.feedback === undefined ? 1 : 0 } = options;
  requireFinite("combFilter", "feedforward", feedforward);
  if (Math.abs(requireFinite("combFilter", "feedback", feedback)) >= 1) {
    refuse("combFilter", `feedback must lie between -1 and 1 for the echoes to die away, but is ${feedback}.`);
  }
  return tf(twoTaps(1, feedforward, delay), twoTaps(1, -feedback, delay));
}

/**
 * A comb of order `n` with narrow notches, or with `{ type: "peak" }` narrow peaks, at 0 and every multiple of fs/n.
 * Each is `bw` wide at half power.
 *
 * @example freqz(iircomb(10, 2, { fs: 600 }), [59, 60, 90], { fs: 600 }).mag // [0.7071, 0.0000, 1.0000]
 */
export function iircomb(n: number, bw: number, options: { type?: "notch" | "peak"; fs?: number } = {}): Filter {
  requireInteger("iircomb", "the order n", n, 1, MAX_LENGTH);
  requireOptions("iircomb", options, ["type", "fs"]);
  const type = requireChoice("iircomb", "type", options.type ?? "notch", ["notch", "peak"]);
  const axis = axisOf("iircomb", options);
  const spacing = (2 * axis.nyquist) / n;
  if (requireFrequency("iircomb", "the bandwidth bw", bw, axis) >= spacing) {
    refuse("iircomb", `the teeth are ${spacing} apart, so they cannot be ${bw} wide. Lower bw or n.`);
  }
  // A first-order highpass or lowpass in zⁿ.
  const beta = axis.prewarp((n * bw) / 2);
  const b = type === "notch" ? twoTaps(1, -1, n) : twoTaps(beta, beta, n);
  return tf(b, twoTaps(1 + beta, beta - 1, n));
}

/** The taps as they are, or as their differences followed by a running sum, which is cheap if most taps repeat. */
function fromTaps(caller: string, taps: number[], options: { recursive?: boolean }): Filter {
  requireOptions(caller, options, ["recursive"]);
  const { recursive = false } = options;
  if (typeof recursive !== "boolean") refuse(caller, `recursive must be true or false, but is ${describe(recursive)}.`);
  return recursive ? tf(multiply(taps, [1, -1]), [1, -1]) : tf(taps);
}

/**
 * The mean of the latest `length` samples. With `{ recursive: true }` it is the same filter written as
 * y[n] = y[n − 1] + (x[n] − x[n − length])/length, whose pole at 1 is cancelled by a zero.
 *
 * @example movingAverage(4).b // [0.25, 0.25, 0.25, 0.25]
 * @example movingAverage(4, { recursive: true }).b // [0.25, 0, 0, 0, -0.25]
 */
export function movingAverage(length: number, options: { recursive?: boolean } = {}): Filter {
  requireInteger("movingAverage", "the length", length, 1, MAX_LENGTH);
  return fromTaps("movingAverage", new Array<number>(length).fill(1 / length), options);
}

/**
 * The filter that best lifts a known pulse out of white noise: the pulse reversed. Its output peaks, at the pulse's
 * energy, as the last sample arrives. `{ recursive: true }` needs one term for each step in the pulse.
 *
 * @example matchedFilter([1, 2, 3]).b // [3, 2, 1]
 * @example matchedFilter([1, 1, -1, -1], { recursive: true }).b // [-1, 0, 2, 0, -1]
 */
export function matchedFilter(pulse: Samples, options: { recursive?: boolean } = {}): Filter {
  return fromTaps("matchedFilter", Array.from(requireSamples("matchedFilter", "pulse", pulse)).reverse(), options);
}
