import { dot, maxAbs, sequence } from "../../numeric/arrays.js";
import {
  describe,
  isList,
  refuse,
  requireFinite,
  requireInteger,
  requireOptions,
  requireSamples,
  type Samples,
} from "../../numeric/validate.js";
import { normalise } from "./bands.js";
import type { LinearPhase } from "./linear-phase.js";

/** Fixes one tap, h[tap] = value, or a weighted sum of them all, Σ taps[n]·h[n] = value. */
export type TapConstraint = { tap: number; value: number } | { taps: Samples; value: number };

/**
 * A condition that a linear-phase design meets exactly. Besides those on taps:
 * - `{ f, value }` fixes the amplitude at `f`, and `flat: m` also makes its first m derivatives 0 there;
 * - `{ f, derivative: m, value }` fixes its m-th derivative with respect to ω, in radians a sample;
 * - `{ nyquist: m }` makes the centre tap 1/m and every m-th tap from it 0. A half-band filter has m = 2.
 */
export type FirConstraint =
  | TapConstraint
  | { f: number; value: number; flat?: number }
  | { f: number; value: number; derivative: number }
  | { nyquist: number };

/** The equation row · x = value, and the constraint that it came from. The row's entries are at most about 1. */
export interface Equation {
  readonly row: number[];
  readonly value: number;
  readonly name: string;
}

type Fields = Partial<Record<"f" | "value" | "flat" | "derivative" | "nyquist" | "tap" | "taps", unknown>>;

function eachConstraint(
  caller: string,
  constraints: unknown,
  read: (name: string, fields: Fields) => Equation[],
): Equation[] {
  if (!Array.isArray(constraints)) {
    refuse(caller, `constraints must be a list such as [{ tap: 0, value: 1 }], but is ${describe(constraints)}.`);
  }
  return constraints.flatMap((fields: unknown, i) => {
    if (typeof fields === "object" && fields !== null && !isList(fields)) return read(`constraints[${i}]`, fields);
    return refuse(caller, `constraints[${i}] must be an object such as { tap: 0, value: 1 }, not ${describe(fields)}.`);
  });
}

function tapEquation(caller: string, name: string, fields: Fields, order: number): Equation {
  requireOptions(`${caller}: ${name}`, fields, "taps" in fields ? ["taps", "value"] : ["tap", "value"]);
  const value = requireFinite(caller, `${name}.value`, fields.value);
  if (!("taps" in fields)) {
    const tap = requireInteger(caller, `${name}.tap`, fields.tap, 0, order);
    return { row: sequence(order + 1, (n) => (n === tap ? 1 : 0)), value, name };
  }
  const factors = requireSamples(caller, `${name}.taps`, fields.taps);
  if (factors.length !== order + 1) {
    refuse(caller, `${name}.taps needs a factor for each of the ${order + 1} taps, but has ${factors.length}.`);
  }
  const size = maxAbs(factors) || 1;
  return { row: Array.from(factors, (factor) => factor / size), value: value / size, name };
}

/** Constraints as equations in the taps, for a design of any phase. */
export function tapEquations(caller: string, order: number, constraints: unknown = []): Equation[] {
  return eachConstraint(caller, constraints, (name, fields) => [tapEquation(caller, name, fields, order)]);
}

function nyquistEquations(caller: string, name: string, fields: Fields, shape: LinearPhase): Equation[] {
  requireOptions(`${caller}: ${name}`, fields, ["nyquist"]);
  const spacing = requireInteger(caller, `${name}.nyquist`, fields.nyquist, 2, Number.MAX_SAFE_INTEGER);
  if (shape.type !== 1) refuse(caller, `${name}: a Nyquist filter needs a centre tap. Use an even order and no type.`);
  return Array.from({ length: Math.ceil(shape.count / spacing) }, (_, i) => ({
    row: sequence(shape.count, (k) => (k === i * spacing ? 1 : 0)),
    value: i === 0 ? 1 / spacing : 0,
    name,
  }));
}

