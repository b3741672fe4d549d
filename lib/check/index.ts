export { type CheckRules, check, type PassedCheck } from "./check.js";
export { fail, todo } from "./errors.js";
