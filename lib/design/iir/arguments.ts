import { type Filter, type FilterLike, toFilter } from "../../filter/filter.js";
import { nyquistOf } from "../../filter/frequencies.js";
import { describe, isList, refuse, requireFinite, requireInteger, requireSamples } from "../../numeric/validate.js";

/** One band edge, or the two of a bandpass or bandstop. */
export type BandEdges = number | ArrayLike<number>;

/** How frequencies are meant. Without either option they are digital, with Nyquist at 1. */
export interface DomainOptions {
  /** An analog filter, with frequencies in rad/s. */
  analog?: boolean;
  /** The sample rate, which makes frequencies Hz. */
  fs?: number;
}

/** A frequency axis. Digital designs are made in s, at frequencies that the bilinear transform will put right. */
interface Axis {
  readonly analog: boolean;
  /** Infinite for an analog axis. */
  readonly nyquist: number;
  readonly inHertz: boolean;
  prewarp(frequency: number): number;
  unwarp(omega: number): number;
}

export const MAX_ORDER = 500;
// Beyond these, the squares and products in a design leave the range of a double.
const DECIBELS = { least: 1e-100, most: 1000 };
const RADIANS_PER_SECOND = { least: 1e-50, most: 1e50 };

export function axisOf(caller: string, { analog = false, fs }: DomainOptions): Axis {
  if (typeof analog !== "boolean") refuse(caller, `analog must be true or false, but is ${describe(analog)}.`);
  if (analog && fs !== undefined) {
    refuse(caller, "an analog filter has no sample rate. Leave out fs, and give frequencies in rad/s (2π × Hz).");
  }
  if (analog) return { analog, nyquist: Infinity, inHertz: false, prewarp: (omega) => omega, unwarp: (omega) => omega };
  const nyquist = nyquistOf(caller, fs);
  return {
    analog,
    nyquist,
    inHertz: fs !== undefined,
    prewarp: (frequency) => Math.tan((Math.PI / 2) * (frequency / nyquist)),
    unwarp: (omega) => (2 / Math.PI) * Math.atan(omega) * nyquist,
  };
}

/** One frequency, strictly between 0 and Nyquist. */
export function requireFrequency(caller: string, name: string, value: unknown, axis: Axis, advice = ""): number {
  const { nyquist, inHertz } = axis;
  const frequency = requireFinite(caller, name, value);
  const { least, most } = RADIANS_PER_SECOND;
  if (axis.analog && frequency > 0 && (frequency < least || frequency > most)) {
    refuse(caller, `${name} must be from ${least} to ${most} rad/s, but is ${frequency}. Change the unit of time.`);
  }
  if (frequency > 0 && frequency < nyquist) return frequency;
  if (axis.analog) refuse(caller, `${name} must be above 0 rad/s, but is ${frequency}.${advice}`);
  const hertz = " If it is in Hz, give the sample rate as { fs }.";
  const hint = !inHertz && frequency > 1 ? hertz : advice;
  return refuse(caller, `${name} must lie strictly between 0 and ${nyquist} (Nyquist), but is ${frequency}.${hint}`);
}

/** One edge, or two in ascending order. */
export function requireEdges(caller: string, name: string, value: BandEdges, axis: Axis): number[] {
  if (!isList(value)) return [requireFrequency(caller, name, value, axis)];
  const edges = Array.from(requireSamples(caller, name, value));
  if (edges.length === 1) return [requireFrequency(caller, name, edges[0], axis)];
  if (edges.length > 2) refuse(caller, `${name} must be one edge or two, but is ${describe(value)}.`);
  const oneSided = " For a band that runs to the end of the axis, give its other edge alone, as a lowpass or highpass.";
  requireFrequency(caller, `the lower edge of ${name}`, edges[0], axis, oneSided);
  requireFrequency(caller, `the upper edge of ${name}`, edges[1], axis, oneSided);
  if (edges[0] >= edges[1]) refuse(caller, `the edges of ${name} must ascend, but are ${describe(value)}.`);
  return edges;
}

export function requireOrder(caller: string, n: number): number {
  return requireInteger(caller, "the order n", n, 1, MAX_ORDER);
}

/** The ε for which a loss of `decibels` is a gain of 1/√(1 + ε²). expm1 keeps a tiny ripple from rounding to 0. */
export function rippleFactor(caller: string, name: "Rp" | "Rs", decibels: number): number {
  const meaning = name === "Rp" ? "the ripple Rp" : "the attenuation Rs";
  if (requireFinite(caller, meaning, decibels) < DECIBELS.least || decibels > DECIBELS.most) {
    refuse(caller, `${meaning} is a loss in dB, from ${DECIBELS.least} to ${DECIBELS.most}, but is ${decibels}.`);
  }
  return Math.sqrt(Math.expm1((decibels * Math.LN10) / 10));
}

/** εp and εs, whose ratio is the discrimination. */
export function rippleFactors(caller: string, rp: number, rs: number): { pass: number; stop: number } {
  const factors = { pass: rippleFactor(caller, "Rp", rp), stop: rippleFactor(caller, "Rs", rs) };
  if (factors.pass < factors.stop) return factors;
  return refuse(
    caller,
    `the stopband must lose more than the passband, 0 < Rp < Rs, but Rp is ${rp} dB and Rs is ${rs} dB. Are they swapped?`,
  );
}

/** The filter that a transformation starts from. */
export function requireFilter(caller: string, value: FilterLike, domain: "analog" | "digital"): Filter {
  const wrap = "Wrap coefficients as tf(b, a, { analog: true }), or design with { analog: true }.";
  if (domain === "analog" && isList(value)) refuse(caller, `the first argument must be an analog Filter. ${wrap}`);
  const filter = toFilter(caller, value);
  if (filter.analog === (domain === "analog")) return filter;
  const advice = filter.analog ? "Use lp2lp and its kin, or digitise it first with bilinear." : wrap;
  return refuse(caller, `the filter must be ${domain}, but is ${filter.analog ? "analog" : "digital"}. ${advice}`);
}
