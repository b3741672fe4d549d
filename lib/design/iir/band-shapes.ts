import type { Substitution } from "./substitute.js";

export type BandShape = "low" | "high" | "bandpass" | "stop";

/** s → (z − 1)/(z + 1), which puts the analog frequency tan(ω/2) at ω. */
export const TO_DIGITAL: Substitution = { top: [1, -1], bottom: [1, 1] };

/** s → s/edge, or for a highpass its reciprocal. */
export function toEdge(shape: BandShape, edge: number): Substitution {
  return shape === "low" ? { top: [1, 0], bottom: [0, edge] } : { top: [0, edge], bottom: [1, 0] };
}

/** s → (s² + centre²)/(width·s), or for a bandstop its reciprocal. */
export function toBand(shape: BandShape, centreSquared: number, width: number): Substitution {
  const [resonance, slope] = [
    [1, 0, centreSquared],
    [0, width, 0],
  ];
  return shape === "bandpass" ? { top: resonance, bottom: slope } : { top: slope, bottom: resonance };
}

/** The substitution that moves a lowpass's edge from 1 rad/s to `edges`. */
export function toEdges(shape: BandShape, [low, high]: readonly number[]): Substitution {
  return high === undefined ? toEdge(shape, low) : toBand(shape, low * high, high - low);
}
