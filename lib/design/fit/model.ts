import { type Filter, tf, withDetails } from "../../filter/filter.js";
import { reflectInside } from "../../numeric/conjugates.js";
import { modulus } from "../../numeric/horner.js";
import { expand, roots } from "../../numeric/polynomial.js";
import { requireInteger } from "../../numeric/validate.js";

/** A fitted B/A. It is `unique` unless the data leave some of its coefficients free. */
export interface Model {
  b: number[];
  a: number[];
  unique: boolean;
}

const MAX_ORDER = 1000;

export function requireOrders(caller: string, nb: number, na: number): void {
  requireInteger(caller, "the numerator's order nb", nb, 0, MAX_ORDER);
  requireInteger(caller, "the denominator's order na", na, 0, MAX_ORDER);
}

/** The largest distance of a root of `a` from the origin. */
export function poleRadius(a: readonly number[]): number {
  return Math.max(0, ...roots(a).map(({ re, im }) => modulus(re, im)));
}

/** `a` with any root outside the unit circle reflected in, which keeps the shape of its magnitude. */
export function stabilised(a: number[]): number[] {
  return poleRadius(a) > 1 ? expand(roots(a).map(reflectInside)) : a;
}

/** The model as a filter, with a warning if it is unstable or is only one of many that fit. */
export function filterOf(caller: string, { b, a, unique }: Model, warnings: string[] = []): Filter {
  const radius = poleRadius(a);
  const unstable = `${caller}: the fit is unstable, with a pole at radius ${radius.toPrecision(4)}. Try other orders.`;
  const ambiguous = `${caller}: other coefficients fit the data as well. Lower the orders, or give more data.`;
  return withDetails(tf(b, a), {
    warnings: [...warnings, ...(radius >= 1 ? [unstable] : []), ...(unique ? [] : [ambiguous])],
  });
}
