/**
 * Lagrange interpolation through thousands of nodes. Its products of differences leave the range of a double, so each
 * is kept as mantissa · UNIT^power.
 */

const UNIT = 2 ** 256;
const INVERSE_UNIT = 2 ** -256;

/** The numbers mantissas[i] · UNIT^powers[i]. */
export interface Scaled {
  readonly mantissas: Float64Array;
  readonly powers: Int32Array;
}

/** For each node, the product of its differences from all the others. */
export function nodeProducts(nodes: Float64Array): Scaled {
  const count = nodes.length;
  const mantissas = new Float64Array(count);
  const powers = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const x = nodes[i];
    let product = 1;
    for (let j = 0; j < count; ) {
      if (j + 4 <= (j <= i ? i : count)) {
        product *= (x - nodes[j]) * (x - nodes[j + 1]) * ((x - nodes[j + 2]) * (x - nodes[j + 3]));
        j += 4;
      } else if (j++ !== i) product *= x - nodes[j - 1];
      const size = Math.abs(product);
      if (size < INVERSE_UNIT) {
        product *= UNIT;
        powers[i]--;
      } else if (size > UNIT) {
        product *= INVERSE_UNIT;
        powers[i]++;
      }
    }
    mantissas[i] = product;
  }
  return { mantissas, powers };
}

/**
 * Σᵢ terms[i] · Πⱼ≠ᵢ (x − nodes[j]) at each point x. This is the numerator of Σᵢ terms[i] / (x − nodes[i]) over a
 * common denominator, so it needs no division, and x may be a node.
 */
export function lagrangeSums(nodes: Float64Array, terms: Float64Array, points: Float64Array): Scaled {
  const count = nodes.length;
  const odd = count % 2;
  const mantissas = new Float64Array(points.length);
  const powers = new Int32Array(points.length);
  for (let k = 0; k < points.length; k++) {
    const x = points[k];
    let numerator = odd ? terms[0] : 0;
    let denominator = odd ? x - nodes[0] : 1;
    for (let j = odd; j < count; j += 2) {
      const left = x - nodes[j];
      const right = x - nodes[j + 1];
      numerator = numerator * (left * right) + denominator * (terms[j] * right + terms[j + 1] * left);
      denominator *= left * right;
      const size = Math.abs(numerator) + Math.abs(denominator);
      if (size < INVERSE_UNIT || size > UNIT) {
        const factor = size > 1 ? INVERSE_UNIT : UNIT;
        numerator *= factor;
        denominator *= factor;
        powers[k] += size > 1 ? 1 : -1;
      }
    }
    mantissas[k] = numerator;
  }
  return { mantissas, powers };
}

function unscale(mantissa: number, power: number): number {
  let value = mantissa;
  for (let i = 0; i < power; i++) value *= UNIT;
  for (let i = 0; i > power; i--) value *= INVERSE_UNIT;
  return value;
}

export interface Interpolation {
  /** The barycentric weights 1 / Πⱼ≠ᵢ (xᵢ − xⱼ), all scaled alike so that the largest is ±1. */
  readonly weights: Float64Array;
  /** The polynomial that takes `values` at the nodes, evaluated at `points`. */
  evaluate(values: Float64Array, points: Float64Array): Float64Array;
}

/** Prepares the first barycentric formula, which unlike the second stays stable far from the nodes. */
export function interpolation(nodes: Float64Array): Interpolation {
  const { mantissas, powers } = nodeProducts(nodes);
  const count = nodes.length;
  let least = powers[0];
  for (let i = 1; i < count; i++) least = Math.min(least, powers[i]);
  const weights = mantissas;
  let largest = 0;
  for (let i = 0; i < count; i++) {
    weights[i] = unscale(1 / mantissas[i], least - powers[i]);
    largest = Math.max(largest, Math.abs(weights[i]));
  }
  for (let i = 0; i < count; i++) weights[i] /= largest;
  return {
    weights,
    evaluate(values: Float64Array, points: Float64Array): Float64Array {
      const terms = new Float64Array(count);
      for (let i = 0; i < count; i++) terms[i] = weights[i] * values[i];
      const sums = lagrangeSums(nodes, terms, points);
      const result = sums.mantissas;
      for (let k = 0; k < result.length; k++) result[k] = unscale(result[k] * largest, sums.powers[k] - least);
      return result;
    },
  };
}
