export { type Correlation, type CorrelationOptions, xcorr } from "../../numeric/correlate.js";
export { type AllpassFit, type AllpassOptions, fitAllpass } from "./allpass-delay.js";
export { deconv, identifyFir } from "./deconvolve.js";
export { invfreqz, type ResponseFitOptions, type ResponseSamples } from "./invfreqz.js";
export { prony, type SteiglitzMcBrideOptions, stmcb } from "./prony.js";
export { thiran } from "./thiran.js";
