import { type Complex, type ComplexLike, complex } from "../../numeric/complex.js";

/** A complex number in fixed point: each part is a whole number of units of 2^−bits. */
export type Wide = readonly [re: bigint, im: bigint];

/** About log₂ of the larger part, in units. */
export function bitLength([re, im]: Wide): number {
  const either = (re < 0n ? -re : re) | (im < 0n ? -im : im);
  return either === 0n ? -Infinity : 4 * either.toString(16).length;
}

/** Complex arithmetic with as many binary places as a badly cancelling sum needs. */
export class WideArithmetic {
  readonly zero: Wide = [0n, 0n];
  readonly one: Wide;
  private readonly places: bigint;

  constructor(readonly bits: number) {
    this.places = BigInt(bits);
    this.one = [1n << this.places, 0n];
  }

  from({ re, im }: ComplexLike): Wide {
    const part = (value: number): bigint => {
      if (value === 0) return 0n;
      const exponent = Math.max(Math.floor(Math.log2(Math.abs(value))) - 60, -1000);
      return BigInt(Math.round(value / 2 ** exponent)) << BigInt(exponent + this.bits);
    };
    return [part(re), part(im)];
  }

  /** The nearest doubles to value/2^exponent. */
  round(value: Wide, exponent = 0): Complex {
    const dropped = Math.max(bitLength(value) - 900, 0);
    const half = 2 ** ((dropped - this.bits - exponent) >> 1); // in two steps, so that the scale cannot underflow
    const rest = half * 2 ** ((dropped - this.bits - exponent) & 1);
    const [re, im] = value.map((part) => Number(part >> BigInt(dropped)) * half * rest);
    return complex(re, im);
  }

  add([a, b]: Wide, [c, d]: Wide): Wide {
    return [a + c, b + d];
  }

  sub([a, b]: Wide, [c, d]: Wide): Wide {
    return [a - c, b - d];
  }

  mul([a, b]: Wide, [c, d]: Wide): Wide {
    return [(a * c - b * d) >> this.places, (a * d + b * c) >> this.places];
  }

  div([a, b]: Wide, [c, d]: Wide): Wide {
    const size = c * c + d * d;
    return [((a * c + b * d) << this.places) / size, ((b * c - a * d) << this.places) / size];
  }

  /** Taylor's series at x/2ᵏ, squared k times. */
  exp(x: Wide): Wide {
    const halvings = Math.max(bitLength(x) - this.bits, 0) + 16;
    let total = this.one;
    for (let term = this.one, i = 1n; term[0] !== 0n || term[1] !== 0n; i++) {
      const [re, im] = this.mul(term, x);
      const divisor = i << BigInt(halvings);
      term = [re / divisor, im / divisor];
      total = this.add(total, term);
    }
    for (let i = 0; i < halvings; i++) total = this.mul(total, total);
    return total;
  }
}
