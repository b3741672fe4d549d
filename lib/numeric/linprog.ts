import type highsModule from "highs";
import { dot, maxAbs } from "./arrays.js";
import type { Rows } from "./linear.js";
import { describe, isList, refuse, requireOptions, requireSamples, type Samples } from "./validate.js";

type Loader = typeof highsModule extends { default: infer Inner } ? Inner : typeof highsModule;
type Solver = Awaited<ReturnType<Loader>>;

/** The further conditions of `linprog`. */
export interface LinprogOptions {
  /** Equations Aeq·x = beq. */
  Aeq?: Rows;
  beq?: Samples;
  /** A bound for every unknown, or one each; infinities are allowed. By default the unknowns are free. */
  lower?: number | Samples;
  upper?: number | Samples;
}

let solver: Promise<Solver> | undefined;

/** HiGHS is megabytes of WebAssembly, so it loads on first use. It looks for highs.wasm beside its own module. */
function loadSolver(caller: string): Promise<Solver> {
  solver ??= import("highs")
    .then((module) => (module.default as unknown as Loader)())
    .catch((cause: unknown) => {
      solver = undefined;
      throw new Error(`${caller}: the solver, the package "highs", could not be loaded here (${cause}).`, { cause });
    });
  return solver;
}

function parseRows(names: [string, string], rows: Rows, sides: Samples, count: number): number[] {
  if (!Array.isArray(rows)) refuse("linprog", `${names[0]} must be a list of rows, but is ${describe(rows)}.`);
  if (requireSamples("linprog", names[1], sides, 0).length !== rows.length) {
    refuse(
      "linprog",
      `${names[0]} has ${rows.length} rows, but ${names[1]} has ${sides.length} entries. Give one for each.`,
    );
  }
  rows.forEach((row, i) => {
    if (requireSamples("linprog", `${names[0]}[${i}]`, row).length === count) return;
    refuse("linprog", `${names[0]}[${i}] has ${row.length} entries, but c has ${count}. Give one for each unknown.`);
  });
  return Array.from(sides);
}

function parseBounds(name: string, bounds: number | Samples, count: number): number[] {
  const values = isList(bounds) ? Array.from(bounds as Samples) : new Array<number>(count).fill(bounds as number);
  if (values.length === count && values.every((value) => typeof value === "number" && !Number.isNaN(value)))
    return values;
  return refuse(
    "linprog",
    `${name} must be a number, or one for each of ${count} unknowns, but is ${describe(bounds)}.`,
  );
}

/** Minimises cost·x subject to rowLower ≤ rows·x ≤ rowUpper and lower ≤ x ≤ upper. Nothing is checked. */
export async function solveProgramme(
  caller: string,
  {
    cost,
    rows,
    ...bounds
  }: Record<"cost" | "rowLower" | "rowUpper" | "colLower" | "colUpper", number[]> & { rows: Rows },
): Promise<number[]> {
  const highs = await loadSolver(caller);
  const size = { numRows: rows.length, numCols: cost.length };
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (const row of rows) {
    for (let j = 0; j < row.length; j++) {
      if (row[j] === 0) continue;
      indices.push(j);
      values.push(row[j]);
    }
    starts.push(values.length);
  }
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, small_matrix_value: 1e-12, primal_feasibility_tolerance: 1e-9 });
    model.passModel({ ...size, ...bounds, colCost: cost, matrix: { format: "csr", ...size, starts, indices, values } });
    model.run();
    const { optimal, infeasible, unbounded } = highs.constants.modelStatus;
    const status = model.getModelStatus();
    if (status === infeasible)
      refuse(caller, "no x meets all the conditions (infeasible). Check their signs, or relax one.");
    if (status === unbounded)
      refuse(caller, "the cost can fall without end (unbounded). A condition or a bound is missing.");
    if (status !== optimal)
      refuse(caller, `the solver stopped with status ${status}. Bring the numbers to similar sizes.`);
    return Array.from(model.getSolution().colValue, (value) => value + 0);
  });
}

/**
 * Solves a linear programme: the x that minimises c·x subject to A·x ≤ b. The solver, HiGHS, loads on first use, so
 * the call needs `await`. A programme with no solution is an error that says whether it is infeasible or unbounded.
 * A web page of your own must name the solver in its import map, as "highs".
 *
 * @example (await linprog([-1, -1], [[1, 2], [3, 1]], [4, 7])).x // [2.0, 1.0]
 * @example (await linprog([1, 2], [], [], { Aeq: [[1, 1]], beq: [3], lower: 0 })).value // 3.0
 */
export async function linprog(
  c: Samples,
  A: Rows,
  b: Samples,
  options: LinprogOptions = {},
): Promise<{ x: number[]; value: number }> {
  requireOptions("linprog", options, ["Aeq", "beq", "lower", "upper"]);
  const cost = Array.from(requireSamples("linprog", "c", c));
  const { Aeq = [], beq = [], lower = Number.NEGATIVE_INFINITY, upper = Number.POSITIVE_INFINITY } = options;
  const ceilings = parseRows(["A", "b"], A, b, cost.length);
  const equalities = parseRows(["Aeq", "beq"], Aeq, beq, cost.length);
  // The solver's tolerances are absolute, so each row is brought to size 1 first.
  const toUnitSize = (values: Samples): number[] => {
    const size = maxAbs(values) || 1;
    return Array.from(values, (value) => value / size);
  };
  const rows = [...A, ...Aeq];
  const sides = [...ceilings, ...equalities].map((side, i) => side / (maxAbs(rows[i]) || 1));
  const x = await solveProgramme("linprog", {
    cost: toUnitSize(cost),
    rows: rows.map(toUnitSize),
    rowLower: sides.map((side, i) => (i < A.length ? Number.NEGATIVE_INFINITY : side)),
    rowUpper: sides,
    colLower: parseBounds("lower", lower, cost.length),
    colUpper: parseBounds("upper", upper, cost.length),
  });
  return { x, value: dot(cost, x) };
}
