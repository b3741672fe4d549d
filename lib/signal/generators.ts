import { nyquistOf } from "../filter/frequencies.js";
import { sequence } from "../numeric/arrays.js";
import { randomSource } from "../numeric/random.js";
import { asFloat64, MAX_SAMPLES, type SameKind, sameKind } from "../numeric/samples.js";
import {
  refuse,
  requireChoice,
  requireFinite,
  requireInteger,
  requireOptions,
  requirePositive,
  requireSamples,
  type Samples,
} from "../numeric/validate.js";

/** Options of the periodic waves. */
export interface WaveOptions {
  /** The sampling rate. With it, frequencies are in Hz; without it, Nyquist is 1. */
  fs?: number;
  /** The peak value: 1 by default. */
  amplitude?: number;
  /** The phase at the first sample, in radians. π/2 turns a sine into a cosine. */
  phase?: number;
}

const WAVE_OPTIONS = ["fs", "amplitude", "phase"];

export function requireCount(caller: string, count: unknown): number {
  return requireInteger(caller, "count, in samples,", count, 0, MAX_SAMPLES);
}

/** A rate of 2 puts Nyquist at 1. A frequency above Nyquist is allowed only in Hz, where aliasing must be meant. */
function rateFor(caller: string, name: string, f: number, fs: number | undefined): number {
  if (Math.abs(requireFinite(caller, name, f)) > 1 && fs === undefined) {
    refuse(caller, `${name} is ${f}, beyond Nyquist (1). For Hz pass { fs }; to show aliasing pass { fs: 2 }.`);
  }
  return 2 * nyquistOf(caller, fs);
}

const placeInCycle = (cycles: number): number => cycles - Math.floor(cycles);

/** The same, a few rounding errors later, so that a sample which is due on a jump never falls just short of it. */
const placePastJump = (cycles: number): number => placeInCycle(cycles + 4 * Number.EPSILON * Math.abs(cycles));

/** Samples `shape`, a function of the cycles gone by. */
function wave(
  caller: string,
  count: number,
  f: number,
  options: WaveOptions,
  shape: (cycles: number) => number,
): number[] {
  const rate = rateFor(caller, "the frequency", f, options.fs);
  const amplitude = requireFinite(caller, "amplitude", options.amplitude ?? 1);
  const start = requireFinite(caller, "phase", options.phase ?? 0) / (2 * Math.PI);
  return sequence(requireCount(caller, count), (n) => {
    const cycles = (f * n) / rate + start;
    return amplitude * shape(cycles);
  });
}

/**
 * `count` samples of a tone: amplitude·sin(2π·f·n/fs + phase).
 *
 * @example sineWave(4, 2000, { fs: 8000 }) // [0.000, 1.000, 0.000, -1.000]
 */
export function sineWave(count: number, f: number, options: WaveOptions = {}): number[] {
  requireOptions("sineWave", options, WAVE_OPTIONS);
  return wave("sineWave", count, f, options, (cycles) => Math.sin(2 * Math.PI * placeInCycle(cycles)));
}

/**
 * A wave that is +1 for the first part of each cycle, `duty` (0.5 by default), and −1 for the rest. Like the triangle
 * and the sawtooth it is sampled as it is, so its harmonics above Nyquist alias.
 *
 * @example squareWave(6, 0.5) // [1, 1, -1, -1, 1, 1]
 */
export function squareWave(count: number, f: number, options: WaveOptions & { duty?: number } = {}): number[] {
  requireOptions("squareWave", options, [...WAVE_OPTIONS, "duty"]);
  const duty = requireFinite("squareWave", "duty", options.duty ?? 0.5);
  if (duty < 0 || duty > 1) refuse("squareWave", `duty is ${duty}. Give a fraction from 0 to 1, not a percentage.`);
  return wave("squareWave", count, f, options, (cycles) => (placePastJump(cycles) < duty ? 1 : -1));
}

/**
 * A wave that rises from −1 to +1 in the first half of each cycle, and falls back in the second.
 *
 * @example triangleWave(5, 0.5) // [-1, 0, 1, 0, -1]
 */
export function triangleWave(count: number, f: number, options: WaveOptions = {}): number[] {
  requireOptions("triangleWave", options, WAVE_OPTIONS);
  return wave("triangleWave", count, f, options, (cycles) => 1 - Math.abs(4 * placeInCycle(cycles) - 2));
}

/**
 * A wave that rises from −1 towards +1 through each cycle, and then drops.
 *
 * @example sawtoothWave(5, 0.5) // [-1, -0.5, 0, 0.5, -1]
 */
export function sawtoothWave(count: number, f: number, options: WaveOptions = {}): number[] {
  requireOptions("sawtoothWave", options, WAVE_OPTIONS);
  return wave(
    "sawtoothWave",
    count,
    f,
    options,
    (cycles) => 2 * (cycles - Math.round(cycles - placePastJump(cycles))) - 1,
  );
}

/** How a chirp's frequency moves, and where its cosine starts. */
export interface ChirpOptions {
  /** "linear" by default. A "logarithmic" sweep spends equal time on each octave. */
  method?: "linear" | "quadratic" | "logarithmic";
  /** In radians. */
  phase?: number;
}

