import type { ComplexLike } from "./complex.js";
import {
  derivative,
  distance,
  horner,
  modulus,
  type PrecisePolynomial,
  precise,
  preciseHorner,
  productOfDistances,
  quotient,
} from "./horner.js";

/** The relative error that coefficients are taken to carry from the arithmetic that made them. */
const ROUNDING = 16 * Number.EPSILON;
const MAX_MULTIPLICITY = 100;

const size = (z: ComplexLike): number => modulus(z.re, z.im);

/** Σ|p[k]|·|z|^k, the scale against which p(z) is small or not. */
function scaleAt(p: Float64Array, z: ComplexLike): number {
  const radius = size(z);
  let total = 0;
  for (let k = 0; k < p.length; k++) total = total * radius + Math.abs(p[k]);
  return total;
}

function vanishes(p: PrecisePolynomial, z: ComplexLike): boolean {
  return size(preciseHorner(p, z.re, z.im)) <= ROUNDING * scaleAt(p.high, z);
}

/** An m-fold root is a simple root of the (m − 1)th derivative, at which all the lower ones vanish too. */
function multipleRootNear(chain: PrecisePolynomial[], cluster: readonly ComplexLike[]): ComplexLike | undefined {
  const m = cluster.length;
  let z = cluster.reduce((mean, { re, im }) => ({ re: mean.re + re / m, im: mean.im + im / m }), { re: 0, im: 0 });
  if (!vanishes(chain[0], z)) return undefined;
  const [mean, spread] = [z, Math.max(...cluster.map((root) => distance(root, z)))];
  while (chain.length <= m) chain.push(derivative(chain[chain.length - 1]));
  for (let i = 0; i < 6; i++) {
    const step = quotient(preciseHorner(chain[m - 1], z.re, z.im), preciseHorner(chain[m], z.re, z.im));
    z = { re: z.re - step.re, im: z.im - step.im };
  }
  const stayed = distance(z, mean) <= spread + ROUNDING * size(z);
  return stayed && chain.slice(0, m).every((p) => vanishes(p, z)) ? z : undefined;
}

/** How far the product of the factors is from p, relatively, on the circles through `centres`. */
function mismatch(p: Float64Array, roots: readonly ComplexLike[], centres: readonly ComplexLike[]): number {
  let worst = 0;
  for (const radius of new Set(centres.map((centre) => Math.fround(size(centre))))) {
    for (let angle = 0.05; angle < Math.PI; angle += 0.19) {
      const x = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
      const { re, im, exponent } = productOfDistances(roots, x);
      const lead = p[0] * 2 ** exponent;
      worst = Math.max(worst, distance({ re: re * lead, im: im * lead }, horner(p, x.re, x.im)) / scaleAt(p, x) || 0);
    }
  }
  return worst;
}

/**
 * Rounding scatters an m-fold root into a ring of radius about ε^(1/m). This puts each such ring back on its centre,
 * provided that the roots then still multiply out to the polynomial.
 */
export function mergeMultipleRoots(p: readonly number[], found: readonly ComplexLike[]): readonly ComplexLike[] {
  const chain = [precise(p)];
  chain.push(derivative(chain[0]));
  // Suspects are the roots that rounding could move as far as their nearest neighbour.
  let suspects = found.filter((root) => {
    const reach = (8 * ROUNDING * scaleAt(chain[0].high, root)) / size(horner(chain[1].high, root.re, root.im));
    return found.some(
      (other) => other !== root && Math.abs(other.re - root.re) <= reach && distance(other, root) <= reach,
    );
  });
  const centreOf = new Map<ComplexLike, ComplexLike>();
  while (suspects.length > 1) {
    const seed = suspects[0];
    const gaps = suspects.map((root) => ({ root, gap: distance(root, seed) })).sort((u, v) => u.gap - v.gap);
    for (let m = Math.min(gaps.length, MAX_MULTIPLICITY); m > 1 && !centreOf.has(seed); m--) {
      if (m < gaps.length && gaps[m].gap <= 1.2 * gaps[m - 1].gap) continue; // a ring stands apart from the rest
      const cluster = gaps.slice(0, m).map(({ root }) => root);
      const centre = multipleRootNear(chain, cluster);
      if (centre) for (const root of cluster) centreOf.set(root, centre);
    }
    suspects = suspects.filter((root) => root !== seed && !centreOf.has(root));
  }
  const merged = found.map((root) => centreOf.get(root) ?? root);
  const centres = [...centreOf.values()];
  const error = mismatch(chain[0].high, merged, centres);
  return error < 1e-11 || error <= mismatch(chain[0].high, found, centres) ? merged : found;
}
