import { type Complex, type ComplexLike, complex, toComplex } from "../numeric/complex.js";
import { distance, modulus, quotient } from "../numeric/horner.js";
import { divideSeries, trimEnd } from "../numeric/polynomial.js";
import { refuse } from "../numeric/validate.js";
import { type Filter, type FilterLike, toDigitalFilter } from "./filter.js";
import { toAnalogFilter } from "./response.js";

/** A filter as a sum of simple terms, one for each entry of `r`, `p` and `powers`, and a polynomial `k`. */
export interface PartialFractions {
  /** The residues. */
  r: Complex[];
  /** The poles. One of multiplicity m is listed m times in a row. */
  p: Complex[];
  /** The direct polynomial, written as `b` is; empty if the numerator has the lower degree. */
  k: number[];
  /** The power of each term's denominator: 1, 2, … along a repeated pole. */
  powers: number[];
}

/** The first terms of a power series in u, the factor of the pole that is being expanded. */
type Series = Complex[];
/** constant + slope·u */
type Linear = [constant: Complex, slope: Complex];

function times(series: Series, [constant, slope]: Linear): Series {
  return series.map((term, n) => term.mul(constant).add(n > 0 ? series[n - 1].mul(slope) : 0));
}

function over(series: Series, [constant, slope]: Linear): Series {
  const result: Series = [];
  for (const term of series) result.push(toComplex(quotient(term.sub(result.at(-1)?.mul(slope) ?? 0), constant)));
  return result;
}

/** H·uᵐ as a series in u, which is s − pole, or 1 − pole·z⁻¹. Its m terms are the residues, highest power first. */
function seriesAt(filter: Filter, pole: Complex, multiplicity: number, others: readonly Complex[]): Series {
  const { analog } = filter;
  const variable: Linear = analog ? [pole, complex(1)] : [pole.inverse(), pole.inverse().neg()]; // s, or z⁻¹
  const factorOf = (root: Complex): Linear =>
    analog ? [pole.sub(root), complex(1)] : [pole.sub(root).div(pole), root.div(pole)];
  const constant = (value: number): Series =>
    Array.from({ length: multiplicity }, (_, n) => complex(n === 0 ? value : 0));
  if (filter.form === "tf") {
    const descending = analog ? filter.b : [...filter.b].reverse();
    const numerator = descending.reduce(
      (series, value) => times(series, variable).map((term, n) => (n === 0 ? term.add(value) : term)),
      constant(0),
    );
    return others.map(factorOf).reduce(over, numerator);
  }
  const delays = new Array<Linear>(analog ? 0 : filter.order - filter.zeros.length).fill(variable);
  const factors = [...filter.zeros.map(factorOf), ...delays];
  // Dividing and multiplying in turn keeps the terms in range.
  const divided = others.reduce(
    (series, root, i) => over(i < factors.length ? times(series, factors[i]) : series, factorOf(root)),
    constant(filter.gain),
  );
  return factors.slice(others.length).reduce(times, divided);
}

/** The quotient of B by A, in the variable that they are written in. */
function directTerms(filter: Filter): number[] {
  if (filter.analog && filter.zeros.length <= filter.poles.length)
    return filter.zeros.length < filter.poles.length ? [] : [filter.gain];
  const [b, a] = [filter.b, filter.a].map((p) => (filter.analog ? p : trimEnd(p).reverse()));
  const terms = divideSeries(b, a, b.length - a.length + 1);
  return filter.analog ? terms : terms.reverse();
}

function expandInFractions(caller: string, filter: Filter): PartialFractions {
  const poles = filter.poles.filter((pole) => filter.analog || pole.re !== 0 || pole.im !== 0);
  const result: PartialFractions = { r: [], p: [], k: directTerms(filter), powers: [] };
  for (let rest = poles; rest.length > 0; ) {
    const pole = rest[0];
    const isSame = (other: ComplexLike): boolean => distance(other, pole) <= 1e-13 * modulus(pole.re, pole.im);
    const others = poles.filter((other) => !isSame(other));
    seriesAt(filter, pole, poles.length - others.length, others)
      .reverse()
      .forEach(({ re, im }, n) => {
        result.r.push(complex(re + 0, pole.im === 0 ? 0 : im + 0));
        result.p.push(pole.clone());
        result.powers.push(n + 1);
      });
    rest = rest.filter((other) => !isSame(other));
  }
  if (!result.r.every(({ re, im }) => Number.isFinite(re + im)) || !result.k.every(Number.isFinite)) {
    refuse(caller, "the residues overflow double precision. Keep the filter as a cascade of sections (.sos).");
  }
  return result;
}

/**
 * Partial fractions of an analog filter: H(s) = Σ r/(s − p)^power + k(s).
 *
 * @example residue(tf([1], [1, 3, 2], { analog: true })).r.map((r) => r.re) // [-1, 1]
 * @example residue(tf([1, 0], [1, 2, 1], { analog: true })).powers // [1, 2]
 */
export function residue(filter: Filter): PartialFractions {
  return expandInFractions("residue", toAnalogFilter("residue", filter, "residuez"));
}

/**
 * Partial fractions of a digital filter: H(z) = Σ r/(1 − p·z⁻¹)^power + k[0] + k[1]·z⁻¹ + ….
 *
 * @example residuez(tf([1], [1, -0.75, 0.125])).r.map((r) => r.re) // [2, -1]
 */
export function residuez(filter: FilterLike, ...extra: never[]): PartialFractions {
  if (extra.length > 0)
    refuse("residuez", "it takes one filter. For MATLAB's residuez(b, a) write residuez(tf(b, a)).");
  return expandInFractions("residuez", toDigitalFilter("residuez", filter, "residue"));
}