/** The chirp as a function of time. Its phase is the integral of its frequency. */
function chirpAt(caller: string, f0: number, t1: number, f1: number, options: ChirpOptions): (t: number) => number {
  const method = requireChoice(caller, "method", options.method ?? "linear", ["linear", "quadratic", "logarithmic"]);
  const phase = requireFinite(caller, "phase", options.phase ?? 0);
  const change = requireFinite(caller, "f1", f1) - requireFinite(caller, "f0", f0);
  if (method === "logarithmic" && !(f0 * f1 > 0)) {
    refuse(caller, `a logarithmic sweep cannot touch 0, but runs from ${f0} to ${f1}. Keep both frequencies above 0.`);
  }
  const growth = Math.log(f1 / f0) / t1;
  const cycles = {
    linear: (t: number): number => f0 * t + (change * t * t) / (2 * t1),
    quadratic: (t: number): number => f0 * t + (change * t ** 3) / (3 * t1 * t1),
    logarithmic: (t: number): number => (change === 0 ? f0 * t : (f0 * Math.expm1(growth * t)) / growth),
  }[method];
  return (t) => Math.cos(2 * Math.PI * cycles(t) + phase);
}

/**
 * A cosine whose frequency is `f0` Hz at time 0 and `f1` Hz at time `t1`, sampled at the times `t` in seconds.
 *
 * @example chirp([0, 0.5, 1], 0, 1, 2) // [1.000, 0.000, 1.000]
 */
export function chirp<T extends Samples>(
  t: T,
  f0: number,
  t1: number,
  f1: number,
  options: ChirpOptions = {},
): SameKind<T> {
  requireOptions("chirp", options, ["method", "phase"]);
  if (typeof t === "number") refuse("chirp", `t is ${t}, not a list of times. For a count, use sweep(count, f0, f1).`);
  const times = asFloat64(requireSamples("chirp", "t", t, 0));
  return sameKind(t, times.map(chirpAt("chirp", f0, requirePositive("chirp", "t1", t1), f1, options)));
}

/**
 * A chirp of `count` samples, from the frequency `f0` at the first to `f1` at the last.
 *
 * @example sweep(3, 0, 1) // [1.000, 0.7071, -1.000]
 */
export function sweep(count: number, f0: number, f1: number, options: WaveOptions & ChirpOptions = {}): number[] {
  requireOptions("sweep", options, [...WAVE_OPTIONS, "method"]);
  rateFor("sweep", "f0", f0, options.fs);
  const rate = rateFor("sweep", "f1", f1, options.fs);
  const amplitude = requireFinite("sweep", "amplitude", options.amplitude ?? 1);
  const at = chirpAt("sweep", f0, Math.max(requireCount("sweep", count) - 1, 1) / rate, f1, options);
  return sequence(count, (n) => amplitude * at(n / rate));
}

/**
 * `count` samples that are 0 but for a 1 at the index `at`.
 *
 * @example unitImpulse(4, 1) // [0, 1, 0, 0]
 */
export function unitImpulse(count: number, at = 0): number[] {
  requireInteger("unitImpulse", "at", at, 0, Math.max(requireCount("unitImpulse", count) - 1, 0));
  return sequence(count, (n) => (n === at ? 1 : 0));
}

/**
 * `count` samples that are 0 before the index `at`, and 1 from there on.
 *
 * @example unitStep(4, 1) // [0, 1, 1, 1]
 */
export function unitStep(count: number, at = 0): number[] {
  requireInteger("unitStep", "at", at, 0, requireCount("unitStep", count));
  return sequence(count, (n) => (n >= at ? 1 : 0));
}

/** Options of `whiteNoise`. */
export interface NoiseOptions {
  /** The same seed gives the same noise; 1 by default. Give two noises different seeds to make them independent. */
  seed?: number | string;
  /** The standard deviation: 1 by default. */
  rms?: number;
  distribution?: "normal" | "uniform";
}

/**
 * `count` independent random samples with mean 0, Gaussian by default.
 *
 * @example rms(whiteNoise(10000, { rms: 0.5, seed: 3 })) // 0.5
 */
export function whiteNoise(count: number, options: NoiseOptions = {}): number[] {
  requireOptions("whiteNoise", options, ["seed", "rms", "distribution"]);
  const kind = requireChoice("whiteNoise", "distribution", options.distribution ?? "normal", ["normal", "uniform"]);
  const rms = requireFinite("whiteNoise", "rms", options.rms ?? 1);
  if (rms < 0) refuse("whiteNoise", `rms is ${rms}, but cannot be negative. For a level in dB use db2mag(${rms}).`);
  const random = randomSource(options.seed ?? 1);
  const draw = kind === "normal" ? random.normal : (): number => random.uniform(-Math.sqrt(3), Math.sqrt(3));
  return sequence(requireCount("whiteNoise", count), () => rms * draw());
}

/**
 * The sum of equally long signals, sample by sample.
 *
 * @example mix([1, 2, 3], [10, 20, 30]) // [11, 22, 33]
 */
export function mix<T extends Samples>(first: T, ...others: Samples[]): SameKind<T> {
  const total = new Float64Array(requireSamples("mix", "signal 1", first, 0));
  others.forEach((other, i) => {
    const { length } = requireSamples("mix", `signal ${i + 2}`, other, 0);
    if (length !== total.length) {
      refuse("mix", `signal ${i + 2} has ${length} samples, but signal 1 has ${total.length}. Cut them to one length.`);
    }
    for (let n = 0; n < length; n++) total[n] += other[n];
  });
  return sameKind(first, total);
}
