import { refuse, requireFinite, requireInteger } from "./validate.js";

/**
 * An elliptic modulus k with its complement k′ = √(1 − k²). A sharp filter has k within rounding of 1, and then only
 * k′ says how sharp, so the two travel together.
 */
interface Modulus {
  readonly k: number;
  readonly complement: number;
}

/** The three Jacobi elliptic functions at one point. */
export interface JacobiValues {
  sn: number;
  cn: number;
  dn: number;
}

export function modulus(k: number): Modulus {
  return { k, complement: Math.sqrt((1 - k) * (1 + k)) };
}

export function complementary({ k, complement }: Modulus): Modulus {
  return { k: complement, complement: k };
}

/** Landen's step k → (1 − k′)/(1 + k′), which about squares the modulus. */
function landen({ k, complement }: Modulus): Modulus {
  return { k: (k / (1 + complement)) ** 2, complement: (2 * Math.sqrt(complement)) / (1 + complement) };
}

// Below this modulus k² is lost in rounding: K is π/2, and sn and cn are the sine and cosine.
const CIRCULAR = 1e-9;

/** The quarter period K(k), from K(k) = (1 + k₁) K(k₁) with k₁ one Landen step down. */
function quarterPeriod(m: Modulus): number {
  if (m.complement === 0) return Infinity;
  if (m.k < CIRCULAR) return Math.PI / 2;
  const next = landen(m);
  return (1 + next.k) * quarterPeriod(next);
}

/** K′/K, the shape of the period rectangle. The degree equation says that order n multiplies it by n. */
export function periodRatio(m: Modulus): number {
  return quarterPeriod(complementary(m)) / quarterPeriod(m);
}

/** The modulus with a given K′/K: k = (θ₂/θ₃)² and k′ = (θ₄/θ₃)² at the nome q = exp(−π K′/K). */
export function modulusOfRatio(ratio: number): Modulus {
  if (ratio < 1) return complementary(modulusOfRatio(1 / ratio));
  const q = Math.exp(-Math.PI * ratio); // at most 0.044, so q¹⁶ is negligible
  const theta2 = 2 * Math.exp((-Math.PI * ratio) / 4) * (1 + q ** 2 + q ** 6 + q ** 12);
  const theta3 = 1 + 2 * (q + q ** 4 + q ** 9);
  const theta4 = 1 - 2 * (q - q ** 4 + q ** 9);
  return { k: (theta2 / theta3) ** 2, complement: (theta4 / theta3) ** 2 };
}

/** sn, cn and dn at `quarters` × K. Landen's formulas are arranged without a subtraction, so small values stay exact. */
export function jacobi(quarters: number, m: Modulus): JacobiValues {
  if (m.k < CIRCULAR) return { sn: Math.sin((quarters * Math.PI) / 2), cn: Math.cos((quarters * Math.PI) / 2), dn: 1 };
  const next = landen(m);
  const { sn, cn, dn } = jacobi(quarters, next);
  const denominator = 1 + next.k * sn * sn;
  const oneMinusK = (2 * m.complement) / (1 + m.complement);
  return {
    sn: ((1 + next.k) * sn) / denominator,
    cn: (cn * dn) / denominator,
    dn: (cn * cn + oneMinusK * sn * sn) / denominator,
  };
}

/** The inverse of sc = sn/cn, in quarter periods. Each Landen step solves a quadratic for the next sc. */
export function inverseSc(sc: number, m: Modulus): number {
  if (m.k < CIRCULAR) return (2 / Math.PI) * Math.atan(sc);
  const dn = Math.hypot(1, m.complement * sc) / Math.hypot(1, sc);
  return inverseSc(sc * Math.sqrt(((1 + m.complement) * (dn + m.complement)) / (2 * (1 + dn))), landen(m));
}

function modulusOfParameter(caller: string, m: number): Modulus {
  if (requireFinite(caller, "m", m) < 0 || m > 1) {
    refuse(caller, `the parameter m, the square of the modulus, must be from 0 to 1, but is ${m}.`);
  }
  return { k: Math.sqrt(m), complement: Math.sqrt(1 - m) };
}

/**
 * The complete elliptic integrals of the first kind, `k`, and of the second, `e`. As in MATLAB, the argument is the
 * parameter m, which is the square of the modulus. At m = 1 the first is infinite.
 *
 * @example ellipke(0.25).k // 1.68575
 * @example ellipke(0.25).e // 1.46746
 */
export function ellipke(m: number): { k: number; e: number } {
  const start = modulusOfParameter("ellipke", m);
  if (m === 1) return { k: Infinity, e: 1 };
  // E = K (1 − Σ 2ⁱ⁻¹ cᵢ²), where cᵢ = aᵢ kᵢ and aᵢ are the arithmetic means of 1 and k′.
  let deficit = 0;
  for (let step = start, mean = 1, weight = 0.5; step.k >= CIRCULAR; step = landen(step), weight *= 2) {
    deficit += weight * (mean * step.k) ** 2;
    mean *= (1 + step.complement) / 2;
  }
  const k = quarterPeriod(start);
  return { k, e: k * (1 - deficit) };
}

/**
 * The Jacobi elliptic functions of a real `u`, for the parameter m (the square of the modulus). They pass from sin,
 * cos and 1 at m = 0 to tanh, sech and sech at m = 1.
 *
 * @example ellipj(1, 0.5).sn // 0.80300
 * @example ellipj(ellipke(0.64).k, 0.64).dn // 0.6000
 */
export function ellipj(u: number, m: number): JacobiValues {
  requireFinite("ellipj", "u", u);
  const start = modulusOfParameter("ellipj", m);
  if (m === 1) return { sn: Math.tanh(u), cn: 1 / Math.cosh(u), dn: 1 / Math.cosh(u) };
  return jacobi((u / quarterPeriod(start)) % 4, start);
}

/**
 * The incomplete elliptic integral of the first kind: ∫ dt/√(1 − m sin²t) from 0 to `phi`. It inverts `ellipj`, since
 * sn(F) = sin(phi).
 *
 * @example ellipticF(Math.PI / 4, 0.5) // 0.82602
 */
export function ellipticF(phi: number, m: number): number {
  requireFinite("ellipticF", "phi", phi);
  const start = modulusOfParameter("ellipticF", m);
  if (m === 1) return Math.abs(phi) < Math.PI / 2 ? Math.asinh(Math.tan(phi)) : phi * Infinity;
  const tangent = Math.tan(phi);
  const halfTurns = Math.round((phi - Math.atan(tangent)) / Math.PI);
  return (2 * halfTurns + inverseSc(tangent, start)) * quarterPeriod(start);
}

/**
 * Solves the degree equation n K′(k)/K(k) = K′(k₁)/K(k₁) for the selectivity k, the pass edge over the stop edge, that
 * an elliptic lowpass of order `n` reaches with the discrimination k₁ = εp/εs. Both are moduli, not parameters.
 *
 * @example ellipdeg(4, 0.01) // 0.74288
 */
export function ellipdeg(n: number, k1: number): number {
  requireInteger("ellipdeg", "the order n", n, 1, 1e6);
  if (requireFinite("ellipdeg", "k1", k1) <= 0 || k1 >= 1) {
    refuse("ellipdeg", `the discrimination k1 = εp/εs must lie between 0 and 1, but is ${k1}.`);
  }
  return modulusOfRatio(periodRatio(modulus(k1)) / n).k;
}
