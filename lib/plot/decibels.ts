import type { PlotOptions, Series } from "../display/lines.js";
import type { Range } from "../display/panel.js";
import { extent, padded } from "../display/scale.js";

/** How far down a curve is worth following: a little below its typical lobe, and never into the nulls between. */
function floorOf(db: readonly number[]): number {
  const [least, peak] = extent([db]) ?? [0, 0];
  const lobes = db.filter((value, i) => value > db[i - 1] && value >= db[i + 1] && value < peak - 6);
  const audible = lobes.filter((value) => value > peak - 220).sort((a, b) => a - b);
  const typical = audible.length > 0 ? audible[Math.floor(audible.length / 4)] - 25 : peak - 80;
  return Math.max(least, Math.min(typical, peak - 40));
}

/** A dB range that shows the peaks and the lobes of every curve, at most `depth` deep, or just down to `floor`. */
export function decibelRange(curves: readonly (readonly number[])[], depth: number, floor?: number): Range {
  const peak = extent(curves)?.[1] ?? 0;
  const low = floor ?? Math.max(Math.min(...curves.map(floorOf)), peak - depth);
  // A pole on the axis is a spike that one sample may make as high as it likes.
  const highest = (db: readonly number[]): number => {
    const [first = 0, second = first] = db.filter(Number.isFinite).sort((a, b) => b - a);
    return Math.min(first, second + 60);
  };
  const high = Math.max(...curves.map(highest), low);
  if (high - low < 1e-6) return [Math.round(high) - 1, Math.round(high) + 1];
  return padded([low, high], 0.05);
}

/** Cuts nulls off well below the view. Their depth is roundoff, and −∞ would leave a gap in the line. */
export function aboveFloor(series: readonly Series[], range: Range, { yRange = range }: PlotOptions): Series[] {
  const floor = Math.min(...yRange) - Math.abs(yRange[1] - yRange[0]) / 2;
  return series.map((one) => ({ ...one, y: Array.from(one.y, (value) => Math.max(value, floor)) }));
}
