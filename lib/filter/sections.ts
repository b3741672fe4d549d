import type { ComplexLike } from "../numeric/complex.js";
import { lejaOrder, realFactor } from "../numeric/conjugates.js";
import { distance, horner, modulus } from "../numeric/horner.js";
import { multiply } from "../numeric/polynomial.js";
import { refuse } from "../numeric/validate.js";
import { padEnd, padStart } from "./convert.js";
import { type Factored, scaledProduct, timesPowerOfTwo } from "./definition.js";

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

/** log₂ of each section's gain at the frequency, among a few likely ones, where the whole filter passes most. */
function levelsInPassband(rows: number[][], poles: readonly ComplexLike[], analog: boolean): number[] {
  const upper = poles.filter((pole) => pole.im >= 0 && radius(pole) > 0);
  const few = upper.filter((_, i) => i % Math.ceil(upper.length / 8) === 0);
  const points = analog
    ? [0, ...few.map(radius), 1e3 * Math.max(1, ...upper.map(radius))].map((w) => ({ re: 0, im: w }))
    : [0, 0.8, 1.6, 2.4, Math.PI, ...few.map((p) => Math.atan2(p.im, p.re))].map((w) => ({
        re: Math.cos(w),
        im: Math.sin(w),
      }));
  const halves = rows.map((row) => [row.slice(0, 3), row.slice(3)]);
  let best = { total: -Infinity, levels: rows.map(() => 0) };
  for (const { re, im } of points) {
    const levels = halves.map(([b, a]) => Math.log2(radius(horner(b, re, im)) / radius(horner(a, re, im))));
    const total = levels.reduce((x, y) => x + y, 0);
    if (Number.isFinite(total) && total > best.total) best = { total, levels };
  }
  return best.levels;
}

/**
 * Second-order sections from roots. The gain is shared out in powers of two, which cost no accuracy, so that the
 * passband stays near one level all along the chain.
 */
export function sectionsOf(factored: Factored, analog: boolean): number[][] {
  const { zeros, poles, gainFactors } = factored;
  const isFir = !analog && poles.every((pole) => radius(pole) === 0);
  const groups = isFir ? groupZeros(zeros, poles.length) : pairRoots(factored, analog);
  const rows = (groups.length > 0 ? groups : [{ zeros: [], poles: [] }]).map((group) => rowOf(group, analog));
  const levels = levelsInPassband(rows, poles, analog);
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
