import { descend } from "../../numeric/optimise.js";
import { delayOf, polesOf, type Section, sectionsAt } from "./allpass-sections.js";
import type { ErrorTerm } from "./gauss-newton.js";

/** A group delay to approximate, in radians per sample. The parameters are the angles, then any free offset. */
export interface DelayProblem {
  readonly order: number;
  readonly low: number;
  readonly high: number;
  readonly radius: number;
  readonly relative: boolean;
  wanted(omega: number): number;
}

interface Node {
  readonly omega: number;
  readonly width: number;
}

/** The five-point Gauss-Legendre rule on −1 … 1. */
const RULE = [
  [-0.906179845938664, 0.23692688505618908],
  [-0.5384693101056831, 0.47862867049936647],
  [0, 0.5688888888888889],
  [0.5384693101056831, 0.47862867049936647],
  [0.906179845938664, 0.23692688505618908],
];

/** Nodes that integrate over the band. Panels are halved near a pole, so that its peak cannot hide between nodes. */
function nodesFor({ order, low, high }: DelayProblem, sections: readonly Section[]): Node[] {
  const peaks = polesOf(sections)
    .filter(({ im }) => im >= 0)
    .map((pole) => ({ at: Math.abs(pole.arg()), width: -Math.log(pole.abs()) }));
  const nodes: Node[] = [];
  const cover = (middle: number, half: number): void => {
    if (peaks.some(({ at, width }) => (at - middle) ** 2 + width ** 2 < 9 * half * half)) {
      cover(middle - half / 2, half / 2);
      cover(middle + half / 2, half / 2);
    } else {
      for (const [x, weight] of RULE) nodes.push({ omega: middle + half * x, width: half * weight });
    }
  };
  const panels = 8 + order;
  const half = (high - low) / (2 * panels);
  for (let i = 0; i < panels; i++) cover(low + (2 * i + 1) * half, half);
  return nodes;
}

function errorCurve(
  problem: DelayProblem,
  parameters: readonly number[],
): { nodes: Node[]; at(omega: number, weight?: number): ErrorTerm } {
  const sections = sectionsAt(parameters.slice(0, problem.order), problem.radius);
  // The offset is counted in units of the delay that the poles can put into the band, like a step in the angles.
  const unit = offsetUnit(problem);
  const offset = problem.relative ? unit * parameters[problem.order] : 0;
  return {
    nodes: nodesFor(problem, sections),
    at(omega: number, weight = 1): ErrorTerm {
      const { delay, slopes } = delayOf(sections, omega);
      if (problem.relative) slopes.push(-unit);
      return { error: delay - problem.wanted(omega) - offset, weight, slopes };
    },
  };
}

/** The mean delay if all the allpass's phase, nπ, fell within the band. */
export function offsetUnit({ order, low, high }: DelayProblem): number {
  return (order * Math.PI) / (high - low);
}

/** The errors at the nodes of an integral over the band. */
export function integralErrors(problem: DelayProblem, parameters: readonly number[]): ErrorTerm[] {
  const { nodes, at } = errorCurve(problem, parameters);
  return nodes.map(({ omega, width }) => at(omega, width));
}

/** The errors at both edges and at every peak between them. */
export function peakErrors(problem: DelayProblem, parameters: readonly number[]): ErrorTerm[] {
  const { nodes, at } = errorCurve(problem, parameters);
  const depth = (omega: number): number => -Math.abs(at(omega).error);
  const omegas = [problem.low, ...nodes.map(({ omega }) => omega), problem.high];
  const depths = omegas.map(depth);
  const peaks = [problem.low, problem.high];
  for (let i = 1; i + 1 < omegas.length; i++) {
    if (depths[i] >= depths[i - 1] || depths[i] > depths[i + 1]) continue;
    const [from, to] = [omegas[i - 1], omegas[i + 1]];
    peaks.push(descend(depth, from, to, { x: omegas[i], value: depths[i] }, 1e-5 * (to - from)).x);
  }
  return peaks.map((omega) => at(omega));
}
