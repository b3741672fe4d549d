import { nextPowerOfTwo, transformReal } from "../../../numeric/fft-core.js";
import type { LinearPhase } from "../linear-phase.js";

/** Table entries for each free coefficient, at least. A ripple of the fastest cosine then spans 16 of them. */
const OVERSAMPLING = 8;
/** The most table entries that one value is interpolated from, on each side. */
const MAX_REACH = 12;

/** An odd order has half-integer frequencies k + offset, so its amplitude repeats after two turns of the circle. */
function turnsOf(shape: LinearPhase): number {
  return 1 + (shape.order % 2);
}

/** Σ x[n]·cos(πnk/(turns·steps)) for each k, or minus the same with sines. It lasts until the next FFT. */
function waveSums(shape: LinearPhase, x: Float64Array, steps: number): Float64Array {
  const { re, im } = transformReal(x, 2 * turnsOf(shape) * steps);
  return shape.antisymmetric ? im : re;
}

/** Samples of the amplitude at f = k / steps, k = 0 … steps, are enough to find its coefficients by an FFT. */
export function samplingSteps(shape: LinearPhase): number {
  return nextPowerOfTwo(shape.order + 3) / 2;
}

/** The coefficients of the amplitude that has these samples, by the trapezoid rule, which is exact for them. It uses them up. */
export function coefficientsFromSamples(shape: LinearPhase, samples: Float64Array): Float64Array {
  const steps = samples.length - 1;
  const turns = turnsOf(shape);
  samples[0] /= 2;
  samples[steps] /= 2;
  const sums = waveSums(shape, samples, steps);
  const scale = (shape.antisymmetric ? -2 : 2) / steps;
  const coefficients = new Float64Array(shape.count);
  for (let k = 0; k < shape.count; k++) coefficients[k] = scale * sums[(turns * (k + shape.offset)) | 0];
  if (shape.type === 1) coefficients[0] /= 2;
  return coefficients;
}

/** Interpolating from 2p entries misses a cosine that turns θ an entry by less than (θ/2)^2p of its size. */
function reachFor(shape: LinearPhase, coefficients: Float64Array, steps: number, tolerance: number): number {
  let size = 0;
  let reach = 2;
  // From the top down, the sum of what is left is charged at the rate of its fastest cosine.
  for (let k = shape.count - 1; k >= 0; k--) {
    size += Math.abs(coefficients[k]);
    if (k % 8 !== 0) continue;
    const halfTurn = (Math.PI * Math.min(k + 8, shape.count)) / (2 * steps);
    reach = Math.max(reach, Math.log((8 * tolerance) / (size * shape.count)) / (2 * Math.log(halfTurn)) || 0);
    size = 0;
  }
  return Math.min(Math.ceil(reach), MAX_REACH);
}

/**
 * The amplitude A(f) of a set of coefficients, at any frequency, in a time that does not grow with the order:
 * one FFT tabulates it finely, and a value is interpolated from the entries around it, to within `tolerance`.
 */
export class Amplitude {
  /** The table holds A(k / steps). */
  readonly steps: number;
  /** The largest |A| in the table, which sets the size of the rounding errors everywhere. */
  readonly largest: number;
  private readonly table: Float64Array;
  private readonly binomials: number[] = [1];

  constructor(shape: LinearPhase, coefficients: Float64Array, tolerance: number) {
    const steps = nextPowerOfTwo(Math.max(OVERSAMPLING * shape.count, 32));
    const turns = turnsOf(shape);
    const padded = new Float64Array(shape.order + 1);
    const sign = shape.antisymmetric ? -1 : 1;
    for (let k = 0; k < shape.count; k++) padded[(turns * (k + shape.offset)) | 0] = sign * coefficients[k];
    const table = new Float64Array(steps + 1 + 2 * MAX_REACH);
    table.set(waveSums(shape, padded, steps).subarray(0, steps + 1), MAX_REACH);
    // Beyond each end the amplitude is its own mirror image: upside down where it must pass through zero.
    const [first, last] = [MAX_REACH, MAX_REACH + steps];
    if (shape.zeroAtDc) table[first] = 0;
    if (shape.zeroAtNyquist) table[last] = 0;
    for (let k = 1; k <= MAX_REACH; k++) {
      table[first - k] = shape.zeroAtDc ? -table[first + k] : table[first + k];
      table[last + k] = shape.zeroAtNyquist ? -table[last - k] : table[last - k];
    }
    let largest = 0;
    for (let k = first; k <= last; k++) largest = Math.max(largest, Math.abs(table[k]));
    const degree = 2 * reachFor(shape, coefficients, steps, Math.max(tolerance, largest * 2 ** -54)) - 1;
    for (let j = 0; j < degree; j++) this.binomials.push((-this.binomials[j] * (degree - j)) / (j + 1));
    this.steps = steps;
    this.largest = largest;
    this.table = table;
  }

  /** A(k / steps), for a whole k that may lie a little beyond either end. */
  entry(k: number): number {
    return this.table[k + MAX_REACH];
  }

  /** The barycentric formula for evenly spaced nodes, whose weights are binomial coefficients of alternating sign. */
  at(f: number): number {
    const { table, binomials } = this;
    const position = f * this.steps;
    const cell = position | 0;
    const fraction = position - cell;
    const base = table[cell + MAX_REACH];
    if (fraction === 0) return base;
    const before = (binomials.length >> 1) - 1;
    const start = cell + MAX_REACH - before;
    let numerator = 0;
    let denominator = 0;
    for (let j = 0; j < binomials.length; j++) {
      const weight = binomials[j] / (fraction + (before - j));
      numerator += weight * (table[start + j] - base);
      denominator += weight;
    }
    return base + numerator / denominator;
  }
}
