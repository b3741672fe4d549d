import { crowded, rippleCounts, type Stretch } from "./density.js";
import type { Minimax, Point, Target } from "./target.js";

/** Bands that come closer than this fraction of a ripple carry one train of ripples between them. */
const TOUCHING = 1e-3;

/** Groups the bands that touch. */
function groupsOf({ targets, shape }: Minimax): Target[][] {
  const groups: Target[][] = [];
  targets.forEach((target, i) => {
    if (i > 0 && (target.low - targets[i - 1].high) * shape.count < TOUCHING) groups[groups.length - 1].push(target);
    else groups.push([target]);
  });
  return groups;
}

function stretchOf(group: Target[], next: Target | undefined): Stretch {
  const last = group[group.length - 1];
  const middle = group[group.length >> 1];
  return {
    low: group[0].low,
    high: last.high,
    logWeight: Math.log(middle.weight((middle.low + middle.high) / 2)),
    jumps: next !== undefined && next.desired(next.low) !== last.desired(last.high),
  };
}

/** Whole numbers that add up to `total` and stay near their shares. Each gets 1 before any gets 2. */
function apportion(shares: readonly number[], total: number): number[] {
  const counts = shares.map((share) => Math.max(Math.floor(share), 1));
  for (let sum = counts.reduce((a, b) => a + b, 0); sum !== total; ) {
    const change = Math.sign(total - sum);
    const claim = (i: number): number =>
      change * (shares[i] - counts[i]) - (change > 0 || counts[i] > 1 ? 0 : counts[i] === 1 ? total : Infinity);
    counts[counts.reduce((best, _, i) => (claim(i) > claim(best) ? i : best), 0)] += change;
    sum += change;
  }
  return counts;
}

/** `count` points, a half-ripple apart. `before` and `after` are the half-ripples left free at the two ends. */
function spread(group: Target[], running: Float64Array, count: number, before: number, after: number): Point[] {
  const cells = running.length - 1;
  const [low, high] = [group[0].low, group[group.length - 1].high];
  const points: Point[] = [];
  for (let i = 0, cell = 0, member = 0; i < count; i++) {
    const span = count - 1 + before + after;
    const wanted = running[cells] * (span > 0 ? (i + before) / span : 0.5);
    while (cell < cells - 1 && running[cell + 1] < wanted) cell++;
    const within = (wanted - running[cell]) / (running[cell + 1] - running[cell]);
    const t = span > 0 && i + before === span ? 1 : (cell + (within > 0 ? Math.min(within, 1) : 0)) / cells;
    const f = Math.min(crowded(low, high, t), high);
    while (f > group[member].high) member++;
    points.push({ f: Math.max(f, group[member].low), target: group[member] });
  }
  return points;
}

/**
 * The density gives two bands one half-ripple too many. A zero of the polynomial beyond the ends of the axis takes it
 * away, from a place that leaves each band a whole number of peaks. Up to the fraction u of all the ripples, such a
 * zero takes (2/π)·atan(κ·tan(πu/2)) of a half-ripple, with κ set by its place.
 */
function removeSpareRipple([first, second]: Float64Array[], ends: number): void {
  const share = first[first.length - 1];
  const total = share + second[second.length - 1];
  const tangent = (count: number): number => Math.tan((Math.PI / 2) * Math.min(count / total, 1));
  const kappa = Math.tan((Math.PI / 2) * Math.min(Math.max((share + ends) % 1, 0.001), 0.999)) / tangent(share);
  const taken = (count: number): number => Math.atan(kappa * tangent(count)) / (Math.PI / 2);
  const before = taken(share);
  for (let j = 1; j < first.length; j++) {
    first[j] -= taken(first[j]);
    second[j] -= taken(share + second[j]) - before;
  }
}

/**
 * A first trial set, near the final one at any order. Evenly spaced frequencies will not do for a long filter: their δ
 * is lost in rounding.
 */
export function startingSet(problem: Minimax): Point[] {
  const { shape } = problem;
  const size = shape.count + 1;
  const groups = groupsOf(problem);
  const width = (group: Target[]): number => group[group.length - 1].high - group[0].low;
  const widest = Math.max(...groups.map(width));
  const wide = groups.filter((group) => width(group) > Math.min(TOUCHING / shape.count, widest / 2));
  const lone = groups.filter((group) => !wide.includes(group)).map(([target]) => ({ f: target.low, target }));
  const room = Math.min(lone.length, Math.max(size - wide.length, 0));
  const points: Point[] = Array.from({ length: room }, (_, i) => lone[Math.floor(((i + 0.5) * lone.length) / room)]);
  if (wide.length === 0) return points;

  // The error passes through a forced zero, so its nearest peak is half a step away, unless the error is relative.
  const befores = wide.map(([{ band }]) => (shape.zeroAtDc && band.low === 0 && !band.relative ? 0.5 : 0));
  const afters = wide.map((group) => (shape.zeroAtNyquist && group[group.length - 1].band.high === 1 ? 0.5 : 0));
  const ends = wide.map((_, i) => 1 - befores[i] - afters[i]);
  const halfRipples = Math.max(size - room - ends.reduce((a, b) => a + b), 1);
  const running = rippleCounts(
    wide.map((group, i) => stretchOf(group, wide[i + 1]?.[0])),
    halfRipples + wide.length - 1,
  );
  if (wide.length === 2) removeSpareRipple(running, ends[0]);
  const counts = apportion(
    running.map((counts, i) => counts[counts.length - 1] + ends[i]),
    size - room,
  );
  return points
    .concat(...wide.map((group, i) => spread(group, running[i], counts[i], befores[i], afters[i])))
    .sort((a, b) => a.f - b.f);
}
