export { ellipdeg, ellipj, ellipke, ellipticF, type JacobiValues } from "../../numeric/elliptic.js";
export type { BandEdges, DomainOptions } from "./arguments.js";
export { bilinear } from "./bilinear.js";
export {
  besselap,
  besself,
  buttap,
  butter,
  cheb1ap,
  cheb2ap,
  cheby1,
  cheby2,
  ellip,
  ellipap,
  type IirOptions,
} from "./families.js";
export { impinvar } from "./impinvar.js";
export { buttord, cheb1ord, cheb2ord, ellipord, type IirOrder } from "./orders.js";
export type { BesselNorm } from "./prototypes.js";
export { iirlp2bp, iirlp2bs, iirlp2hp, iirlp2lp, lp2bp, lp2bs, lp2hp, lp2lp } from "./transformations.js";
