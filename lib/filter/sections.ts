import type { ComplexLike } from "../numeric/complex.js";
import { lejaOrder, realFactor } from "../numeric/conjugates.js";
import { distance, modulus } from "../numeric/horner.js";
import { multiply } from "../numeric/polynomial.js";
import { refuse } from "../numeric/validate.js";
import { padEnd, padStart } from "./convert.js";
import { type Factored, scaledProduct, timesPowerOfTwo } from "./definition.js";
import { bitsLost, type Levels, levelsAt, probesOf, quietOrder, thinned } from "./section-order.js";

/** Of the 53 bits of a double, how many the usual order of sections may lose before a better one is sought. */
const BITS_TO_SPARE = 12;

/** Sections, and log₂ of the gain of each in the passband. */
interface Chain {
  rows: number[][];
  levels: number[];
}

/** The roots of one section. A complex root stands for its conjugate too. */
interface Group {
  zeros: ComplexLike[];
  poles: ComplexLike[];
}

const isReal = (root: ComplexLike): boolean => root.im === 0;
const radius = (root: ComplexLike): number => modulus(root.re, root.im);
const degree = (group: readonly ComplexLike[]): number => group.reduce((n, root) => n + (isReal(root) ? 1 : 2), 0);
const expandGroup = (group: readonly ComplexLike[]): number[] => group.map(realFactor).reduce(multiply, [1]);

/** Removes and returns the allowed root that is nearest to `target`. */
function takeNearest(pool: ComplexLike[], target: ComplexLike, allowed: (root: ComplexLike) => boolean): ComplexLike[] {
  let best = -1;
  for (let i = 0; i < pool.length; i++) {
    if (allowed(pool[i]) && (best < 0 || distance(pool[i], target) < distance(pool[best], target))) best = i;
  }
  return best < 0 ? [] : pool.splice(best, 1);
}

/** Gives each pair of poles, the sharpest first, the nearest zeros, which tame its peak. The sharpest runs last. */
function pairRoots({ zeros, poles }: Factored, analog: boolean): Group[] {
  const damping = (pole: ComplexLike): number =>
    analog ? Math.abs(pole.re) / (radius(pole) || 1) : Math.abs(1 - radius(pole));
  const freeZeros = zeros.filter((zero) => zero.im >= 0);
  const freePoles = poles.filter((pole) => pole.im >= 0).sort((p, q) => damping(p) - damping(q));
  const groups: Group[] = [];
  while (freePoles.length > 0) {
    const pole = freePoles.shift() as ComplexLike;
    groups.push({ zeros: [], poles: isReal(pole) ? [pole, ...takeNearest(freePoles, pole, isReal)] : [pole] });
  }
  // A lone real pole can only hold a real zero, so it chooses first.
  const lone = groups.find((group) => degree(group.poles) === 1);
  lone?.zeros.push(...takeNearest(freeZeros, lone.poles[0], isReal));
  const pairs = groups.filter((group) => group !== lone);
  pairs.forEach((group, i) => {
    const reals = freeZeros.filter(isReal).length;
    const needsPair = reals < 2 && freeZeros.length - reals >= pairs.length - i;
    group.zeros = takeNearest(freeZeros, group.poles[0], (zero) => !(needsPair && isReal(zero)));
    if (degree(group.zeros) === 1) group.zeros.push(...takeNearest(freeZeros, group.poles[0], isReal));
  });
  // Only an analog filter can have zeros left over.
  while (freeZeros.length > 0) {
    const zero = freeZeros.shift() as ComplexLike;
    groups.push({ zeros: isReal(zero) ? [zero, ...takeNearest(freeZeros, zero, isReal)] : [zero], poles: [] });
  }
  return groups.reverse();
}

