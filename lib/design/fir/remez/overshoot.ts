import { fminbnd } from "../../../numeric/optimise.js";
import type { Iteration } from "./exchange.js";
import type { Amplitude } from "./series.js";
import type { Minimax } from "./target.js";

/** A stretch that no band covers, and the highest gain in it. */
export interface Gap {
  readonly low: number;
  readonly high: number;
  readonly gain: number;
  readonly at: number;
}

function highestIn(amplitude: Amplitude, low: number, high: number): Gap {
  const parts = Math.ceil((high - low) * amplitude.steps) + 2;
  const step = (high - low) / parts;
  let [at, gain] = [low, 0];
  for (let i = 0; i <= parts; i++) {
    const f = Math.min(low + i * step, high);
    const here = Math.abs(amplitude.at(f));
    if (here > gain) [at, gain] = [f, here];
  }
  if (at > low && at < high - step / 2) {
    at = fminbnd((f) => -Math.abs(amplitude.at(f)), at - step, Math.min(at + step, high)).x;
    gain = Math.abs(amplitude.at(at));
  }
  return { low, high, gain, at };
}

/** Every stretch that no band covers, the two ends of the axis included. */
export function gapsOf({ targets }: Minimax, amplitude: Amplitude): Gap[] {
  const edges = [0, ...targets.flatMap(({ band }) => [band.low, band.high]), 1];
  const gaps: Gap[] = [];
  for (let i = 0; i < edges.length; i += 2) {
    if (edges[i + 1] > edges[i]) gaps.push(highestIn(amplitude, edges[i], edges[i + 1]));
  }
  return gaps;
}

/** The gaps in which the gain rises more than 1% above any that the bands allow. */
export function overshoots(problem: Minimax, { amplitude, peak, extremals }: Iteration): Gap[] {
  let allowed = problem.height;
  for (const { f, target } of extremals) {
    allowed = Math.max(allowed, Math.abs(target.desired(f)) + peak / target.weight(f));
  }
  if (amplitude.largest <= allowed) return [];
  // A rising last band, such as a differentiator's, is expected to go on rising.
  const last = problem.targets[problem.targets.length - 1];
  const continued = last.smooth ? Math.abs(last.desired(1)) : 0;
  return gapsOf(problem, amplitude).filter(
    ({ high, gain }) => gain > 1.01 * (high === 1 ? Math.max(allowed, continued) : allowed),
  );
}
