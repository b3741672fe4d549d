import {
  describe,
  refuse,
  requireFinite,
  requireInteger,
  requireOptions,
  requirePositive,
  requireSamples,
  type Samples,
} from "./validate.js";

/** Where a function is least, and its value there. */
export interface Minimum<Point> {
  x: Point;
  value: number;
}

const GOLDEN = 0.3819660112501051; // (3 − √5)/2

/** Wraps a user's function so that a result which is no number stops the search with its cause. */
function checked<Point>(caller: string, f: (x: Point) => number): (x: Point) => number {
  if (typeof f !== "function") refuse(caller, `f must be a function, but is ${describe(f)}.`);
  return (x) => {
    const value = f(x);
    if (typeof value === "number" && !Number.isNaN(value)) return value;
    return refuse(caller, `f must return a number, but gave ${describe(value)} at ${describe(x)}.`);
  };
}

function requireInterval(caller: string, low: number, high: number): void {
  if (requireFinite(caller, "low", low) > requireFinite(caller, "high", high)) {
    refuse(caller, `low (${low}) is above high (${high}). Swap them.`);
  }
}

/** Brent's search from a point inside [low, high]: a parabola through the best three points, else a golden section. */
export function descend(
  f: (x: number) => number,
  low: number,
  high: number,
  start: Minimum<number>,
  tolerance: number,
): Minimum<number> {
  let [best, second, third] = [start, start, start];
  let [step, earlierStep] = [0, 0];
  for (;;) {
    const middle = (low + high) / 2;
    const least = tolerance + 2 * Number.EPSILON * Math.abs(best.x) + Number.MIN_VALUE;
    if (Math.max(best.x - low, high - best.x) <= 2 * least) return best;
    const r = (best.x - second.x) * (best.value - third.value);
    const q = (best.x - third.x) * (best.value - second.value);
    const toVertex = ((best.x - second.x) * r - (best.x - third.x) * q) / (2 * (q - r));
    const vertex = best.x + toVertex;
    if (
      Math.abs(earlierStep) > least &&
      Math.abs(toVertex) < Math.abs(earlierStep) / 2 &&
      vertex > low &&
      vertex < high
    ) {
      earlierStep = step;
      step = Math.min(vertex - low, high - vertex) < 2 * least ? (best.x < middle ? least : -least) : toVertex;
    } else {
      earlierStep = (best.x < middle ? high : low) - best.x;
      step = GOLDEN * earlierStep;
    }
    const x = best.x + (Math.abs(step) >= least ? step : step < 0 ? -least : least);
    const trial = { x, value: f(x) };
    if (trial.value <= best.value) {
      if (x < best.x) high = best.x;
      else low = best.x;
      [best, second, third] = [trial, best, second];
    } else {
      if (x < best.x) low = x;
      else high = x;
      if (trial.value <= second.value || second === best) [second, third] = [trial, second];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
}

/**
 * A local minimum of `f` between `low` and `high`, ends included. `tolerance` is the accuracy asked of x.
 *
 * @example fminbnd((x) => (x - 2) ** 2 + 1, 0, 5).x // 2.000
 */
export function fminbnd(
  f: (x: number) => number,
  low: number,
  high: number,
  options: { tolerance?: number } = {},
): Minimum<number> {
  const cost = checked("fminbnd", f);
  requireInterval("fminbnd", low, high);
  requireOptions("fminbnd", options, ["tolerance"]);
  const tolerance = requirePositive("fminbnd", "tolerance", options.tolerance ?? (1e-10 * (high - low) || 1));
  const first = low + GOLDEN * (high - low);
  const found = descend(cost, low, high, { x: first, value: cost(first) }, tolerance);
  const end = found.x - low < high - found.x ? low : high;
  const atEnd = Math.abs(found.x - end) <= 4 * tolerance ? f(end) : Infinity;
  return atEnd < found.value ? { x: end, value: atEnd } : found;
}

/**
 * The x between `low` and `high` at which `f` changes sign, to full precision.
 *
 * @example fzero((x) => x * x - 2, 0, 2) // 1.41421356
 */
export function fzero(f: (x: number) => number, low: number, high: number): number {
  const value = checked("fzero", f);
  requireInterval("fzero", low, high);
  let [atLow, atHigh] = [value(low), value(high)];
  if (atLow === 0) return low;
  if (atHigh === 0) return high;
  const rising = atHigh > 0;
  if (atLow > 0 === rising) {
    refuse("fzero", `f is ${atLow} at ${low} and ${atHigh} at ${high}. Give ends at which its signs differ.`);
  }
  // False position, halving the value at an end that sticks (the Illinois rule). Every fourth step bisects.
  let moved = 0;
  for (let step = 1; ; step++) {
    const middle = low / 2 + high / 2;
    if (middle <= low || middle >= high) return Math.abs(value(low)) <= Math.abs(value(high)) ? low : high;
    const secant = low + (high - low) * (atLow / (atLow - atHigh));
    const x = step % 4 !== 0 && secant > low && secant < high ? secant : middle;
    const atX = value(x);
    if (atX === 0) return x;
    if (atX > 0 === rising) [high, atHigh, atLow, moved] = [x, atX, moved > 0 ? atLow / 2 : atLow, 1];
    else [low, atLow, atHigh, moved] = [x, atX, moved < 0 ? atHigh / 2 : atHigh, -1];
  }
}

/** One run of Nelder and Mead's simplex, with Gao and Han's coefficients for many dimensions. */
function runSimplex(at: (x: number[]) => Minimum<number[]>, start: number[], tolerance: number): Minimum<number[]> {
  const n = start.length;
  const dimension = Math.max(n, 2);
  const corner = (k: number): number[] =>
    start.map((v, i) => (i === k ? v + Math.max(0.05 * Math.abs(v), 0.00025) : v));
  const between = (from: number[], to: number[], t: number): Minimum<number[]> =>
    at(from.map((v, i) => v + t * (to[i] - v)));
  let simplex = [at(start), ...start.map((_, k) => at(corner(k)))];
  for (;;) {
    simplex.sort((p, q) => p.value - q.value);
    const [best, worst] = [simplex[0], simplex[n]];
    const isClose = (v: number, i: number): boolean => Math.abs(v - best.x[i]) <= tolerance * (1 + Math.abs(v));
    if (simplex.every(({ x }) => x.every(isClose))) return best;
    const centre = start.map((_, i) => simplex.reduce((total, { x }, k) => (k < n ? total + x[i] / n : total), 0));
    const reflected = between(centre, worst.x, -1);
    if (reflected.value < best.value) {
      const expanded = between(centre, worst.x, -1 - 2 / dimension);
      simplex[n] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[n - 1].value) {
      simplex[n] = reflected;
    } else {
      const nearer = reflected.value < worst.value ? reflected : worst;
      const contracted = between(centre, nearer.x, 0.75 - 0.5 / dimension);
      if (contracted.value < nearer.value) simplex[n] = contracted;
      else simplex = simplex.map((point, k) => (k === 0 ? point : between(best.x, point.x, 1 - 1 / dimension)));
    }
  }
}

/**
 * A local minimum of a function of several variables, searched from `start` without derivatives.
 * It is an error if the search has not settled after `maxEvaluations` calls of `f`.
 *
 * @example fminsearch(([x, y]) => (x - 1) ** 2 + (y + 2) ** 2, [0, 0]).x // [1.000, -2.000]
 */
export function fminsearch(
  f: (x: number[]) => number,
  start: Samples,
  options: { tolerance?: number; maxEvaluations?: number } = {},
): Minimum<number[]> {
  const cost = checked("fminsearch", f);
  requireSamples("fminsearch", "start", start);
  requireOptions("fminsearch", options, ["tolerance", "maxEvaluations"]);
  const tolerance = requirePositive("fminsearch", "tolerance", options.tolerance ?? 1e-9);
  const limit = requireInteger("fminsearch", "maxEvaluations", options.maxEvaluations ?? 20000 * start.length, 1, 1e9);
  let evaluations = 0;
  const at = (x: number[]): Minimum<number[]> => {
    if (++evaluations > limit || !x.every(Number.isFinite)) {
      refuse(
        "fminsearch",
        `no minimum after ${evaluations - 1} evaluations, at ${describe(x)}. Check that f has one, start nearer to it, or raise maxEvaluations.`,
      );
    }
    return { x, value: cost([...x]) };
  };
  // A simplex can collapse short of the minimum, so it is restarted until that gains nothing.
  let best = runSimplex(at, Array.from(start), tolerance);
  while (evaluations < limit / 3) {
    const [previous, again] = [best, runSimplex(at, best.x, tolerance)];
    best = again;
    if (!(previous.value - again.value > 1e-6 * Math.abs(previous.value) + tolerance ** 2)) break;
  }
  return best;
}
