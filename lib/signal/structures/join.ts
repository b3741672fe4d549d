import { overCommonDenominator } from "../../filter/combine.js";
import { atOrigin } from "../../filter/convert.js";
import { type Filter, tf, zpk } from "../../filter/filter.js";
import { aberth } from "../../numeric/aberth.js";
import { type Complex, complex, toComplex } from "../../numeric/complex.js";
import { symmetrise } from "../../numeric/conjugates.js";
import { roots, trimEnd, trimStart } from "../../numeric/polynomial.js";
import type { Section } from "./network.js";

/** The value and the slope of p[0] + p[1]·w + …. */
function valueAndSlope(p: readonly number[], w: Complex): [Complex, Complex] {
  let [value, slope] = [complex(0), complex(0)];
  for (let k = p.length - 1; k >= 0; k--) [value, slope] = [value.mul(w).add(p[k]), slope.mul(w).add(value)];
  return [value, slope];
}

/** N′/N at w = z⁻¹, where N = H·∏A is the numerator of H = Σ B/A. Nothing, if H is lost in rounding there. */
function numeratorRatio(branches: readonly Section[], w: Complex): Complex | undefined {
  let [sum, slope, fromPoles, size] = [complex(0), complex(0), complex(0), 0];
  for (const branch of branches) {
    const [b, bSlope] = valueAndSlope(branch.b, w);
    const [a, aSlope] = valueAndSlope(branch.a, w);
    const h = b.div(a);
    sum = sum.add(h);
    slope = slope.add(bSlope.sub(h.mul(aSlope)).div(a));
    fromPoles = fromPoles.add(aSlope.div(a));
    size += h.abs() * (1 + 1 / a.abs());
  }
  return sum.abs() > 4 * Number.EPSILON * size ? slope.div(sum).add(fromPoles) : undefined;
}

/**
 * Two ways to add up branches: over a common denominator, and by roots. A narrow filter does not survive the first,
 * so the second keeps each branch's poles, and seeks the zeros on the sum itself.
 */
export function* sumsOf(branches: readonly Section[]): Generator<Filter> {
  const fraction = overCommonDenominator(
    branches.map(({ b, a }) => tf(b, a)),
    false,
  );
  yield fraction;
  const b = trimEnd(trimStart(fraction.b));
  const delay = fraction.b.indexOf(b[0]);
  const found = aberth([...b].reverse(), (w) => numeratorRatio(branches, toComplex(w))?.sub(complex(delay).div(w)));
  if (!found) return;
  const zeros = symmetrise(found).map((w) => toComplex(w).inverse());
  const poles = branches.flatMap(({ a }) => roots(a));
  const excess = poles.length - zeros.length - delay;
  yield zpk([...zeros, ...atOrigin(excess)], [...poles, ...atOrigin(-excess)], b[0]);
}
