import type { ComplexLike } from "./complex.js";
import { derivative, horner, modulus, precise, preciseHorner, product, quotient } from "./horner.js";

const EPSILON = Number.EPSILON;
const ONE = { re: 1, im: 0 };
const MAX_SWEEPS = 500;

/** Starting points on circles whose radii are the slopes of the upper hull of log|coefficient| (Bini's rule). */
function startingPoints(p: readonly number[]): ComplexLike[] {
  const logs = p.map((value) => Math.log(Math.abs(value)));
  const slope = (i: number, j: number): number => (logs[j] - logs[i]) / (j - i);
  const hull: number[] = [];
  for (let k = 0; k < p.length; k++) {
    if (p[k] === 0) continue;
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], k) >= slope(hull[hull.length - 2], hull[hull.length - 1]) - 1e-9
    ) {
      hull.pop();
    }
    hull.push(k);
  }
  return hull.slice(1).flatMap((end, i) => {
    const count = end - hull[i];
    const radius = Math.exp(slope(hull[i], end));
    return Array.from({ length: count }, (_, k) => {
      const angle = (2 * Math.PI * k) / count + 2.399963 * i + 0.7; // the golden angle keeps the circles out of step
      return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
    });
  });
}

/** Gives p′(z)/p(z), or nothing once p(z) is lost in the rounding of its own evaluation. */
type LogDerivative = (z: ComplexLike) => ComplexLike | undefined;

function logDerivative(p: readonly number[], twice: boolean): LogDerivative {
  const value = precise(p);
  const slope = derivative(value);
  const sizes = value.high.map(Math.abs);
  return ({ re, im }) => {
    const at = twice ? preciseHorner(value, re, im) : horner(value.high, re, im);
    const noise = horner(sizes, modulus(re, im), 0).re * (twice ? 4 * EPSILON ** 2 * p.length : 4 * EPSILON);
    if (modulus(at.re, at.im) <= noise) return undefined;
    return quotient(twice ? preciseHorner(slope, re, im) : horner(slope.high, re, im), at);
  };
}

/** Outside the unit circle powers of z overflow, so there p is read backwards, as a polynomial q in w = 1/z. */
function logDerivativeAnywhere(p: readonly number[], twice: boolean): LogDerivative {
  const forwards = logDerivative(p, twice);
  const backwards = logDerivative([...p].reverse(), twice);
  const degree = p.length - 1;
  const reach = 1e100 ** (1 / degree);
  return (z) => {
    if (modulus(z.re, z.im) <= reach) return forwards(z);
    const w = quotient(ONE, z);
    const ratio = backwards(w);
    if (!ratio) return undefined;
    const scaled = product(w, ratio); // p′/p = w·(degree − w·q′/q)
    return product(w, { re: degree - scaled.re, im: -scaled.im });
  };
}

/** Newton's method on every root at once, each repelled by the others: z ← z − 1/(p′/p − Σ 1/(z − zⱼ)). */
function iterate(ratioAt: LogDerivative, re: Float64Array, im: Float64Array): boolean {
  let moving = Array.from(re, (_, i) => i);
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.length > 0; sweep++) {
    moving = moving.filter((i) => {
      const ratio = ratioAt({ re: re[i], im: im[i] });
      if (!ratio || !Number.isFinite(ratio.re + ratio.im)) return false;
      const unit = 1 / (modulus(re[i], im[i]) || 1); // keeps the squares below in range
      let pushRe = 0;
      let pushIm = 0;
      for (let j = 0; j < re.length; j++) {
        const x = (re[i] - re[j]) * unit;
        const y = (im[i] - im[j]) * unit;
        const square = x * x + y * y;
        if (square === 0 || square === Infinity) continue;
        pushRe += x / square;
        pushIm -= y / square;
      }
      const step = quotient(ONE, { re: ratio.re - pushRe * unit, im: ratio.im - pushIm * unit });
      if (!Number.isFinite(step.re + step.im)) return true;
      re[i] -= step.re;
      im[i] -= step.im;
      return modulus(step.re, step.im) * unit > 4 * EPSILON;
    });
  }
  return moving.length === 0;
}

/**
 * The roots of a polynomial whose first and last coefficients are not 0, by the Aberth-Ehrlich method, or nothing
 * if it does not settle. A second pass in twice the precision resolves roots that crowd together; a caller
 * that knows the polynomial better than `p` can hold it gives that pass its own `exact` p′/p.
 */
export function aberth(p: readonly number[], exact?: LogDerivative): ComplexLike[] | undefined {
  const start = startingPoints(p);
  const re = Float64Array.from(start, (z) => z.re);
  const im = Float64Array.from(start, (z) => z.im);
  iterate(logDerivativeAnywhere(p, false), re, im);
  // A nudge off any symmetry: two conjugate estimates could never part into two real roots.
  for (let i = 0; i < re.length; i++) im[i] += 1e-13 * re[i] * Math.sin(i + 1);
  const settled = iterate(exact ?? logDerivativeAnywhere(p, true), re, im);
  const found = start.map((_, i) => ({ re: re[i], im: im[i] }));
  return settled && found.every((z) => Number.isFinite(z.re + z.im)) ? found : undefined;
}
