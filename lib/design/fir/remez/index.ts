export { type EquirippleFilter, firpm } from "./firpm.js";
export { type EquirippleEstimate, firpmord } from "./firpmord.js";
export { type RemezStep, type RemezStepOptions, remezSteps } from "./steps.js";
