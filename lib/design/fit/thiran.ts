import type { Filter } from "../../filter/filter.js";
import { isstable } from "../../filter/properties.js";
import { refuse, requireInteger, requireOptions, requirePositive } from "../../numeric/validate.js";
import { allpassFilter } from "../simple/low-order.js";

// The last coefficient is about 4⁻ⁿ, and must stay well within the range of a double.
const MAX_ORDER = 400;

/**
 * Thiran's allpass, whose group delay is `delay` samples at DC and as flat there as can be. Its order is the delay
 * rounded up, unless `{ order }` asks for a lower one, which narrows the flat band.
 *
 * @example thiran(0.5).a // [1, 0.3333]
 * @example thiran(2.4).a // [1, 0.5294, -0.04813, 0.004159]
 */
export function thiran(delay: number, options: { order?: number } = {}): Filter {
  requirePositive("thiran", "the delay, in samples,", delay);
  requireOptions("thiran", options, ["order"]);
  if (delay > MAX_ORDER) {
    refuse("thiran", `the delay must be at most ${MAX_ORDER}, but is ${delay}. Take most of it as whole samples.`);
  }
  const n = requireInteger("thiran", "the order", options.order ?? Math.ceil(delay), 1, MAX_ORDER);
  if (delay <= n - 1) {
    refuse(
      "thiran",
      `order ${n} is stable only for delays above ${n - 1}. For ${delay}, use order ${Math.ceil(delay)}.`,
    );
  }
  // a[k] = (−1)ᵏ C(n, k) Π (delay − n + i)/(delay − n + k + i), over i = 0 … n, taken as a ratio of neighbours.
  const a = [1];
  for (let k = 0; k < n; k++) a.push((a[k] * (n - k) * (n - k - delay)) / ((k + 1) * (k + 1 + delay)));
  const allpass = allpassFilter(a);
  if (!isstable(allpass)) {
    refuse("thiran", `rounding makes order ${n} unstable for the delay ${delay}. Choose an order close to the delay.`);
  }
  return allpass;
}
