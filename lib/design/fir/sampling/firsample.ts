import { type Filter, tf, withDetails } from "../../../filter/filter.js";
import { zerophase } from "../../../filter/linear-phase.js";
import { sequence } from "../../../numeric/arrays.js";
import { describe, isList, refuse, requireChoice, requireFinite, requireOptions } from "../../../numeric/validate.js";
import { parseAntisymmetry, requireRealisable } from "../bands.js";
import { type Antisymmetry, type LinearPhase, linearPhase, requireOrder } from "../linear-phase.js";
import { minimisePeakFreely } from "./exchange.js";
import { tapsFromSamples } from "./inverse.js";

const MOST_FREE_SAMPLES = 32;
const MAX_OPTIMISED_ORDER = 30_000;

/** The options of `firsample`. */
export interface FirsampleOptions {
  /** With L = n + 1 taps, "whole" (the default) samples at f = 2k/L and "half" at f = (2k + 1)/L. */
  grid?: "whole" | "half";
  /** Asks for antisymmetric taps. */
  type?: Antisymmetry;
  /** Where the free samples minimise the peak error. The default is "stopbands" if there are any, else "all". */
  minimise?: "stopbands" | "all";
}

/** A frequency-sampling design. */
export type SampledFilter = Filter & {
  /** Where the samples lie, with Nyquist at 1. */
  readonly frequencies: readonly number[];
  /** The amplitude at each, the optimised ones filled in. */
  readonly samples: readonly number[];
};

type Sample = number | null;

function parseSamples(given: ArrayLike<Sample>, shape: LinearPhase, frequencies: readonly number[]): Sample[] {
  if (!isList(given)) refuse("firsample", `samples must be an array of amplitudes, but is ${describe(given)}.`);
  const samples = Array.from(given, (value, k) =>
    value === null ? null : requireFinite("firsample", `samples[${k}]`, value),
  );
  const last = frequencies.length - 1;
  const endsInZero = frequencies[last] === 1 && shape.zeroAtNyquist;
  if (endsInZero && samples.length === last) samples.push(0);
  if (samples.length !== frequencies.length) {
    refuse(
      "firsample",
      `order ${shape.order} has ${frequencies.length} samples on this grid, from f = ${frequencies[0]} to ` +
        `${frequencies[last]}, but ${given.length} are given. Give only those from 0 to Nyquist.`,
    );
  }
  if (shape.zeroAtDc && frequencies[0] === 0) samples[0] ??= 0;
  if (endsInZero) samples[last] ??= 0;
  requireRealisable(
    "firsample",
    shape,
    frequencies[0] === 0 ? (samples[0] ?? 0) : 0,
    endsInZero ? (samples[last] ?? 0) : 0,
  );
  return samples;
}

/**
 * The grid points at which the error counts, and the amplitude wanted there. A stopband runs between neighbouring zero
 * samples, and on from a last one to the end of the axis. A passband runs between neighbours that are fixed but not 0.
 */
function errorPoints(
  samples: readonly Sample[],
  shift: number,
  steps: number,
  end: number,
  all: boolean,
): Map<number, number> {
  const points = new Map<number, number>();
  for (let k = -1; k < samples.length; k++) {
    const [left, right] = [k < 0 ? 0 : samples[k], k + 1 < samples.length ? samples[k + 1] : 0];
    if (left === null || right === null || (left === 0) !== (right === 0) || (left !== 0 && !all)) continue;
    const from = (k + shift) * steps;
    const [first, last] = [Math.max(from, 0), Math.min(from + steps, end)];
    for (let i = first; first < last && i <= last; i++) points.set(i, left + ((right - left) * (i - from)) / steps);
  }
  return points;
}

/** The amplitude is linear in the samples, so the best free ones solve a small linear programme. */
function optimise(
  shape: LinearPhase,
  samples: readonly Sample[],
  shift: number,
  minimise: FirsampleOptions["minimise"],
): number[] {
  const free = samples.flatMap((value, k) => (value === null ? [k] : []));
  const fixed = samples.map((value) => value ?? 0);
  if (free.length === 0) return fixed;
  requireOrder("firsample with free samples", shape.order, 0, MAX_OPTIMISED_ORDER);
  if (free.length > MOST_FREE_SAMPLES) {
    refuse("firsample", `${free.length} samples are free, but at most ${MOST_FREE_SAMPLES} can be. Use firpm instead.`);
  }
  const length = shape.order + 1;
  const steps = length < 2000 ? 128 : 32; // grid steps from one sample to the next
  const end = (length * steps) / 2;
  let points = errorPoints(samples, shift, steps, end, minimise === "all");
  if (points.size === 0 && minimise === undefined) points = errorPoints(samples, shift, steps, end, true);
  if (points.size === 0) {
    refuse("firsample", "the free samples have no band to improve. A stopband needs two neighbouring samples of 0.");
  }
  const amplitudeOf = (values: readonly number[]): number[] => {
    const { amplitude } = zerophase(tf(tapsFromSamples(shape, values, length, shift)), 2 * end, { whole: true });
    return Array.from(points.keys(), (i) => shape.sign * amplitude[i]);
  };
  const wanted = [...points.values()];
  const error = amplitudeOf(fixed).map((value, i) => value - wanted[i]);
  const columns = free.map((k) => amplitudeOf(sequence(samples.length, (i) => (i === k ? 1 : 0))));
  const best = minimisePeakFreely(error, columns);
  if (!best)
    refuse("firsample", "so many free samples take the error below what double precision resolves. Free fewer.");
  return samples.map((value, k) => value ?? best[free.indexOf(k)]);
}

/**
 * The linear-phase FIR filter of order `n` whose amplitude passes through equally spaced `samples`, given from 0 up to
 * Nyquist. A sample at Nyquist that the symmetry forces to 0 may be left out. Write `null` for a transition sample, and
 * it is chosen to make the stopband's peak as low as possible.
 *
 * @example firsample(8, [1, 1, 1, 0, 0]).b[4] // 0.5556
 * @example firsample(39, [...Array(11).fill(1), null, ...Array(8).fill(0)]).samples[11] // 0.387
 * @example firsample(3, [1, 1], { type: "hilbert", grid: "half" }).frequencies // [0.25, 0.75]
 */
export function firsample(n: number, samples: ArrayLike<number | null>, options: FirsampleOptions = {}): SampledFilter {
  requireOptions("firsample", options, ["grid", "type", "minimise"]);
  const type = parseAntisymmetry("firsample", options.type);
  const shape = linearPhase(requireOrder("firsample", n, type ? 1 : 0), type);
  const shift = requireChoice("firsample", "grid", options.grid ?? "whole", ["whole", "half"]) === "half" ? 0.5 : 0;
  requireChoice("firsample", "minimise", options.minimise ?? "all", ["stopbands", "all"]);
  const frequencies = sequence(Math.floor((n + 1) / 2 - shift) + 1, (k) => (2 * (k + shift)) / (n + 1));
  const amplitudes = optimise(shape, parseSamples(samples, shape, frequencies), shift, options.minimise);
  return withDetails(tf(tapsFromSamples(shape, amplitudes, n + 1, shift)), { frequencies, samples: amplitudes });
}
