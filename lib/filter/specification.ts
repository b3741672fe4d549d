import { describe, isList, refuse, requireFinite, requirePositive, requireSamples } from "../numeric/validate.js";
import { nyquistOf } from "./frequencies.js";

/**
 * What a filter must do. The shape follows from the edges: `pass` below `stop` is a lowpass, and a pair of `pass`
 * edges inside a pair of `stop` edges is a bandpass.
 */
export interface Specification {
  /** The passband's edge, or its two edges. */
  pass: number | readonly number[];
  /** The stopband's edge, or its two edges. */
  stop: number | readonly number[];
  /** The most that the passband may lie below the peak gain, in dB. */
  ripple: number;
  /** The least that the stopband must lie below the peak gain, in dB. */
  attenuation: number;
  /** The sampling rate. With it, edges are in Hz; without it, Nyquist is 1. */
  fs?: number;
  /** True if the edges are in rad/s, for an analog filter. */
  analog?: boolean;
}

/** The bands of a specification, in its own units. An analog filter's last band ends at Infinity. */
export interface Bands {
  type: "low" | "high" | "bandpass" | "stop";
  passbands: [number, number][];
  stopbands: [number, number][];
}

const FIELDS = ["pass", "stop", "ripple", "attenuation", "fs", "analog"];

function edgesOf(caller: string, spec: Specification, name: "pass" | "stop", top: number): number[] {
  const given = spec[name];
  const edges = isList(given) ? Array.from(requireSamples(caller, name, given)) : [requireFinite(caller, name, given)];
  if (edges.length > 2 || edges[0] >= edges[1]) {
    refuse(caller, `${name} must be one edge, or two in rising order, but is ${describe(given)}.`);
  }
  for (const edge of edges) {
    if (edge <= 0)
      refuse(caller, `the ${name} edge ${edge} must be above 0. A band that starts at 0 needs only its other edge.`);
    if (edge >= top) {
      const advice = spec.fs === undefined ? "For Hz add fs; for rad/s add analog: true." : "Lower it, or raise fs.";
      refuse(caller, `the ${name} edge ${edge} must be below Nyquist (${top}). ${advice}`);
    }
  }
  return edges;
}

/** Checks a specification and lists its bands. */
export function bandsOf(caller: string, spec: Specification): Bands {
  if (typeof spec !== "object" || spec === null || isList(spec)) {
    refuse(
      caller,
      `the specification must be like { pass: 0.2, stop: 0.3, ripple: 1, attenuation: 60 }, but is ${describe(spec)}.`,
    );
  }
  const unknown = Object.keys(spec).find((key) => !FIELDS.includes(key));
  if (unknown) refuse(caller, `a specification has no field "${unknown}". Its fields are ${FIELDS.join(", ")}.`);
  if (spec.analog && spec.fs !== undefined)
    refuse(caller, "an analog specification has edges in rad/s and no fs. Remove one of the two.");
  if (requirePositive(caller, "ripple", spec.ripple) >= requirePositive(caller, "attenuation", spec.attenuation)) {
    refuse(
      caller,
      `ripple (Rp = ${spec.ripple} dB) must be less than attenuation (Rs = ${spec.attenuation} dB). They may be swapped.`,
    );
  }
  const top = spec.analog ? Infinity : nyquistOf(caller, spec.fs);
  const [pass, stop] = [edgesOf(caller, spec, "pass", top), edgesOf(caller, spec, "stop", top)];
  const outside = ([low, high]: number[]): [number, number][] => [
    [0, low],
    [high, top],
  ];
  if (pass.length === 1 && stop.length === 1) {
    if (pass[0] < stop[0]) return { type: "low", passbands: [[0, pass[0]]], stopbands: [[stop[0], top]] };
    if (pass[0] > stop[0]) return { type: "high", passbands: [[pass[0], top]], stopbands: [[0, stop[0]]] };
    refuse(caller, `pass and stop are both ${pass[0]}. Leave a transition band between them.`);
  }
  if (stop[0] < pass[0] && pass[1] < stop[1])
    return { type: "bandpass", passbands: [[pass[0], pass[1]]], stopbands: outside(stop) };
  if (pass[0] < stop[0] && stop[1] < pass[1])
    return { type: "stop", passbands: outside(pass), stopbands: [[stop[0], stop[1]]] };
  return refuse(
    caller,
    `pass is ${describe(spec.pass)} and stop is ${describe(spec.stop)}. Give one edge each, or two each with one pair strictly inside the other.`,
  );
}

/**
 * Decibels as an FIR designer's deviations: the passband stays within 1 ± pass, and the stopband below stop.
 * Both `ripple` and `attenuation` count down from the peak gain, 1 + pass.
 *
 * @example deviations(1, 40) // { "pass": 0.0575, "stop": 0.010575 }
 */
export function deviations(ripple: number, attenuation: number): { pass: number; stop: number } {
  requirePositive("deviations", "ripple", ripple);
  requirePositive("deviations", "attenuation", attenuation);
  const pass = Math.tanh((ripple * Math.LN10) / 40); // solves (1 + δ)/(1 − δ) = 10^(ripple/20)
  return { pass, stop: (1 + pass) * 10 ** (-attenuation / 20) };
}

/**
 * The inverse of `deviations`: a passband within 1 ± pass and a stopband below stop, in dB from the peak gain.
 *
 * @example deviationsToDb(0.02, 0.002) // { "ripple": 0.3475, "attenuation": 54.15 }
 */
export function deviationsToDb(pass: number, stop: number): { ripple: number; attenuation: number } {
  for (const [name, value] of Object.entries({ pass, stop })) {
    if (requirePositive("deviationsToDb", name, value) >= 1) {
      refuse(
        "deviationsToDb",
        `${name} is a linear deviation and must be below 1, but is ${value}. If it is in dB, use deviations.`,
      );
    }
  }
  return { ripple: (40 * Math.atanh(pass)) / Math.LN10, attenuation: 20 * Math.log10((1 + pass) / stop) };
}
