import { formatNumber } from "../display/text.js";
import type { ComplexLike } from "../numeric/complex.js";

export function formatComplex({ re, im }: ComplexLike, digits = 5): string {
  if (im === 0) return formatNumber(re, digits);
  return `${formatNumber(re, digits)} ${im < 0 ? "−" : "+"} ${formatNumber(Math.abs(im), digits)}j`;
}

/** Two different values, to as many digits as it takes to tell them apart. */
export function formatApart(a: ComplexLike, b: ComplexLike): [string, string] {
  let digits = 5;
  while (digits < 17 && formatComplex(a, digits - 1) === formatComplex(b, digits - 1)) digits++;
  return [formatComplex(a, digits), formatComplex(b, digits)];
}

export function sentences(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
