import { sequence } from "../numeric/arrays.js";
import { equirippleEstimate } from "./by-optimum.js";
import { linearPhase } from "./fir/linear-phase.js";
import { minimisePeak } from "./fir/sampling/exchange.js";
import { firsample } from "./fir/sampling/firsample.js";
import { tapsFromSamples } from "./fir/sampling/inverse.js";
import { type FirGoal, type FirSearch, narrowedEdges, type Solution } from "./fir-goal.js";
import { nearAndFar } from "./order-search.js";
import { amplitudeOfTaps, judge, type Verdict } from "./verdict.js";

const MAX_ORDER = 5_000;
/** The most samples to leave free in one transition. Each is worth 20 dB or more. */
const MOST_FREE = 12;

/** Where the error is tested: eight times from one sample to the next, and more finely in the ripples by each edge. */
function testPoints({ edges, levels }: FirGoal, length: number): { f: number; level: number }[] {
  return levels.flatMap((level, band) => {
    const [low, high] = [edges[2 * band], edges[2 * band + 1]];
    const parts = Math.ceil(4 * length * (high - low));
    const near = sequence(48, (i) => Math.min(6 / length, high - low) * (i / 48) ** 1.5);
    const frequencies = [
      ...sequence(parts + 1, (i) => Math.min(low + ((high - low) * i) / parts, high)),
      ...(low > 0 ? near.map((offset) => low + offset) : []),
      ...(high < 1 ? near.map((offset) => high - offset) : []),
    ];
    return frequencies.map((f) => ({ f, level }));
  });
}

/** Samples of 1 in the passbands and 0 in the stopbands, and between them those that make the weighted error least. */
function onGrid(goal: FirGoal, order: number, grid: "whole" | "half", width: number): Verdict | undefined {
  const [length, shift] = [order + 1, grid === "half" ? 0.5 : 0];
  const edges = narrowedEdges(goal, width);
  const given = sequence(Math.floor(length / 2 - shift) + 1, (k) => {
    const f = (2 * (k + shift)) / length;
    return goal.levels.find((_, band) => edges[2 * band] <= f && f <= edges[2 * band + 1]) ?? Number.NaN;
  });
  const free = given.flatMap((value, k) => (Number.isNaN(value) ? [k] : []));
  const samples = given.map((value) => value || 0);

  if (free.length > 0) {
    const points = testPoints(goal, length);
    const weighted = (values: number[], share: number): number[] => {
      const amplitude = amplitudeOfTaps(goal, tapsFromSamples(linearPhase(order), values, length, shift));
      return points.map(({ f, level }) =>
        level ? amplitude.at(f) - share : (amplitude.at(f) * goal.pass) / goal.stop,
      );
    };
    const alone = (k: number): number[] => samples.map((_, i) => (i === k ? 1 : 0));
    const columns = free.map((k) => weighted(alone(k), 0));
    const best = minimisePeak(weighted(samples, 1), columns, 1.5);
    if (!best) return undefined;
    for (const [i, k] of free.entries()) samples[k] = best[i];
  }
  const filter = firsample(order, samples, { grid });
  return judge(goal, { taps: filter.b, finish: () => ({ filter, parameters: { samples, grid } }) });
}

/** Tries both grids. Too many free samples make the gain overshoot, so a wide transition is narrowed by one at a time. */
function onEitherGrid(goal: FirGoal, order: number): Solution | undefined {
  const spacing = 2 / (order + 1);
  for (const grid of ["whole", "half"] as const) {
    for (
      let width = Math.min(goal.widest, goal.narrowest + 2 * spacing, MOST_FREE * spacing);
      width > 0;
      width -= spacing
    ) {
      const verdict = onGrid(goal, order, grid, width);
      if (verdict?.solution) return verdict.solution;
      if (verdict && !verdict.overshoots) break;
    }
  }
  return undefined;
}

/** Frequency sampling with optimised transition samples, on whichever grid works. */
export function samplingSearch(goal: FirGoal): FirSearch {
  return {
    attempt: (order) => onEitherGrid(goal, order),
    estimate: 1.2 * equirippleEstimate(goal),
    limit: MAX_ORDER,
    below: (order) => nearAndFar(order, Math.max(8, Math.min(8 + order / 3, 8000 / order)), 0),
    advice: 'Widen the transition, ask for less attenuation, or use "equiripple".',
  };
}
