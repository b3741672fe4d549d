import { refuse } from "../numeric/validate.js";
import type { Filter } from "./filter.js";
import { isstable } from "./properties.js";
import { bitsLost, levelsAt, thoroughProbesOf } from "./section-order.js";

/** With more of a double's 53 bits lost than this, hardly four digits of the output are right. */
const MOST_BITS_LOST = 40;

const accepted = /* @__PURE__ */ new WeakSet<Filter>();

/** A digital filter's sections, unless running them in their order would drown the output in rounding errors. */
export function runnableSections(caller: string, filter: Filter): number[][] {
  const rows = filter.sos;
  if (rows.length === 1 || accepted.has(filter)) return rows;
  // A chain that passes next to nothing is judged against its input, and an unstable one has no peak to judge by.
  const lost = bitsLost(levelsAt(rows, thoroughProbesOf(filter.poles, 32)), 0);
  if (lost > MOST_BITS_LOST && isstable(filter)) {
    const advice =
      filter.form === "sos"
        ? "Have them put in a better order: pass zpk(f.zeros, f.poles, f.gain) for the filter f."
        : "Lower the order, or move the band edges away from 0 and Nyquist.";
    const factor = `1e${Math.round(lost * Math.log10(2))}`;
    refuse(
      caller,
      `the filter's later sections magnify the rounding errors of its earlier ones by about ${factor}. ${advice}`,
    );
  }
  accepted.add(filter);
  return rows;
}
