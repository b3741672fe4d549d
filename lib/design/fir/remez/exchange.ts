import { findPeaks, keepLargest } from "./extrema.js";
import { type Levelled, leveller, roundoff } from "./level.js";
import type { Minimax, Point } from "./target.js";

/** The exchange stops when the peak error is within this fraction of the optimum. */
const TOLERANCE = 1e-7;
/** It gives up after this many iterations in a row that raise no lower bound and lower no peak. */
const PATIENCE = 3;
const MAX_ITERATIONS = 250;

export interface Iteration extends Levelled {
  readonly trial: readonly Point[];
  /** The largest weighted error on the bands. The optimum is no larger. */
  readonly peak: number;
  /** The alternating peaks of the error: the next trial set. */
  readonly extremals: readonly Point[];
  /** The smallest of those peaks. By de la Vallée Poussin's theorem the optimum is no smaller. */
  readonly bound: number;
}

/** The Remez exchange: level the error on a trial set, move the set to the peaks of that error, and repeat. */
export function* exchange(problem: Minimax, start: readonly Point[]): Generator<Iteration> {
  const level = leveller(problem, start.length);
  let trial = start;
  let previous: Iteration | undefined;
  let [highestDelta, lowestPeak, idle] = [0, Number.POSITIVE_INFINITY, 0];
  for (let count = 0; count < MAX_ITERATIONS && idle < PATIENCE; count++) {
    // An amplitude that errs by more than no filter at all is a worse base for corrections than zero.
    const useful = previous && previous.peak < problem.height * problem.magnification;
    const levelled = level(trial, useful ? previous : undefined);
    if (!Number.isFinite(levelled.residual)) return;
    const { peaks, largest: peak } = findPeaks(problem, trial, levelled);
    const extremals = keepLargest(peaks, trial.length);
    const complete = extremals.length > problem.shape.count;
    const bound = complete ? extremals.reduce((least, { size }) => Math.min(least, size), peak) : 0;
    const { coefficients, amplitude, delta, residual } = levelled;
    previous = { coefficients, amplitude, delta, residual, trial, peak, extremals, bound };
    yield previous;
    // Where rounding shows in the ripples, a few more iterations may still find taps that round better.
    const noise = Math.min(roundoff(problem, amplitude), 1e-3 * peak);
    const exact = peak <= 4 * Number.EPSILON * problem.height * problem.magnification;
    if (!complete || exact || peak - bound <= TOLERANCE * peak + noise) return;
    const certain = Math.abs(delta) - residual;
    idle = certain > highestDelta || peak < 0.99 * lowestPeak ? 0 : idle + 1;
    highestDelta = Math.max(highestDelta, certain);
    lowestPeak = Math.min(lowestPeak, peak);
    trial = extremals;
  }
}
