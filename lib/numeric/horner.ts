import type { ComplexLike } from "./complex.js";

/** p(x + jy) by Horner's rule. The coefficients descend. */
export function horner(p: ArrayLike<number>, x: number, y: number): ComplexLike {
  let re = 0;
  let im = 0;
  for (let k = 0; k < p.length; k++) {
    const next = re * x - im * y + p[k];
    im = re * y + im * x;
    re = next;
  }
  return { re, im };
}

/** The upper half of a number's digits (Veltkamp's split). A product of two halves is exact. */
function upperHalf(x: number): number {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

/** What rounding took from the product x·y. */
function productError(x: number, y: number): number {
  const xHigh = upperHalf(x);
  const yHigh = upperHalf(y);
  return xHigh * yHigh - x * y + xHigh * (y - yHigh) + (x - xHigh) * yHigh + (x - xHigh) * (y - yHigh);
}

/** What rounding took from the sum x + y. */
function sumError(x: number, y: number): number {
  const yPart = x + y - x;
  return x - (x + y - yPart) + (y - yPart);
}

/** A polynomial whose coefficients carry twice the usual digits: each is `high[k] + low[k]`. */
export interface PrecisePolynomial {
  high: Float64Array;
  low: Float64Array;
}

export function precise(p: ArrayLike<number>): PrecisePolynomial {
  return { high: Float64Array.from(p), low: new Float64Array(p.length) };
}

/** The polynomial with coefficient k multiplied by `weight(k)`, losing no digits. */
function weighted({ high, low }: PrecisePolynomial, weight: (k: number) => number): PrecisePolynomial {
  return {
    high: high.map((value, k) => value * weight(k)),
    low: high.map((value, k) => productError(value, weight(k)) + low[k] * weight(k)),
  };
}

export function derivative(p: PrecisePolynomial): PrecisePolynomial {
  const degree = p.high.length - 1;
  const { high, low } = weighted(p, (k) => degree - k);
  return { high: high.subarray(0, degree), low: low.subarray(0, degree) };
}

/** Horner's rule with its rounding errors carried along and added back: as good as twice the precision. */
export function preciseHorner({ high, low }: PrecisePolynomial, x: number, y: number): ComplexLike {
  let re = 0;
  let im = 0;
  let lostRe = 0;
  let lostIm = 0;
  for (let k = 0; k < high.length; k++) {
    const turned = re * x - im * y;
    const errorRe = productError(re, x) - productError(im, y) + sumError(re * x, -im * y) + sumError(turned, high[k]);
    const errorIm = productError(re, y) + productError(im, x) + sumError(re * y, im * x);
    const nextLost = lostRe * x - lostIm * y + errorRe + low[k];
    lostIm = lostRe * y + lostIm * x + errorIm;
    lostRe = nextLost;
    im = re * y + im * x;
    re = turned + high[k];
  }
  return { re: re + lostRe, im: im + lostIm };
}

/** u / v, without the overflow that squaring v would risk. */
export function quotient(u: ComplexLike, v: ComplexLike): ComplexLike {
  const scale = Math.max(Math.abs(v.re), Math.abs(v.im));
  const re = v.re / scale;
  const im = v.im / scale;
  const norm = (re * re + im * im) * scale;
  return { re: (u.re * re + u.im * im) / norm, im: (u.im * re - u.re * im) / norm };
}

export function product(u: ComplexLike, v: ComplexLike): ComplexLike {
  return { re: u.re * v.re - u.im * v.im, im: u.re * v.im + u.im * v.re };
}

/** |x + jy|. Math.hypot is several times slower, so it serves only where the squares leave the range. */
export function modulus(x: number, y: number): number {
  const square = x * x + y * y;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x, y);
}

export function distance(u: ComplexLike, v: ComplexLike): number {
  return modulus(u.re - v.re, u.im - v.im);
}

/** ∏(x − root) as (re + j·im)·2^exponent, and how many roots lie exactly at x and were left out. */
export function productOfDistances(
  roots: readonly ComplexLike[],
  x: ComplexLike,
): ComplexLike & { exponent: number; hits: number } {
  let [re, im, exponent, hits] = [1, 0, 0, 0];
  for (let k = 0; k < roots.length; k++) {
    const dx = x.re - roots[k].re;
    const dy = x.im - roots[k].im;
    if (dx === 0 && dy === 0) {
      hits++;
      continue;
    }
    const next = re * dx - im * dy;
    im = re * dy + im * dx;
    re = next;
    const size = Math.abs(re) + Math.abs(im);
    if (size > 1e60 || size < 1e-60) {
      const shift = Math.round(Math.log2(size));
      re *= 2 ** -shift;
      im *= 2 ** -shift;
      exponent += shift;
    }
  }
  return { re, im, exponent, hits };
}
