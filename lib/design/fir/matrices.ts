import { dot, maxAbs } from "../../numeric/arrays.js";

/** A way to move the unknowns, and what it does to the errors: effect = Σ direction[j]·columns[j]. */
interface Move {
  readonly direction: number[];
  readonly effect: number[];
}

export function transpose(rows: readonly (readonly number[])[]): number[][] {
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}

/**
 * Moves whose effects are orthonormal (Gram-Schmidt, done twice), less those that are lost in rounding. Over bands with
 * gaps the columns themselves are nearly dependent, beyond what the tolerances of a simplex method can bear.
 */
export function orthonormalise(columns: readonly number[][]): Move[] {
  const moves: Move[] = [];
  columns.forEach((column, j) => {
    const direction = columns.map((_, k): number => (k === j ? 1 : 0));
    const effect = [...column];
    for (const earlier of [...moves, ...moves]) {
      const overlap = dot(effect, earlier.effect);
      for (let i = 0; i < effect.length; i++) effect[i] -= overlap * earlier.effect[i];
      for (let k = 0; k < j; k++) direction[k] -= overlap * earlier.direction[k];
    }
    const length = Math.sqrt(dot(effect, effect));
    if (length <= 1e-13 * Math.sqrt(dot(column, column)) * maxAbs(direction)) return;
    moves.push({ direction: direction.map((value) => value / length), effect: effect.map((value) => value / length) });
  });
  return moves;
}
