export { Filter, type FilterLike, filterFromJSON, sos, tf, zpk } from "./filter.js";
export type { FrequencyOptions } from "./frequencies.js";
export type { FilterJSON } from "./json.js";
export { type Measurement, measure } from "./measure.js";
export { type FrequencyResponse, freqz } from "./response.js";
export { deviations, type Specification } from "./specification.js";
