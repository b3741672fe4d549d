import type { Filter, FilterLike } from "../../filter/filter.js";
import { describe, isList, refuse, requireOptions } from "../../numeric/validate.js";
import { axisOf, type BandEdges, requireEdges, requireFilter, requireFrequency } from "./arguments.js";
import { type BandShape, TO_DIGITAL, toBand, toEdge, toEdges } from "./band-shapes.js";
import { assemble, factor } from "./root-form.js";
import { substitute } from "./substitute.js";

const radians = (caller: string, name: string, value: number): number =>
  requireFrequency(caller, name, value, axisOf(caller, { analog: true }));

function moveEdge(caller: string, shape: BandShape, lowpass: Filter, wo: number): Filter {
  const system = factor(requireFilter(caller, lowpass, "analog"));
  return assemble(substitute(system, toEdge(shape, radians(caller, "Wo", wo))), true);
}

function moveToBand(caller: string, shape: BandShape, lowpass: Filter, wo: number, bw: number): Filter {
  const system = factor(requireFilter(caller, lowpass, "analog"));
  const substitution = toBand(shape, radians(caller, "Wo", wo) ** 2, radians(caller, "Bw", bw));
  return assemble(substitute(system, substitution), true);
}

/**
 * Moves an analog lowpass's edge from 1 to `wo` rad/s, by s → s/wo.
 *
 * @example lp2lp(buttap(3), 3).a // [1.000, 6.000, 18.000, 27.000]
 */
export function lp2lp(lowpass: Filter, wo: number): Filter {
  return moveEdge("lp2lp", "low", lowpass, wo);
}

/**
 * Turns an analog lowpass with its edge at 1 rad/s into a highpass with its edge at `wo`, by s → wo/s.
 *
 * @example lp2hp(buttap(2), 3).a // [1, 4.2426, 9.0000]
 */
export function lp2hp(lowpass: Filter, wo: number): Filter {
  return moveEdge("lp2hp", "high", lowpass, wo);
}

/**
 * Turns an analog lowpass with its edge at 1 rad/s into a bandpass, by s → (s² + wo²)/(bw·s). The new edges are `bw`
 * apart, and `wo` is their geometric mean.
 *
 * @example lp2bp(buttap(1), 4, 3).a // [1.000, 3.000, 16.000]
 */
export function lp2bp(lowpass: Filter, wo: number, bw: number): Filter {
  return moveToBand("lp2bp", "bandpass", lowpass, wo, bw);
}

/**
 * Turns an analog lowpass with its edge at 1 rad/s into a bandstop, by s → bw·s/(s² + wo²). The new edges are `bw`
 * apart, and `wo` is their geometric mean.
 *
 * @example lp2bs(buttap(1), 4, 3).b // [1.000, 0.000, 16.000]
 */
export function lp2bs(lowpass: Filter, wo: number, bw: number): Filter {
  return moveToBand("lp2bs", "stop", lowpass, wo, bw);
}

/**
 * Replaces each delay by one of Constantinides's allpass functions. These are the analog transformations seen through
 * the bilinear transform, so the roots go to the s-plane, move there, and come back.
 */
function replaceDelay(
  caller: string,
  shape: BandShape,
  [lowpass, wo, wt, options]: [FilterLike, number, BandEdges, { fs?: number }],
): Filter {
  const system = factor(requireFilter(caller, lowpass, "digital"));
  if (isList(wo)) refuse(caller, `Wo must be one frequency. For MATLAB's b and a, write ${caller}(tf(b, a), Wo, Wt).`);
  requireOptions(caller, options, ["fs"]);
  const axis = axisOf(caller, options);
  const edge = axis.prewarp(requireFrequency(caller, "Wo", wo, axis));
  const targets = requireEdges(caller, "Wt", wt, axis);
  const single = shape === "low" || shape === "high";
  if (single !== (targets.length === 1)) {
    refuse(caller, `Wt must be ${single ? "one edge" : "two edges, [lower, upper]"}, but is ${describe(wt)}.`);
  }
  const prototype = substitute(system, { top: [edge, 1], bottom: [-edge, 1] }); // puts Wo at 1 rad/s
  return assemble(substitute(substitute(prototype, toEdges(shape, targets.map(axis.prewarp))), TO_DIGITAL), false);
}

/**
 * Moves the frequency `wo` of a digital lowpass to `wt`, by replacing each delay with a first-order allpass.
 *
 * @example iirlp2lp(cheby1(3, 1, 0.2), 0.2, 0.4).a // [1, -0.9761, 0.8568, -0.2919]
 */
export function iirlp2lp(lowpass: FilterLike, wo: number, wt: number, options: { fs?: number } = {}): Filter {
  return replaceDelay("iirlp2lp", "low", [lowpass, wo, wt, options]);
}

/**
 * Turns a digital lowpass with its edge at `wo` into a highpass with its edge at `wt`, by a first-order allpass.
 *
 * @example iirlp2hp(cheby1(3, 1, 0.2), 0.2, 0.6).a // [1, 0.9761, 0.8568, 0.2919]
 */
export function iirlp2hp(lowpass: FilterLike, wo: number, wt: number, options: { fs?: number } = {}): Filter {
  return replaceDelay("iirlp2hp", "high", [lowpass, wo, wt, options]);
}

/**
 * Turns a digital lowpass with its edge at `wo` into a bandpass with the two edges `wt`, by a second-order allpass.
 *
 * @example iirlp2bp(cheby1(3, 1, 0.2), 0.2, [0.3, 0.5]).a[1] // -1.66937
 */
export function iirlp2bp(lowpass: FilterLike, wo: number, wt: BandEdges, options: { fs?: number } = {}): Filter {
  return replaceDelay("iirlp2bp", "bandpass", [lowpass, wo, wt, options]);
}

/**
 * Turns a digital lowpass with its edge at `wo` into a bandstop with the two edges `wt`, by a second-order allpass.
 *
 * @example iirlp2bs(cheby1(3, 1, 0.2), 0.2, [0.3, 0.5]).a[1] // -1.50008
 */
export function iirlp2bs(lowpass: FilterLike, wo: number, wt: BandEdges, options: { fs?: number } = {}): Filter {
  return replaceDelay("iirlp2bs", "stop", [lowpass, wo, wt, options]);
}
