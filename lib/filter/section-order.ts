import { sequence } from "../numeric/arrays.js";
import type { ComplexLike } from "../numeric/complex.js";
import { horner, modulus } from "../numeric/horner.js";

/** log₂ of a gain, for each section of a chain (the outer index) at each of some frequencies. */
export type Levels = readonly (readonly number[])[];

/** The search for an order looks at this many poles, and at fewer candidates if all would take more steps than this. */
const MOST_PROBES = 1024;
const MOST_STEPS = 2 ** 28;

/** At most `count` of the items, evenly spread. */
export function thinned<T>(items: readonly T[], count: number): T[] {
  const stride = Math.ceil(items.length / count);
  return items.filter((_, i) => i % stride === 0);
}

/** Points of the unit circle at which a chain is likely to peak: a few fixed ones, and beside up to `count` poles. */
export function probesOf(poles: readonly ComplexLike[], count: number): ComplexLike[] {
  const upper = poles.filter(({ re, im }) => im > 0 || (im === 0 && re !== 0));
  const angles = [0, 0.8, 1.6, 2.4, Math.PI, ...thinned(upper, count).map(({ re, im }) => Math.atan2(im, re))];
  return angles.map((w) => ({ re: Math.cos(w), im: Math.sin(w) }));
}

/** The same, with an even grid for the poles at the origin: their sections are FIR, and may peak anywhere. */
export function thoroughProbesOf(poles: readonly ComplexLike[], count = MOST_PROBES): ComplexLike[] {
  const steps = Math.min(poles.filter(({ re, im }) => re === 0 && im === 0).length, count);
  const angles = sequence(steps, (k) => (Math.PI * (k + 0.5)) / steps);
  return [...probesOf(poles, count), ...angles.map((w) => ({ re: Math.cos(w), im: Math.sin(w) }))];
}

export function levelsAt(rows: readonly (readonly number[])[], points: readonly ComplexLike[]): number[][] {
  return rows.map((row) => {
    const [b, a] = [row.slice(0, 3), row.slice(3)];
    return points.map(({ re, im }) => {
      const [over, under] = [horner(b, re, im), horner(a, re, im)];
      return Math.log2(modulus(over.re, over.im) / modulus(under.re, under.im));
    });
  });
}

/** A level that can be added and taken away again, even at a zero or a pole. */
const bounded = (level: number): number => Math.min(Math.max(level || 0, -200), 200);

/** The level of the whole chain at each frequency. */
function totalOf(levels: Levels): number[] {
  return levels[0].map((_, k) => levels.reduce((total, section) => total + bounded(section[k]), 0));
}

/**
 * The signal at a joint of the chain is as large as the peak of the head before it, and is rounded in proportion. The
 * tail after it magnifies that error by its own peak. This is log₂ of the product, once `section` has joined `head`.
 */
function bitsAtJoint(head: readonly number[], section: readonly number[], total: readonly number[]): number {
  let headPeak = -Infinity;
  let tailPeak = -Infinity;
  for (let k = 0; k < total.length; k++) {
    const level = head[k] + bounded(section[k]);
    if (level > headPeak) headPeak = level;
    if (total[k] - level > tailPeak) tailPeak = total[k] - level;
  }
  return headPeak + tailPeak;
}

function extend(head: number[], section: readonly number[]): void {
  for (let k = 0; k < head.length; k++) head[k] += bounded(section[k]);
}

/** The bits of the output that rounding spoils at the worst joint, counted from the chain's peak or from `floor`. */
export function bitsLost(levels: Levels, floor = -Infinity): number {
  const total = totalOf(levels);
  const head = total.map(() => 0);
  let worst = -Infinity;
  for (const section of levels) {
    worst = Math.max(worst, bitsAtJoint(head, section, total));
    extend(head, section);
  }
  return worst - Math.max(floor, ...total);
}

/** Each place in the chain goes to the section that makes the best joint there. */
function greedyOrder(levels: Levels): number[] {
  const total = totalOf(levels);
  const head = total.map(() => 0);
  const rest = [...levels.keys()];
  return levels.map(() => {
    const candidates = thinned(rest, Math.ceil(MOST_STEPS / (levels.length * total.length)));
    const bits = candidates.map((i) => bitsAtJoint(head, levels[i], total));
    const next = candidates[bits.indexOf(Math.min(...bits))];
    rest.splice(rest.indexOf(next), 1);
    extend(head, levels[next]);
    return next;
  });
}

/** Every other item and then the rest, and so on within each half, so that any head is a fair sample of them all. */
function dealt(items: readonly number[]): number[] {
  if (items.length < 3) return [...items];
  return [0, 1].flatMap((hand) => dealt(items.filter((_, i) => i % 2 === hand)));
}

/** The cosine of the angle of a quadratic's complex roots. */
const cosineOf = ([a, b, c]: readonly number[]): number => (a < 0 ? b : -b) / (2 * Math.sqrt(Math.abs(a * c)) || 1);

/**
 * The sections' indices in an order that loses few bits. The greedy order is best for a short chain, but in a long one
 * it leaves the awkward sections to the end. There it is better to deal them out by the angles of their roots.
 */
export function quietOrder(rows: readonly (readonly number[])[], poles: readonly ComplexLike[]): number[] {
  const levels = levelsAt(rows, thoroughProbesOf(poles));
  const cosines = rows.map((row) => cosineOf(row[5] === 0 ? row.slice(0, 3) : row.slice(3)));
  const orders = [greedyOrder(levels), dealt([...rows.keys()].sort((i, j) => cosines[i] - cosines[j]))];
  const [greedy, even] = orders.map((order) => bitsLost(order.map((i) => levels[i])));
  return orders[greedy <= even ? 0 : 1];
}
