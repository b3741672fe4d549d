export { type Complex, type ComplexLike, complex, polar } from "./complex.js";
export type { Samples } from "./validate.js";
