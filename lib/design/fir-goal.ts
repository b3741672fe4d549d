import type { Filter } from "../filter/filter.js";
import { nyquistOf } from "../filter/frequencies.js";
import { measure } from "../filter/measure.js";
import { type Bands, bandsOf, deviations, type Specification } from "../filter/specification.js";
import { linearPhase } from "./fir/linear-phase.js";
import { Amplitude } from "./fir/remez/series.js";
import type { OrderRange } from "./order-search.js";

/** A specification as FIR design sees it. Frequencies have Nyquist at 1. */
export interface FirGoal {
  readonly spec: Specification;
  readonly nyquist: number;
  readonly type: Bands["type"];
  /** Every band's two edges, from 0 to 1. */
  readonly edges: readonly number[];
  /** 1 for each passband and 0 for each stopband. */
  readonly levels: readonly number[];
  /** The width of the narrowest transition. */
  readonly narrowest: number;
  /** The specification is met if the passbands stay within 1 ± pass and the stopbands below stop. */
  readonly pass: number;
  readonly stop: number;
}

/** A filter that meets the specification, and the choices that made it. */
export interface Solution {
  readonly filter: Filter;
  readonly parameters: Readonly<Record<string, number | string | readonly number[]>>;
}

/** One way to design FIR filters, set up for one goal. */
export interface FirSearch extends Omit<OrderRange, "step"> {
  attempt(order: number): Solution | undefined;
  /** A last improvement, at the order that was found. */
  polish?(solution: Solution): Solution;
  /** What to do if no order up to the limit works. */
  readonly advice: string;
}

export function firGoal(spec: Specification): FirGoal {
  const { type, passbands, stopbands } = bandsOf("design", spec);
  const nyquist = nyquistOf("design", spec.fs);
  const bands = [...passbands, ...stopbands].sort((p, q) => p[0] - q[0]);
  const edges = bands.flat().map((edge) => edge / nyquist);
  const { pass, stop } = deviations(spec.ripple, spec.attenuation);
  return {
    spec,
    nyquist,
    type,
    edges,
    levels: bands.map((band) => (passbands.includes(band) ? 1 : 0)),
    narrowest: Math.min(...bands.slice(1).map((_, i) => edges[2 * i + 2] - edges[2 * i + 1])),
    pass,
    stop: stop * (1 + pass), // attenuation counts from the passband's peak
  };
}

/** The edges, with each transition that is wider than `width` narrowed about its middle. The narrowest stays. */
export function narrowedEdges({ edges, narrowest }: FirGoal, width: number): number[] {
  const narrowed = [...edges];
  for (let i = 1; i + 1 < edges.length; i += 2) {
    const trim = Math.max(edges[i + 1] - edges[i] - Math.max(width, narrowest), 0) / 2;
    narrowed[i] += trim;
    narrowed[i + 1] -= trim;
  }
  return narrowed;
}

/** The amplitude of symmetric taps, to well within what the goal allows. */
export function amplitudeOfTaps(goal: FirGoal, taps: readonly number[]): Amplitude {
  const shape = linearPhase(taps.length - 1);
  const coefficients = new Float64Array(shape.count);
  for (let k = 0; k < shape.count; k++) coefficients[k] = 2 * taps[shape.count - 1 - k];
  if (shape.type === 1) coefficients[0] /= 2;
  return new Amplitude(shape, coefficients, 1e-7 * Math.min(goal.pass, goal.stop));
}

/** How a candidate fares. */
export interface Verdict {
  readonly passbandMet: boolean;
  readonly stopbandMet: boolean;
  /** Whether the ripples are too high by themselves, so that a sharper transition would not mend it. */
  readonly ripplesTooHigh: boolean;
}

/** The least and greatest gain over the bands of one level: in all, and at the peaks inside the bands only. */
function gainsOf({ edges, levels }: FirGoal, amplitude: Amplitude, level: number): Record<"all" | "peaks", number[]> {
  const { steps } = amplitude;
  let [least, most] = [Number.POSITIVE_INFINITY, 0];
  const atEdges: number[] = [];
  for (let band = levels.indexOf(level); band < levels.length; band += 2) {
    const [low, high] = [edges[2 * band], edges[2 * band + 1]];
    atEdges.push(Math.abs(amplitude.at(low)), Math.abs(amplitude.at(high)));
    const first = Math.floor(low * steps);
    let before = amplitude.at(low);
    let here = amplitude.at(Math.min((first + 1) / steps, high));
    for (let k = first + 1; k < high * steps; k++) {
      const after = amplitude.at(Math.min((k + 1) / steps, high));
      if (here > before === here > after) {
        const offset = (after - before) / (2 * (2 * here - before - after)) || 0; // the top of a parabola
        const gain = Math.abs(amplitude.at(Math.min(Math.max((k + offset) / steps, low), high)));
        least = Math.min(least, gain);
        most = Math.max(most, gain);
      }
      before = here;
      here = after;
    }
  }
  return { all: [Math.min(least, ...atEdges), Math.max(most, ...atEdges)], peaks: [least, most] };
}

/** Judges symmetric taps. One FFT rules out most candidates, and `measure` has the last word on the rest. */
export function judge(goal: FirGoal, filter: Filter): Verdict {
  const { spec } = goal;
  const amplitude = amplitudeOfTaps(goal, filter.b);
  const [passband, stopband] = [gainsOf(goal, amplitude, 1), gainsOf(goal, amplitude, 0)];
  const peak = passband.all[1];
  const floor = peak * 10 ** (-spec.ripple / 20);
  const ceiling = peak * 10 ** (-spec.attenuation / 20);
  const passbandMet = peak > 0 && passband.all[0] >= floor;
  const stopbandMet = stopband.all[1] <= ceiling;
  if (!passbandMet || !stopbandMet) {
    return { passbandMet, stopbandMet, ripplesTooHigh: passband.peaks[0] < floor || stopband.peaks[1] > ceiling };
  }
  const { meets, ripple } = measure(filter, spec);
  const rippleMet = meets || ripple <= spec.ripple;
  return { passbandMet: rippleMet, stopbandMet: meets || !rippleMet, ripplesTooHigh: !meets };
}

/**
 * Bisects a knob t from 0 to 1 that helps the passband at the stopband's cost, starting from ½. It stops at a
 * candidate that meets both bands, or one that meets neither, for then no setting will.
 */
export function balance(
  goal: FirGoal,
  make: (t: number) => Solution,
): { solution?: Solution; ripplesTooHigh: boolean } {
  let ripplesTooHigh = false;
  for (let t = 0.5, stride = 0.25; stride > 2 ** -12; stride /= 2) {
    const solution = make(t);
    const verdict = judge(goal, solution.filter);
    ripplesTooHigh = verdict.ripplesTooHigh;
    if (verdict.passbandMet && verdict.stopbandMet) return { solution, ripplesTooHigh };
    if (!verdict.passbandMet && !verdict.stopbandMet) break;
    t += verdict.passbandMet ? -stride : stride;
  }
  return { ripplesTooHigh };
}