/** Sections of an FIR filter, with neighbouring zeros far apart in the chain so that no partial product is huge. */
function groupZeros(zeros: readonly ComplexLike[], order: number): Group[] {
  const reals = zeros.filter(isReal).sort((u, v) => u.re - v.re);
  const sets = zeros.filter((zero) => zero.im > 0).map((zero) => [zero]);
  while (reals.length > 0) sets.push(reals.splice(0, 1).concat(reals.splice(-1)));
  const ordered = lejaOrder(sets, (set) => set[0]);
  let delay = order - zeros.length;
  const withDelay = (set: ComplexLike[]): Group => {
    const added = Math.min(delay, 2 - degree(set));
    delay -= added;
    return { zeros: set, poles: new Array(degree(set) + added).fill({ re: 0, im: 0 }) };
  };
  const groups = ordered.map(withDelay);
  while (delay > 0) groups.push(withDelay([]));
  return groups;
}

function rowOf({ zeros, poles }: Group, analog: boolean): number[] {
  const [b, a] = [expandGroup(zeros), expandGroup(poles)];
  return analog ? [...padStart(b, 3), ...padStart(a, 3)] : [...padEnd(padStart(b, a.length), 3), ...padEnd(a, 3)];
}

/** A few points of the frequency axis, among which the passband is likely to be. */
function likelyPeaks(poles: readonly ComplexLike[], analog: boolean): ComplexLike[] {
  if (!analog) return probesOf(poles, 8);
  const radii = poles.filter((pole) => pole.im >= 0 && radius(pole) > 0).map(radius);
  return [0, ...thinned(radii, 8), 1e3 * Math.max(1, ...radii)].map((w) => ({ re: 0, im: w }));
}

/** Each section's level at the frequency where the whole filter passes most. */
function levelsInPassband(levels: Levels): number[] {
  let [best, highest] = [-1, -Infinity];
  for (let k = 0; k < levels[0].length; k++) {
    const total = levels.reduce((x, section) => x + section[k], 0);
    if (Number.isFinite(total) && total > highest) [best, highest] = [k, total];
  }
  return levels.map((section) => section[best] ?? 0);
}

/**
 * The chain in the order to run it, with its levels in the passband. The usual order, the sharpest last, fails for a
 * wide bandstop or a long Chebyshev filter: its head buries a band below rounding error, and its tail digs it up.
 */
function arranged(rows: number[][], poles: readonly ComplexLike[], analog: boolean, isFir: boolean): Chain {
  const table = levelsAt(rows, likelyPeaks(poles, analog));
  const levels = levelsInPassband(table);
  if (analog || isFir || bitsLost(table) <= BITS_TO_SPARE) return { rows, levels };
  const order = quietOrder(rows, poles);
  return { rows: order.map((i) => rows[i]), levels: order.map((i) => levels[i]) };
}

/**
 * Second-order sections from roots. The gain is shared out in powers of two, which cost no accuracy, so that the
 * passband stays near one level all along the chain.
 */
export function sectionsOf(factored: Factored, analog: boolean): number[][] {
  const { zeros, poles, gainFactors } = factored;
  const isFir = !analog && poles.every((pole) => radius(pole) === 0);
  const groups = isFir ? groupZeros(zeros, poles.length) : pairRoots(factored, analog);
  const usual = (groups.length > 0 ? groups : [{ zeros: [], poles: [] }]).map((group) => rowOf(group, analog));
  const { rows, levels } = arranged(usual, poles, analog, isFir);
  const { mantissa, exponent } = scaledProduct(gainFactors);
  const overall = levels.reduce((x, y) => x + y, Math.log2(Math.abs(mantissa) || 1) + exponent);
  let [wanted, given] = [0, 0];
  for (let i = rows.length - 1; i >= 0; i--) {
    wanted += overall / rows.length - levels[i];
    const shift = Math.round(wanted) - given;
    const factor = i > 0 ? 2 ** shift : timesPowerOfTwo(mantissa, exponent - given);
    given += shift;
    for (let k = 0; k < 3; k++) rows[i][k] = rows[i][k] * factor + 0;
    if (!rows[i].every(Number.isFinite) || (factor === 0 && mantissa !== 0)) {
      refuse("Filter", "even its sections leave the range of double precision. Rescale the frequencies or the gain.");
    }
  }
  return rows;
}
