import { kaiserBeta, kaiserord } from "./fir/kaiserord.js";
import { fir1 } from "./fir/window-method.js";
import { bartlett, blackman, chebwin, hamming, hann, kaiser, rectwin, tukeywin } from "./fir/windows.js";
import { balance, type FirGoal, type FirSearch, narrowedEdges, type Solution } from "./fir-goal.js";
import { nearAndFar } from "./order-search.js";

const MAX_ORDER = 30_000;

/** A window whose parameter, as it rises, lowers the ripples and widens the transition. */
interface AdjustableWindow {
  readonly parameter: string;
  make(length: number, value: number): number[];
  /** The values worth trying for ripples this many dB down. The middle is the textbook's. */
  range(attenuation: number): [number, number];
}

const FIXED = { rectangular: rectwin, bartlett, hann, hamming, blackman };

const ADJUSTABLE: Record<"kaiser" | "dolph-chebyshev" | "tukey", AdjustableWindow> = {
  kaiser: {
    parameter: "beta",
    make: (length, beta) => kaiser(length, Math.max(beta, 0)),
    range: (attenuation) => [kaiserBeta(attenuation) - 2, kaiserBeta(attenuation) + 2],
  },
  "dolph-chebyshev": {
    parameter: "sidelobes",
    make: chebwin,
    range: (attenuation) => [Math.max(attenuation - 30, 1), attenuation + 12],
  },
  tukey: { parameter: "fraction", make: tukeywin, range: () => [0, 1] },
};

export type WindowMethod = keyof typeof FIXED | keyof typeof ADJUSTABLE;

/** Tries cutoffs across the narrowest transition, from its middle on. A wider transition's cutoff moves as far. */
function withBestCutoff(goal: FirGoal, window: number[], extra: Solution["parameters"]): ReturnType<typeof balance> {
  const { levels, narrowest, nyquist, type, spec } = goal;
  const edges = narrowedEdges(goal, narrowest);
  const { solution, ripplesTooHigh } = balance(goal, (t) => {
    const cutoffs = levels.slice(1).map((level, i) => nyquist * (edges[2 * i + 1] + narrowest * (level ? 1 - t : t)));
    const filter = fir1(window.length - 1, cutoffs, { type, window, scale: false, fs: spec.fs });
    return { filter, parameters: { wn: cutoffs.length === 1 ? cutoffs[0] : cutoffs, type, ...extra } };
  });
  if (!solution) return { ripplesTooHigh };
  const scaled = fir1(window.length - 1, solution.parameters.wn as number[], { type, window, fs: spec.fs });
  return { solution: { ...solution, filter: scaled }, ripplesTooHigh };
}

/** Bisects the window's parameter towards the least that keeps the ripples down, for it gives the sharpest edges. */
function withBestWindow(goal: FirGoal, window: AdjustableWindow, order: number): Solution | undefined {
  let [low, high] = window.range(-20 * Math.log10(Math.min(goal.pass, goal.stop)));
  for (let step = 0; step < 9; step++) {
    const value = (low + high) / 2;
    const extra = { [window.parameter]: Math.max(value, 0) };
    const { solution, ripplesTooHigh } = withBestCutoff(goal, window.make(order + 1, value), extra);
    if (solution) return solution;
    if (ripplesTooHigh) low = value;
    else if (value > 0) high = value;
    else break;
  }
  return undefined;
}

/** The window method, with the cutoffs tuned, and the window's parameter if it has one. */
export function windowSearch(goal: FirGoal, method: WindowMethod): FirSearch {
  const { edges, levels, pass, stop } = goal;
  const deviations = levels.map((level) => Math.min(level ? pass : stop, 0.5));
  const common = { estimate: kaiserord(edges.slice(1, -1), levels, deviations).n, limit: MAX_ORDER };
  if (method in FIXED) {
    return {
      ...common,
      attempt: (order) => withBestCutoff(goal, FIXED[method as keyof typeof FIXED](order + 1), {}).solution,
      below: (order) => nearAndFar(order, Math.max(8, 40_000 / order), 24),
      advice: 'The ripples of this window are too high, or the transition too narrow. Try "kaiser", or widen it.',
    };
  }
  return {
    ...common,
    attempt: (order) => withBestWindow(goal, ADJUSTABLE[method as keyof typeof ADJUSTABLE], order),
    below: (order) =>
      nearAndFar(order, Math.max(4, Math.min(6 + order / 8, 6000 / order)), method === "tukey" ? 12 : 0),
    advice: "Widen the transition, ask for less attenuation, or use an IIR method.",
  };
}
