import { sum } from "../../numeric/arrays.js";
import { type Complex, complex } from "../../numeric/complex.js";
import { complementary, inverseSc, jacobi, modulus, modulusOfRatio, periodRatio } from "../../numeric/elliptic.js";
import { fzero } from "../../numeric/optimise.js";
import { refuse, requireChoice } from "../../numeric/validate.js";
import { requireOrder, rippleFactor, rippleFactors } from "./arguments.js";
import { besselPoles } from "./bessel.js";
import { type RootForm, withConjugates } from "./root-form.js";

/**
 * What a Bessel filter's frequency means: where its asymptotes meet, as in MATLAB (`"phase"`); the reciprocal of its
 * delay at DC (`"delay"`); or where it has lost 3 dB (`"magnitude"`).
 */
export type BesselNorm = "phase" | "delay" | "magnitude";

/** The fractions m/n, for m = n − 1, n − 3, … down to 1 or 0: one for each pair of poles, and 0 for a real pole. */
function places(n: number): number[] {
  const fractions: number[] = [];
  for (let m = n - 1; m >= 0; m -= 2) fractions.push(m / n);
  return fractions;
}

function withDcGain(zeros: Complex[], poles: Complex[], dcGain: number): RootForm {
  const atDc = ({ re, im }: Complex): number => (im === 0 ? -re : re * re + im * im);
  return { zeros, poles, gains: [dcGain, ...poles.map(atDc), ...zeros.map((zero) => 1 / atDc(zero))] };
}

/** An equiripple passband starts on a crest at odd order, and in a trough at even order. */
function rippleAtDc(n: number, epsilon: number): number {
  return n % 2 === 1 ? 1 : 1 / Math.hypot(1, epsilon);
}

/** n points at equal angles on the left half of an ellipse with these semi-axes. */
function onEllipse(n: number, real: number, imaginary: number): Complex[] {
  return places(n).map((u) => complex(-real * Math.cos((u * Math.PI) / 2), imaginary * Math.sin((u * Math.PI) / 2)));
}

/** The left roots of 1 + ε² Tₙ²(s/j). */
function chebyshevPoles(n: number, epsilon: number): Complex[] {
  const v = Math.asinh(1 / epsilon) / n;
  return onEllipse(n, Math.sinh(v), Math.cosh(v));
}

/** |H|² = 1/(1 + Ω²ⁿ) */
export function butterworth(caller: string, n: number): RootForm {
  return { zeros: [], poles: onEllipse(requireOrder(caller, n), 1, 1), gains: [1] };
}

/** |H|² = 1/(1 + εp² Tₙ²(Ω)) */
export function chebyshev1(caller: string, n: number, rp: number): RootForm {
  requireOrder(caller, n);
  const epsilon = rippleFactor(caller, "Rp", rp);
  return withDcGain([], chebyshevPoles(n, epsilon), rippleAtDc(n, epsilon));
}

/** |H|² = 1/(1 + εs²/Tₙ²(1/Ω)) */
export function chebyshev2(caller: string, n: number, rs: number): RootForm {
  requireOrder(caller, n);
  const poles = chebyshevPoles(n, 1 / rippleFactor(caller, "Rs", rs)).map((pole) => pole.inverse());
  const zeros = places(n)
    .filter((u) => u > 0)
    .map((u) => complex(0, 1 / Math.sin((u * Math.PI) / 2)));
  return withDcGain(zeros, poles, 1);
}

/** |H|² = 1/(1 + εp² Rₙ²(Ω)), with Rₙ the elliptic rational function. */
export function elliptic(caller: string, n: number, rp: number, rs: number): RootForm {
  requireOrder(caller, n);
  const { pass, stop } = rippleFactors(caller, rp, rs);
  const discrimination = modulus(pass / stop);
  const selectivity = modulusOfRatio(periodRatio(discrimination) / n); // the degree equation
  const { k } = selectivity;
  if (n > 1 && 1 - k < 1e-13) {
    refuse(
      caller,
      `at order ${n}, with Rp = ${rp} and Rs = ${rs}, the transition band would be narrower than rounding error. Lower the order (ellipord finds the one you need), or ask for more attenuation.`,
    );
  }
  // The poles are j sn(uK + jvK′), where sc(vK₁′, k₁′) = 1/εp. The addition formula splits that into real functions.
  const v = jacobi(inverseSc(1 / pass, complementary(discrimination)), complementary(selectivity));
  const zeros: Complex[] = [];
  const poles = places(n).map((u) => {
    const { sn, cn, dn } = jacobi(u, selectivity);
    if (u > 0) zeros.push(complex(0, 1 / (k * sn)));
    const denominator = v.cn ** 2 + (k * sn * v.sn) ** 2;
    return complex((-cn * dn * v.sn * v.cn) / denominator, (sn * v.dn) / denominator);
  });
  return withDcGain(zeros, poles, rippleAtDc(n, pass));
}

/** H = θₙ(0)/θₙ(s), with θₙ the reverse Bessel polynomial: the flattest group delay at DC. */
export function bessel(caller: string, n: number, norm: BesselNorm): RootForm {
  requireChoice(caller, "norm", norm, ["phase", "delay", "magnitude"]);
  const poles = besselPoles(requireOrder(caller, n));
  const all = withConjugates(poles);
  const logSize = (omega: number): number => sum(all.map(({ re, im }) => Math.log(Math.hypot(re, im - omega))));
  const atDc = logSize(0);
  let unit = 1;
  if (norm === "phase") unit = Math.exp(atDc / n); // the poles' geometric mean
  if (norm === "magnitude") unit = fzero((omega) => logSize(omega) - atDc - Math.LN2 / 2, 0.5, n + 1);
  const scaled = poles.map((pole) => pole.div(unit));
  return withDcGain([], scaled, 1);
}
