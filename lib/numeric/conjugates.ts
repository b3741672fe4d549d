import type { ComplexLike } from "./complex.js";
import { distance, modulus } from "./horner.js";
import { describe, isList, refuse } from "./validate.js";

/** Real or complex numbers, such as the roots of a polynomial. */
export type Roots = ArrayLike<ComplexLike | number>;

/** How far, relative to its size, a root may lie from its partner's mirror image. */
const PAIRING_TOLERANCE = 1e-7;

/**
 * Makes a nearly symmetric set of roots exactly so, keeping their order: each is matched with the root nearest to
 * its mirror image, which is itself if it is real. `onMismatch` hears of a root whose match is poor.
 */
export function symmetrise(found: readonly ComplexLike[], onMismatch?: (index: number) => void): ComplexLike[] {
  const result = new Array<ComplexLike>(found.length);
  found.forEach((root, i) => {
    if (result[i]) return;
    const mirror = { re: root.re, im: -root.im };
    let partner = i;
    let gap = 2 * Math.abs(root.im);
    for (let j = i + 1; j < found.length && gap > 0; j++) {
      if (result[j] || Math.abs(found[j].re - root.re) >= gap || found[j].im * root.im >= 0) continue;
      const apart = distance(found[j], mirror);
      if (apart < gap) [partner, gap] = [j, apart];
    }
    if (gap > PAIRING_TOLERANCE * modulus(root.re, root.im) && gap > 4 * Number.EPSILON) onMismatch?.(i);
    const re = root.re + (found[partner].re - root.re) / 2 + 0;
    const im = (root.im - found[partner].im) / 2;
    result[partner] = { re, im: -im };
    result[i] = { re, im };
  });
  return result;
}

/** Checks that `value` lists finite numbers, the complex ones in conjugate pairs, and makes the pairs exact. */
export function requireRoots(caller: string, name: string, value: unknown): ComplexLike[] {
  if (!isList(value)) refuse(caller, `${name} must be an array of real or complex numbers, but is ${describe(value)}.`);
  const given = Array.from(value, (item, i) => {
    const root = (typeof item === "number" ? { re: item, im: 0 } : item) as ComplexLike | undefined;
    if (root && Number.isFinite(root.re) && Number.isFinite(root.im)) return root;
    return refuse(caller, `${name}[${i}] must be a finite number or complex(re, im), but is ${describe(item)}.`);
  });
  return symmetrise(given, (i) => {
    const { re, im } = given[i];
    refuse(
      caller,
      `${name}[${i}] has no conjugate, and only real coefficients are supported. Add complex(${re}, ${-im}).`,
    );
  });
}

/** The real factor that a root stands for: x − r, or x² − 2·Re(r)·x + |r|² for r with its conjugate. */
export function realFactor({ re, im }: ComplexLike): number[] {
  return im === 0 ? [1, 0 - re] : [1, 0 - 2 * re, re * re + im * im];
}

/**
 * An order for multiplying factors that keeps every partial product about as flat as the whole (after Leja): next
 * comes the root at whose angle the product so far is largest. A complex root stands for its conjugate too,
 * and `countOf` says how many times an item holds its root or that root's reflection.
 */
export function lejaOrder<T>(
  items: readonly T[],
  rootOf: (item: T) => ComplexLike,
  countOf: (item: T) => number = () => 1,
): T[] {
  const beyond = 1 + 1 / items.length; // a probe just outside the unit circle, so that equal roots take turns
  const rest = items.map((item) => {
    const { re, im } = reflectInside(rootOf(item));
    const radius = modulus(re, im) || 1;
    return { item, re, im, x: beyond * (re / radius), y: beyond * (im / radius), level: 0 };
  });
  const ordered: T[] = [];
  for (let next = 0; rest.length > 0; ) {
    const [{ item, re, im }] = rest.splice(next, 1);
    ordered.push(item);
    next = 0;
    for (let i = 0; i < rest.length; i++) {
      const { x, y } = rest[i];
      rest[i].level +=
        countOf(item) * Math.log(modulus(x - re, y - im) * (im === 0 ? 1 : modulus(x - re, y + im)) || 1);
      if (rest[i].level > rest[next].level) next = i;
    }
  }
  return ordered;
}

/** The point inside the unit circle that is `root` or its reflection. Both shape the gain in the same way. */
export function reflectInside(root: ComplexLike): ComplexLike {
  const radius = modulus(root.re, root.im);
  return radius > 1 ? { re: root.re / radius / radius, im: root.im / radius / radius } : root;
}
