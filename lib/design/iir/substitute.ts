import { type Complex, complex } from "../../numeric/complex.js";
import { excessPoles, type RootForm } from "./root-form.js";

/** A change of variable x → top(x)/bottom(x): real polynomials of degree 1 or 2, descending, of equal length. */
export interface Substitution {
  readonly top: readonly number[];
  readonly bottom: readonly number[];
}

interface Factors {
  /** Each complex root stands for a conjugate pair. */
  readonly roots: Complex[];
  readonly lead: number;
}

/** Both roots of x² − 2hx + c. The larger comes from the formula and the smaller from their product, c. */
export function quadraticRoots(h: Complex, c: Complex): Complex[] {
  const radical = h.mul(h).sub(c).sqrt();
  const larger = h.re * radical.re + h.im * radical.im >= 0 ? h.add(radical) : h.sub(radical);
  return [larger, larger.abs() === 0 ? larger : c.div(larger)];
}

/** Factors a polynomial of degree at most 2; if it is `paired`, the product of it and its conjugate. */
function factorSmall(coefficients: readonly Complex[], paired: boolean): Factors {
  const [lead, second, third] = coefficients;
  if (lead.re === 0 && lead.im === 0 && second) return factorSmall(coefficients.slice(1), paired);
  let roots: Complex[] = [];
  if (third) roots = quadraticRoots(second.div(lead).mul(-0.5), third.div(lead));
  else if (second) roots = [second.div(lead).neg()];
  if (!paired) return { roots: roots[0]?.im ? [roots[0]] : roots, lead: lead.re };
  // A root that lands on the real axis meets its conjugate there, and must be listed twice.
  return { roots: roots.concat(roots.filter((root) => root.im === 0)), lead: lead.re ** 2 + lead.im ** 2 };
}

/**
 * H(top/bottom), root by root. Every band transformation, and the bilinear transform, is one of these.
 *
 * A factor x − r becomes (top − r·bottom)/bottom. The bottoms cancel between zeros and poles, but for one for each
 * excess pole: so the zeros at infinity move to the roots of `bottom`.
 */
export function substitute(system: RootForm, { top, bottom }: Substitution): RootForm {
  const zeros: Complex[] = [];
  const poles: Complex[] = [];
  const gains = [...system.gains];
  const place = ({ roots, lead }: Factors, side: Complex[]): void => {
    side.push(...roots);
    if (lead !== 1) gains.push(side === zeros ? lead : 1 / lead);
  };
  const image = ({ re, im }: Complex): Factors =>
    factorSmall(
      top.map((value, i) => complex(value - re * bottom[i], -im * bottom[i])),
      im !== 0,
    );

  for (const zero of system.zeros) place(image(zero), zeros);
  for (const pole of system.poles) place(image(pole), poles);
  const excess = excessPoles(system);
  const imageOfInfinity = factorSmall(
    bottom.map((value) => complex(value)),
    false,
  );
  for (let i = 0; i < Math.abs(excess); i++) place(imageOfInfinity, excess > 0 ? zeros : poles);
  return { zeros, poles, gains };
}
