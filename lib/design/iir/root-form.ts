import { type Filter, fromRoots, gainFactorsOf } from "../../filter/filter.js";
import { type Complex, complex } from "../../numeric/complex.js";

/**
 * A real rational function, gain × Π(x − zero)/Π(x − pole), on its way to becoming a `Filter`.
 *
 * A complex root stands for its conjugate too, so pairs stay exact. The gain is the product of `gains`, which is
 * never formed: at high order it would under- or overflow.
 */
export interface RootForm {
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
  readonly gains: readonly number[];
}

export function withConjugates(roots: readonly Complex[]): Complex[] {
  const all: Complex[] = [];
  for (const { re, im } of roots) {
    if (im === 0) all.push(complex(re));
    else all.push(complex(re, Math.abs(im)), complex(re, -Math.abs(im)));
  }
  return all;
}

/** How many more poles than zeros there are: the number of zeros at infinity. */
export function excessPoles({ zeros, poles }: RootForm): number {
  const count = (roots: readonly Complex[]): number => roots.length + roots.filter((root) => root.im !== 0).length;
  return count(poles) - count(zeros);
}

export function factor(filter: Filter): RootForm {
  const upper = (root: Complex): boolean => root.im >= 0;
  return { zeros: filter.zeros.filter(upper), poles: filter.poles.filter(upper), gains: gainFactorsOf(filter) };
}

export function assemble({ zeros, poles, gains }: RootForm, analog: boolean): Filter {
  return fromRoots(withConjugates(zeros), withConjugates(poles), [...gains], analog);
}
