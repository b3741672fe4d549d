export { combFilter, iircomb, matchedFilter, movingAverage } from "./combs.js";
export { allpassFilter, firstOrder, iirnotch, iirpeak, onePole, resonator } from "./low-order.js";
