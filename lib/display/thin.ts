import { type Axis, clamp } from "./panel.js";
import { fractionAlong } from "./scale.js";

/**
 * The indices of about `budget` points that look like the whole curve within the axis.
 * Each narrow column keeps its lowest and its highest point, so no peak or notch is lost.
 */
export function thin(x: ArrayLike<number>, y: ArrayLike<number>, axis: Axis, budget: number): number[] {
  if (!ascends(x)) return everyFew(x.length, 4 * budget);
  let first = 0;
  let last = x.length - 1;
  while (first < last && x[first + 1] <= Math.min(...axis.range)) first++;
  while (last > first && x[last - 1] >= Math.max(...axis.range)) last--;
  if (last - first < budget) return Array.from({ length: last - first + 1 }, (_, i) => first + i);

  const columnOf = (i: number): number => Math.floor((clamp(fractionAlong(axis, x[i]) || 0, [0, 1]) * budget) / 2);
  const kept = new Set([first, last]);
  for (let start = first, end = first; start <= last; start = end) {
    const column = columnOf(start);
    let low = start;
    let high = start;
    for (; end <= last && columnOf(end) === column; end++) {
      if (y[end] < y[low] || Number.isNaN(y[low])) low = end;
      if (y[end] > y[high]) high = end;
      if (Number.isNaN(y[end]) && !Number.isNaN(y[end - 1]) && kept.size < 2 * budget) kept.add(end); // a gap
    }
    kept.add(low).add(high);
  }
  return [...kept].sort((a, b) => a - b);
}

function ascends(x: ArrayLike<number>): boolean {
  for (let i = 1; i < x.length; i++) if (!(x[i] >= x[i - 1])) return false;
  return true;
}

/** At most `most` evenly spread indices below `length`, with both ends. */
export function everyFew(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => Math.round((i * (length - 1)) / Math.max(count - 1, 1)));
}
