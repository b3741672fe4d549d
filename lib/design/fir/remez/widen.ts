import { straightBand } from "../band-integrals.js";
import { type Minimax, minimaxProblem } from "./target.js";

/**
 * A harder problem in which the gain has no room to overshoot: each band runs on in a straight line until no gap is
 * wider than the narrowest. Nothing if a band is a user's function, which cannot be asked beyond its edges.
 */
export function widened({ shape, targets }: Minimax): Minimax | undefined {
  if (!targets.every(({ smooth }) => smooth)) return undefined;
  const [first, last] = [targets[0], targets[targets.length - 1]];
  const gaps = targets.slice(1).map(({ low }, i) => low - targets[i].high);
  // Next to a forced zero, a band faces its own mirror image, upside down.
  const atDc = shape.zeroAtDc && Math.abs(first.desired(0)) > 1e-12 * Math.abs(first.desired(1));
  const atNyquist = shape.zeroAtNyquist && last.desired(1) !== 0;
  const width = Math.min(...gaps.filter((gap) => gap > 0), atDc ? 2 * first.low : 1, atNyquist ? 2 - 2 * last.high : 1);
  const spare = (gap: number): number => Math.max(gap - width, 0) / 2;
  const bands = targets.map((target, i) => {
    const { band } = target;
    const start = atDc ? width / 2 : band.relative && !shape.zeroAtDc ? band.low : 0;
    const low = i > 0 ? band.low - spare(gaps[i - 1]) : start;
    const high = i < gaps.length ? band.high + spare(gaps[i]) : atNyquist ? 1 - width / 2 : 1;
    const wide = straightBand(low, high, target.desired(low), target.desired(high), band.weight(band.low));
    return high > low ? { ...wide, relative: band.relative } : band;
  });
  return minimaxProblem({ shape, bands });
}
