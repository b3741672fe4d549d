import type { Levelled } from "./level.js";
import type { Amplitude } from "./series.js";
import type { Minimax, Point, Target } from "./target.js";

/** A peak of the weighted error. */
interface Peak extends Point {
  readonly sign: number;
  /** sign · E(f). */
  readonly size: number;
}

const GOLDEN = 0.381966;

/**
 * Climbs to the peak of sign · E that lies between the outer two of three probes, of which the middle is the highest.
 * A smooth error is followed by parabolas, and any other by golden sections.
 */
function climb(
  target: Target,
  amplitude: Amplitude,
  sign: number,
  probes: number[],
  errors: number[],
  at: number,
): Peak {
  let a = probes[at - 1];
  let b = probes[at];
  let c = probes[at + 1];
  let ea = sign * errors[at - 1];
  let eb = sign * errors[at];
  let ec = sign * errors[at + 1];
  const resolution = (c - a) * (target.smooth ? 1e-4 : 1e-9);
  for (let step = 0; step < 48 && c - a > 3 * resolution; step++) {
    const wider = c - b > b - a ? c - b : a - b;
    let move = GOLDEN * wider;
    if (target.smooth) {
      const left = (b - a) * (eb - ec);
      const right = (c - b) * (eb - ea);
      move = ((c - b) * right - (b - a) * left) / (2 * (left + right));
      if (!(Math.abs(move) >= resolution)) {
        if (step > 0) break;
        move = Math.sign(wider) * resolution; // a parabola through distant probes may agree by chance
      }
    }
    const f = b + move;
    const e = sign * target.error(amplitude, f);
    // Whichever of b and f is lower becomes an end of the bracket.
    const higher = e > eb;
    if (higher === move > 0) {
      a = higher ? b : f;
      ea = higher ? eb : e;
    } else {
      c = higher ? b : f;
      ec = higher ? eb : e;
    }
    if (higher) {
      b = f;
      eb = e;
    }
  }
  return { f: b, target, sign, size: eb };
}

/**
 * Frequencies close enough together to show every ripple of a band. Ripples crowd towards the edges, and so does the
 * trial set, so the probes divide the spaces between trial frequencies. One more lies just inside each edge.
 */
function probesFor(target: Target, knots: readonly number[], count: number): number[] {
  const probes = [target.low];
  const [least, density] = target.smooth ? [knots.length < 8 ? 6 : 3, 2.5 * count] : [12, Math.max(12 * count, 1024)];
  for (let i = 0, from = target.low; i <= knots.length; i++) {
    const to = i < knots.length ? knots[i] : target.high;
    if (to <= from) continue;
    const outer = from === target.low || to === target.high;
    const parts = Math.max(outer ? 2 * least : least, Math.ceil((to - from) * density));
    const step = (to - from) / parts;
    if (from === target.low) probes.push(from + step / 1024);
    for (let j = 1; j < parts; j++) probes.push(from + j * step);
    if (to === target.high) probes.push(to - step / 1024);
    probes.push(to);
    from = to;
  }
  return probes;
}

/** Adds a peak to a list whose signs alternate. Of two neighbours with one sign, the larger stays. */
function append(peaks: Peak[], peak: Peak): void {
  const last = peaks.length - 1;
  if (last < 0 || (peaks[last].sign !== peak.sign && peaks[last].f < peak.f)) peaks.push(peak);
  else if (peaks[last].sign === peak.sign && peak.size > peaks[last].size) peaks[last] = peak;
}

/**
 * The peaks of the error on the continuous bands that reach |δ|, with alternating signs, and the largest error of all.
 * The trial frequencies stand as candidates too, so there are never fewer peaks than those.
 */
export function findPeaks(
  problem: Minimax,
  trial: readonly Point[],
  { amplitude, delta, residual }: Levelled,
): { peaks: Peak[]; largest: number } {
  const found: Peak[] = [];
  let largest = 0;
  for (const target of problem.targets) {
    const knots = trial.filter((point) => point.target === target).map((point) => point.f);
    const probes = probesFor(target, knots, problem.shape.count);
    const errors: number[] = [];
    for (let i = 0; i < probes.length; i++) errors.push(target.error(amplitude, probes[i]));
    const last = probes.length - 1;
    for (let i = 0; i <= last; i++) {
      const sign = errors[i] < 0 ? -1 : 1;
      const size = sign * errors[i];
      if ((i > 0 && size <= sign * errors[i - 1]) || (i < last && size < sign * errors[i + 1])) continue;
      const edge = i === 0 || i === last;
      const peak = edge ? { f: probes[i], target, sign, size } : climb(target, amplitude, sign, probes, errors, i);
      largest = Math.max(largest, peak.size);
      if (peak.size >= Math.abs(delta) - residual) found.push(peak);
    }
  }

  const peaks: Peak[] = [];
  let next = 0;
  for (let i = 0, sign = delta < 0 ? -1 : 1; i < trial.length; i++, sign = -sign) {
    const { f, target } = trial[i];
    while (next < found.length && found[next].f < f) append(peaks, found[next++]);
    append(peaks, { f, target, sign, size: Math.abs(delta) - residual });
  }
  while (next < found.length) append(peaks, found[next++]);
  return { peaks, largest };
}

/** Drops the smallest peaks until `count` are left, in such a way that the signs still alternate. */
export function keepLargest(peaks: Peak[], count: number): Peak[] {
  while (peaks.length > count) {
    const last = peaks.length - 1;
    let smallest = peaks[0].size < peaks[last].size ? 0 : last;
    if (peaks.length > count + 1) {
      for (let i = 1; i < last; i++) if (peaks[i].size < peaks[smallest].size) smallest = i;
    }
    // An end can go alone. Any other takes its smaller neighbour along, since the two neighbours have one sign.
    if (smallest === 0 || smallest === last) peaks.splice(smallest, 1);
    else peaks.splice(peaks[smallest - 1].size < peaks[smallest + 1].size ? smallest - 1 : smallest, 2);
  }
  return peaks;
}