function amplitudeEquations(caller: string, name: string, fields: Fields, shape: LinearPhase, fs?: number): Equation[] {
  requireOptions(`${caller}: ${name}`, fields, ["f", "value", "derivative" in fields ? "derivative" : "flat"]);
  const [f] = normalise(caller, `${name}.f`, [requireFinite(caller, `${name}.f`, fields.f)], fs);
  const value = requireFinite(caller, `${name}.value`, fields.value);
  const longest = Math.max(shape.order / 2, 1);
  // Each derivative of cos(tω) multiplies it by t and advances it a quarter turn. Here t is scaled to at most 1.
  const rowOf = (m: number, factor: (t: number) => number): number[] =>
    sequence(shape.count, (k) => {
      const t = k + shape.offset;
      return factor(t / longest) * Math.cos(Math.PI * ((t * f + (m - Number(shape.antisymmetric)) / 2) % 2));
    });
  if ("derivative" in fields) {
    const m = requireInteger(caller, `${name}.derivative`, fields.derivative, 0, shape.order);
    return [{ row: rowOf(m, (t) => t ** m), value: value / longest ** m, name }];
  }
  // High powers of t are nearly parallel. Chebyshev polynomials in t state the same conditions, and are not.
  const flat = requireInteger(caller, `${name}.flat`, fields.flat ?? 0, 0, 2 * shape.count);
  return Array.from({ length: flat + 1 }, (_, m) => ({
    row: rowOf(m, (t) => Math.cos(m * Math.acos(t))),
    value: m % 2 === 0 ? value : 0,
    name,
  }));
}

/** Constraints as equations in the coefficients of a linear-phase amplitude. */
export function coefficientEquations(
  caller: string,
  shape: LinearPhase,
  constraints: unknown = [],
  fs?: number,
): Equation[] {
  return eachConstraint(caller, constraints, (name, fields) => {
    if ("nyquist" in fields) return nyquistEquations(caller, name, fields, shape);
    if ("f" in fields) return amplitudeEquations(caller, name, fields, shape, fs);
    if (!("tap" in fields || "taps" in fields))
      refuse(caller, `${name} needs one of the fields f, tap, taps or nyquist.`);
    const { row, value } = tapEquation(caller, name, fields, shape.order);
    const folded = sequence(shape.count, (k) => {
      const [before, after] = [shape.order / 2 - shape.offset - k, shape.order / 2 + shape.offset + k];
      return (shape.sign * (row[before] + (shape.antisymmetric ? -row[after] : row[after]))) / 2;
    });
    return [{ row: folded, value, name }];
  });
}

/** A problem with its equations solved for some of the unknowns, which leaves the rest free. */
interface Elimination {
  /** The term row · x − target, in the free unknowns alone. */
  reduce(row: readonly number[], target: number): { row: number[]; target: number };
  /** All the unknowns, from the free ones. */
  expand(free: Samples): number[];
}

/** Gaussian elimination. It drops an equation that follows from the others, and refuses one that contradicts them. */
export function eliminate(caller: string, count: number, equations: readonly Equation[]): Elimination {
  const pivots: { column: number; row: number[]; value: number; used: number[] }[] = [];
  const substitute = (row: number[], target: number): number =>
    pivots.reduce((rest, pivot) => {
      const factor = row[pivot.column];
      for (const j of pivot.used) row[j] -= factor * pivot.row[j];
      return rest - factor * pivot.value;
    }, target);
  const largestValue = equations.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);

  for (const equation of equations) {
    const row = [...equation.row];
    const value = substitute(row, equation.value);
    const size = maxAbs(row);
    if (size > 1e-12) {
      const column = row.findIndex((entry) => Math.abs(entry) === size);
      const used = row.flatMap((entry, j) => (entry === 0 ? [] : [j]));
      pivots.push({ column, row: row.map((entry) => entry / row[column]), value: value / row[column], used });
    } else if (Math.abs(value) > 1e-9 * largestValue) {
      refuse(
        caller,
        `${equation.name} cannot hold together with the constraints before it and the symmetry of the taps. ` +
          `There are ${count} free coefficients: drop a constraint, or raise the order.`,
      );
    }
  }

  const fixed = new Set(pivots.map((pivot) => pivot.column));
  const free = sequence(count, (j) => j).filter((j) => !fixed.has(j));
  return {
    reduce(original, target) {
      const row = [...original];
      const rest = substitute(row, target);
      return { row: free.map((j) => row[j]), target: rest };
    },
    expand(values) {
      const x = new Array<number>(count).fill(0);
      for (const [i, j] of free.entries()) x[j] = values[i];
      for (const { column, row, value } of [...pivots].reverse()) x[column] = value - dot(row, x);
      return x;
    },
  };
}
