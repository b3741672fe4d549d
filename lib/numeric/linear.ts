import { describe, isList, refuse, requireFinite, requireOptions, requireSamples, type Samples } from "./validate.js";

/** A matrix as a list of rows. */
export type Rows = readonly Samples[];

/** A·P = Q·R, stored by columns: R above the diagonal, and Q's reflectors from the diagonal down. */
interface Factors {
  columns: Float64Array[];
  diagonal: number[];
  /** Column k of A·P is column `order[k]` of A. */
  order: number[];
}

function tailProduct(x: Float64Array, y: Float64Array, from: number): number {
  let total = 0;
  for (let i = from; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** x ← (I − v·vᵀ)·x, where v is the k-th reflector and has length √2. */
function reflect(v: Float64Array, x: Float64Array, k: number): void {
  const projection = tailProduct(v, x, k);
  for (let i = k; i < x.length; i++) x[i] -= projection * v[i];
}

/** Householder QR, longest remaining column first. It stops where the rest is below `tolerance` times the first. */
function factorise(columns: Float64Array[], tolerance: number): Factors {
  const order = columns.map((_, j) => j);
  const diagonal: number[] = [];
  const squares = columns.map((column) => tailProduct(column, column, 0));
  const lastExact = [...squares];
  for (let k = 0; k < Math.min(columns.length, columns[0].length); k++) {
    let best = k;
    for (let j = k + 1; j < columns.length; j++) if (squares[j] > squares[best]) best = j;
    for (const list of [columns, order, squares, lastExact] as unknown[][])
      [list[k], list[best]] = [list[best], list[k]];
    const v = columns[k];
    const length = Math.sqrt(tailProduct(v, v, k));
    if (length <= tolerance * Math.abs(diagonal[0] ?? 0)) break;
    diagonal.push(v[k] > 0 ? -length : length);
    v[k] -= diagonal[k];
    const scale = 1 / Math.sqrt(length * Math.abs(v[k]));
    for (let i = k; i < v.length; i++) v[i] *= scale;
    for (let j = k + 1; j < columns.length; j++) {
      reflect(v, columns[j], k);
      squares[j] -= columns[j][k] ** 2;
      // After much cancellation the running length is no longer to be trusted.
      if (squares[j] < 1e-8 * lastExact[j]) squares[j] = lastExact[j] = tailProduct(columns[j], columns[j], k + 1);
    }
  }
  return { columns, diagonal, order };
}

/** The shortest x with R·x = c, where R has fewer rows than columns: factorise Rᵀ and solve forwards. */
function shortestSolution({ columns, diagonal }: Factors, c: Float64Array): Float64Array {
  const rows = diagonal.map((d, i) => Float64Array.from(columns, (column, j) => (j > i ? column[i] : j === i ? d : 0)));
  const second = factorise(rows, 0);
  const x = new Float64Array(columns.length);
  second.diagonal.forEach((d, k) => {
    let rest = c[second.order[k]];
    for (let i = 0; i < k; i++) rest -= second.columns[k][i] * x[i];
    x[k] = rest / d;
  });
  for (let k = second.diagonal.length - 1; k >= 0; k--) reflect(second.columns[k], x, k);
  return x;
}

function backSubstitute({ columns, diagonal }: Factors, c: Float64Array): Float64Array {
  for (let k = diagonal.length - 1; k >= 0; k--) {
    c[k] /= diagonal[k];
    for (let i = 0; i < k; i++) c[i] -= columns[k][i] * c[k];
  }
  return c;
}

function requireSystem(caller: string, A: Rows, b: Samples): void {
  if (!Array.isArray(A) || !isList(A[0])) {
    refuse(caller, `A must be a list of rows, such as [[1, 2], [3, 4]], but is ${describe(A)}.`);
  }
  A.forEach((row, i) => {
    if (requireSamples(caller, `A[${i}]`, row).length !== A[0].length) {
      refuse(caller, `A[${i}] has ${row.length} entries and A[0] has ${A[0].length}. Make the rows equally long.`);
    }
  });
  if (requireSamples(caller, "b", b).length !== A.length) {
    refuse(caller, `A has ${A.length} rows, but b has ${b.length} entries. Give one for each row.`);
  }
}

/** The power of two nearest above the largest entry: dividing by it is exact. */
function scaleOf(rows: Rows): number {
  let largest = 0;
  for (const row of rows) for (let j = 0; j < row.length; j++) largest = Math.max(largest, Math.abs(row[j]));
  return largest === 0 ? 1 : 2 ** Math.min(Math.ceil(Math.log2(largest)), 1023);
}

/** The shortest least-squares solution, and the rank that A was found to have. The arguments are not checked. */
export function leastSquares(A: Rows, b: Samples, tolerance?: number): { x: number[]; rank: number } {
  const width = A[0].length;
  const scale = scaleOf(A);
  const columns = Array.from({ length: width }, () => new Float64Array(A.length));
  for (let i = 0; i < A.length; i++) for (let j = 0; j < width; j++) columns[j][i] = A[i][j] / scale;
  const factors = factorise(columns, tolerance ?? 4 * Number.EPSILON * Math.sqrt(Math.max(width, A.length)));
  const rank = factors.diagonal.length;
  const x = new Array<number>(width).fill(0);
  if (rank === 0) return { x, rank };
  const c = Float64Array.from(b);
  for (let k = 0; k < rank; k++) reflect(columns[k], c, k);
  const permuted = rank === width ? backSubstitute(factors, c) : shortestSolution(factors, c);
  for (let k = 0; k < width; k++) x[factors.order[k]] = permuted[k] / scale;
  return { x, rank };
}

/**
 * The x that minimises ‖A·x − b‖, and the shortest such x if there are many. Columns that depend on the others
 * to within the relative `tolerance` (by default, rounding) count as dependent.
 *
 * @example lstsq([[1, 0], [1, 1], [1, 2]], [1, 3, 4]) // [1.1667, 1.5]
 */
export function lstsq(A: Rows, b: Samples, options: { tolerance?: number } = {}): number[] {
  requireSystem("lstsq", A, b);
  requireOptions("lstsq", options, ["tolerance"]);
  if (options.tolerance !== undefined) requireFinite("lstsq", "tolerance", options.tolerance);
  return leastSquares(A, b, options.tolerance).x;
}

/**
 * The x with A·x = b, for a square matrix A given as a list of rows. A singular matrix is an error.
 *
 * @example solve([[2, 1], [1, 3]], [3, 5]) // [0.8, 1.4]
 */
export function solve(A: Rows, b: Samples): number[] {
  requireSystem("solve", A, b);
  const n = A.length;
  if (A[0].length !== n) refuse("solve", `A must be square, but is ${n} by ${A[0].length}. Use lstsq(A, b).`);
  // Rows and columns are brought to one size first, so that a choice of units is not taken for singularity.
  const rowScales = A.map((row) => scaleOf([row]));
  const rows = A.map((row, i) => Array.from(row, (value) => value / rowScales[i]));
  const columnScales = rows.map((_, j) => scaleOf([rows.map((row) => row[j])]));
  for (const row of rows) for (let j = 0; j < n; j++) row[j] /= columnScales[j];
  const { x, rank } = leastSquares(
    rows,
    rowScales.map((scale, i) => b[i] / scale),
  );
  if (rank < n) {
    refuse("solve", `A is singular: only ${rank} of its ${n} rows are independent. lstsq(A, b) gives the best fit.`);
  }
  return x.map((value, j) => value / columnScales[j]);
}
