import type { Filter } from "../../filter/filter.js";
import { refuse, requireOptions, requirePositive } from "../../numeric/validate.js";
import { axisOf, requireFilter, requireFrequency } from "./arguments.js";
import { assemble, excessPoles, factor } from "./root-form.js";
import { substitute } from "./substitute.js";

/**
 * Digitises an analog filter by s = c (z − 1)/(z + 1), with c = 2 fs. The whole analog axis is squeezed below Nyquist,
 * so nothing aliases, but frequencies are warped. With `prewarp`, in Hz, c is chosen so that the digital response at
 * that frequency is the analog one.
 *
 * @example bilinear(tf([1], [1, 1], { analog: true }), 1).a // [1, -0.3333]
 * @example freqz(bilinear(butter(4, 2 * Math.PI * 300, { analog: true }), 1000, { prewarp: 300 }), [0.6]).db // [-3.0103]
 */
export function bilinear(analog: Filter, fs: number, options: { prewarp?: number } = {}): Filter {
  const system = factor(requireFilter("bilinear", analog, "analog"));
  let c = 2 * requirePositive("bilinear", "fs", fs);
  requireOptions("bilinear", options, ["prewarp"]);
  if (options.prewarp !== undefined) {
    const axis = axisOf("bilinear", { fs });
    const hertz = requireFrequency("bilinear", "prewarp, in Hz,", options.prewarp, axis);
    c = (2 * Math.PI * hertz) / axis.prewarp(hertz);
  }
  const digital = substitute(system, { top: [c, -c], bottom: [1, 1] });
  if (excessPoles(digital) < 0) {
    refuse("bilinear", `the pole at s = ${c} maps to z = ∞, which no causal filter has. Use another fs.`);
  }
  return assemble(digital, false);
}
