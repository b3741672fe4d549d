export { ellipdeg, ellipj, ellipke, ellipticF, type JacobiValues } from "../../numeric/elliptic.js";
export type { BandEdges, DomainOptions } from "./arguments.js";
export { buttord, cheb1ord, cheb2ord, ellipord, type IirOrder } from "./orders.js";
