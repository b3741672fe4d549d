import { type Complex, complex } from "../../numeric/complex.js";

// The reverse Bessel polynomial θₙ(s) is too ill-conditioned to be solved from its coefficients. With x = −s it is
// a multiple of kₙ(x) + 2(−1)ⁿ iₙ(x), in modified spherical Bessel functions, and those can be computed stably.

function newton(start: Complex, correction: (x: Complex) => Complex): Complex {
  let x = start;
  for (let i = 0; i < 50; i++) {
    const change = correction(x);
    x = x.sub(change);
    if (change.abs() < 1e-10 * x.abs()) break; // convergence is quadratic, so the next change would be nothing
  }
  return x;
}

/** Solves √(1 + z²) + ln(z/(1 + √(1 + z²))) = j·angle. For large n the roots x/(n + ½) lie on this curve. */
function asymptoticRoot(angle: number, near: Complex): Complex {
  return newton(near, (z) => {
    const radical = z.mul(z).add(1).sqrt();
    const value = radical.add(z.div(radical.add(1)).log()).sub(complex(0, angle));
    return value.mul(z).div(radical);
  });
}

/** Newton's correction for kₙ(x) + 2(−1)ⁿ iₙ(x). */
function besselCorrection(n: number, x: Complex): Complex {
  const inverse = x.inverse();
  // k grows with its order, so it recurs upwards from k₋₁ = k₀ = e⁻ˣ/x.
  let k = x.neg().exp().mul(inverse);
  let kNext = k;
  for (let m = 0; m <= n; m++) [k, kNext] = [kNext, k.add(kNext.mul(inverse).mul(2 * m + 1))];
  // i shrinks, so iₙ₊₁/iₙ recurs downwards; the Wronskian iₙkₙ₊₁ + iₙ₊₁kₙ = 1/x² then gives its size.
  let ratio = complex(0);
  for (let m = 2 * n + 30; m > n; m--) ratio = ratio.add(inverse.mul(2 * m + 1)).inverse();
  const i = inverse.mul(inverse).div(kNext.add(ratio.mul(k)));
  const signed = i.mul(n % 2 === 0 ? 2 : -2);
  return k.add(signed).div(signed.mul(ratio).sub(kNext));
}

/** The roots of θₙ, one of each conjugate pair: the poles of the Bessel lowpass whose delay at DC is 1. */
export function besselPoles(n: number): Complex[] {
  const poles: Complex[] = [];
  let estimate = complex(0.66); // where the curve crosses the real axis
  for (let m = 1 - (n % 2); m < n; m += 2) {
    estimate = asymptoticRoot((Math.PI * m) / (2 * n + 1), estimate);
    const root = newton(estimate.mul(n + 0.5), (x) => besselCorrection(n, x));
    poles.push(complex(-root.re, m === 0 ? 0 : root.im));
  }
  return poles;
}
