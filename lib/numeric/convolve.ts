import { convolve } from "./convolve-core.js";
import { asFloat64, toNumbers } from "./samples.js";
import { allFinite, refuse, refuseSurplus, requireSamples, type Samples } from "./validate.js";

/**
 * The convolution Σ x[k]·y[n − k], which is also the product of two polynomials.
 *
 * @example conv([1, 2, 3], [1, 1]) // [1, 3, 5, 3]
 */
export function conv(x: readonly number[], y: readonly number[]): number[];
export function conv(x: Float64Array, y: Samples): Float64Array;
export function conv(x: Samples, y: Float64Array): Float64Array;
export function conv(x: Samples, y: Samples): number[] | Float64Array;
export function conv(x: Samples, y: Samples, ...surplus: unknown[]): number[] | Float64Array {
  refuseSurplus("conv", surplus, 'The result is always the full convolution: slice it for "same" or "valid".');
  const result = convolve(asFloat64(requireSamples("conv", "x", x)), asFloat64(requireSamples("conv", "y", y)));
  if (!allFinite(result)) refuse("conv", "the products overflow double precision. Scale x or y down.");
  return Array.isArray(x) && Array.isArray(y) ? toNumbers(result) : result;
}
