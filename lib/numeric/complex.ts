// mathjs's entry loads a thousand modules, so this takes the one that it needs by its path. The build bundles it.
// @ts-expect-error That module has no declarations of its own.
import { createComplexClass } from "../../node_modules/mathjs/lib/esm/type/complex/Complex.js";

/** A complex number as a plain object. Every `Complex` is one. */
export interface ComplexLike {
  readonly re: number;
  readonly im: number;
}

/** A mathjs complex number. Its methods return new values: `z.mul(z).add(1)` is z² + 1. */
export interface Complex {
  re: number;
  im: number;
  add(other: ComplexLike | number): Complex;
  sub(other: ComplexLike | number): Complex;
  mul(other: ComplexLike | number): Complex;
  div(other: ComplexLike | number): Complex;
  pow(exponent: ComplexLike | number): Complex;
  neg(): Complex;
  inverse(): Complex;
  conjugate(): Complex;
  abs(): number;
  arg(): number;
  sqrt(): Complex;
  exp(): Complex;
  log(): Complex;
  sin(): Complex;
  cos(): Complex;
  asin(): Complex;
  acos(): Complex;
  sinh(): Complex;
  cosh(): Complex;
  clone(): Complex;
  equals(other: ComplexLike): boolean;
  format(precision?: number): string;
  toPolar(): { r: number; phi: number };
  toString(): string;
}

const MathjsComplex = /* @__PURE__ */ (
  createComplexClass as unknown as (dependencies: object) => new (re: number, im: number) => Complex
)({});

/**
 * The complex number re + j·im.
 *
 * @example complex(3, 4).abs() // 5
 */
export function complex(re: number, im = 0): Complex {
  return new MathjsComplex(re, im);
}

/**
 * The complex number at `radius` from the origin and `angle` radians from the real axis.
 *
 * @example polar(2, Math.PI / 2).im // 2
 */
export function polar(radius: number, angle: number): Complex {
  return complex(radius * Math.cos(angle), radius * Math.sin(angle));
}

export function toComplex(value: ComplexLike | number): Complex {
  return typeof value === "number" ? complex(value) : complex(value.re, value.im);
}
