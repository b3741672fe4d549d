import { maxAbs } from "../numeric/arrays.js";
import { firls } from "./fir/least-squares/firls.js";
import { firpm } from "./fir/remez/firpm.js";
import { firpmord } from "./fir/remez/firpmord.js";
import {
  amplitudeOfTaps,
  balance,
  type FirGoal,
  type FirSearch,
  judge,
  narrowedEdges,
  type Solution,
} from "./fir-goal.js";
import { nearAndFar, nextTwo } from "./order-search.js";

const MAX_ORDER = 20_000;
const ADVICE = "Widen the transition, ask for less attenuation, or use an IIR method.";

/** Designs at one order, with no transition wider than `width`. */
type Attempt = (order: number, width: number) => Solution | undefined;

/** The gain in a transition of width Δ can reach e^(πnΔ/4) times the ripple. This nΔ keeps it within a double. */
const WIDEST = 32;

/** The order of the equiripple design, roughly. No FIR filter does with less. */
export function equirippleEstimate({ edges, levels, pass, stop }: FirGoal): number {
  const deviations = levels.map((level) => Math.min(level ? pass : stop, 0.5));
  return firpmord(edges.slice(1, -1), levels, deviations).n;
}

function argumentsFor(goal: FirGoal, width: number, stopWeight: number): Record<"f" | "a" | "weights", number[]> {
  return {
    f: narrowedEdges(goal, width).map((edge) => edge * goal.nyquist),
    a: goal.levels.flatMap((level) => [level, level]),
    weights: goal.levels.map((level) => (level ? 1 : stopWeight)),
  };
}

/** The gain can overshoot in the wider of two transitions. Narrowing it lowers the peak, if the order allows. */
function withLeastOvershoot(goal: FirGoal, attempt: Attempt, solution: Solution): Solution {
  const { order, warnings } = solution.filter;
  if (warnings.length === 0) return solution;
  const widths = goal.levels.slice(1).map((_, i) => goal.edges[2 * i + 2] - goal.edges[2 * i + 1]);
  const widest = Math.min(maxAbs(widths), WIDEST / order);
  const height = ({ filter }: Solution): number => amplitudeOfTaps(goal, filter.b).largest;
  let best = solution;
  for (let i = 0; i < 8; i++) {
    const narrower = attempt(order, goal.narrowest * (widest / goal.narrowest) ** (i / 8));
    if (narrower?.filter.warnings.length === 0) return narrower;
    if (narrower && height(narrower) < height(best)) best = narrower;
  }
  return best;
}

function searchWith(goal: FirGoal, attempt: Attempt): Omit<FirSearch, "estimate" | "below"> {
  return {
    attempt: (order) => attempt(order, WIDEST / order),
    polish: (solution) => withLeastOvershoot(goal, attempt, solution),
    limit: MAX_ORDER,
    advice: ADVICE,
  };
}

/** With weights in inverse proportion to the deviations, the minimax filter meets the goal if any of its order does. */
export function equirippleSearch(goal: FirGoal): FirSearch {
  const attempt: Attempt = (order, width) => {
    const parameters = argumentsFor(goal, width, goal.pass / goal.stop);
    const filter = firpm(order, parameters.f, parameters.a, { weights: parameters.weights, fs: goal.spec.fs });
    const { passbandMet, stopbandMet } = judge(goal, filter);
    return passbandMet && stopbandMet ? { filter, parameters } : undefined;
  };
  return { ...searchWith(goal, attempt), estimate: equirippleEstimate(goal), below: nextTwo };
}

/** Least squares, with the stopband's weight tuned up to a thousand times either way from (δp/δs)². */
export function leastSquaresSearch(goal: FirGoal): FirSearch {
  const attempt: Attempt = (order, width) =>
    balance(goal, (t) => {
      const parameters = argumentsFor(goal, width, (goal.pass / goal.stop) ** 2 * 1000 ** (1 - 2 * t));
      const filter = firls(order, parameters.f, parameters.a, { weights: parameters.weights, fs: goal.spec.fs });
      return { filter, parameters };
    }).solution;
  return {
    ...searchWith(goal, attempt),
    estimate: 1.3 * equirippleEstimate(goal),
    below: (order) => nearAndFar(order, Math.max(4, Math.min(8 + order / 6, 6000 / order)), 0),
  };
}
