export { type Complex, type ComplexLike, complex, polar } from "./complex.js";
export { conv } from "./convolve.js";
export { type ComplexSamples, fft, ifft, type TransformInput } from "./fft.js";
export { type RandomSource, randomSource } from "./random.js";
export type { SameKind } from "./samples.js";
export type { Samples } from "./validate.js";
