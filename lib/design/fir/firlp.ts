import { type Filter, tf, withDetails } from "../../filter/filter.js";
import { dot, maxAbs, sequence } from "../../numeric/arrays.js";
import { solveProgramme } from "../../numeric/linprog.js";
import { fminbnd } from "../../numeric/optimise.js";
import { refuse, type Samples } from "../../numeric/validate.js";
import { type Band, type BandAmplitudes, errorWeight, parseBands } from "./bands.js";
import { coefficientEquations, eliminate } from "./constraints.js";
import type { Residual } from "./least-squares/dense.js";
import type { ConstrainedBandOptions } from "./least-squares/firls.js";
import { basisAt, type LinearPhase, tapsFromCoefficients } from "./linear-phase.js";
import { orthonormalise, transpose } from "./matrices.js";
import { overshootWarnings } from "./overshoot.js";

const MAX_ORDER = 500;
const MOST_ROUNDS = 20;

/** A minimax design by linear programming. */
export type ProgrammedFilter = Filter & {
  /** The largest weighted error over the continuous bands. */
  readonly delta: number;
};

/** The weighted error at f, as row · coefficients − target. */
function errorTerm(shape: LinearPhase, band: Band, frequency: number): Residual {
  const f = band.relative ? Math.max(frequency, 1e-7 * band.high) : frequency; // at 0 a relative error is a limit
  const weight = errorWeight(band, f);
  return { row: basisAt(shape, f).map((value) => weight * value), target: weight * band.desired(f) };
}

/** Frequencies across a band, closer together near its edges, as the ripples are. */
function spread({ low, high }: Band, steps: number): number[] {
  return low === high
    ? [low]
    : sequence(steps + 1, (i) => low + (high - low) * Math.sin((Math.PI * i) / (2 * steps)) ** 2);
}

/** The frequency of each local maximum of `size`, refined between its neighbours on the grid. */
function peaksOf(size: (f: number) => number, grid: readonly number[]): number[] {
  const sizes = grid.map((f) => size(f));
  return grid.flatMap((f, i) => {
    if (sizes[i] < sizes[i - 1] || sizes[i] <= sizes[i + 1]) return [];
    return i === 0 || i === grid.length - 1 ? [f] : [fminbnd((x) => -size(x), grid[i - 1], grid[i + 1]).x];
  });
}

/** Minimises t subject to −t ≤ error ≤ t, over steps from x. The errors are scaled to 1, to keep every digit. */
async function improve(
  terms: readonly Residual[],
  x: number[],
  directions: number[][],
): Promise<{ x: number[]; level: number }> {
  const errors = terms.map(({ row, target }) => dot(row, x) - target);
  const scale = maxAbs(errors);
  if (scale === 0) return { x, level: 0 };
  const effects = terms.map(({ row }) => directions.map((direction) => dot(row, direction)));
  const unknowns = directions.length + 1;
  const solution = await solveProgramme("firlp", {
    cost: sequence(unknowns, (j) => (j === directions.length ? 1 : 0)),
    rows: effects.flatMap((row) => [
      [...row, -1],
      [...row.map((value) => -value), -1],
    ]),
    rowLower: sequence(2 * terms.length, () => Number.NEGATIVE_INFINITY),
    rowUpper: errors.flatMap((error) => [-error / scale, error / scale]),
    colLower: sequence(unknowns, () => Number.NEGATIVE_INFINITY),
    colUpper: sequence(unknowns, () => Number.POSITIVE_INFINITY),
  });
  return {
    x: x.map(
      (value, k) => value + scale * directions.reduce((sum, direction, j) => sum + solution[j] * direction[k], 0),
    ),
    level: scale * solution[directions.length],
  };
}

/**
 * The minimax filter that `firpm` gives, found as a linear programme: minimise δ subject to −δ ≤ W·(D − A) ≤ δ. It is
 * slower, and the order can be only up to 500, but it takes `constraints`, which the Remez exchange cannot. The peaks
 * of the error join the grid until δ holds on the continuous bands. The solver loads on first use, so it needs `await`.
 *
 * @example (await firlp(8, [0, 0.4, 0.6, 1], [1, 1, 0, 0])).delta // 0.1130
 * @example (await firlp(22, [0, 0.15, 0.35, 1], [1, 1, 0, 0], { constraints: [{ nyquist: 4 }] })).b[11] // 0.25
 */
export async function firlp(
  n: number,
  f: Samples,
  a: BandAmplitudes,
  options: ConstrainedBandOptions = {},
): Promise<ProgrammedFilter> {
  const problem = parseBands("firlp", n, f, a, options, { maxOrder: MAX_ORDER, extraOptions: ["constraints"] });
  const { shape, bands } = problem;
  const { reduce, expand } = eliminate(
    "firlp",
    shape.count,
    coefficientEquations("firlp", shape, options.constraints, options.fs),
  );
  const termAt = (band: Band, f: number): Residual => {
    const { row, target } = errorTerm(shape, band, f);
    return reduce(row, target);
  };
  const covered = bands.reduce((sum, { low, high }) => sum + high - low, 0);
  const ripples = (band: Band): number => Math.ceil((shape.count * (band.high - band.low)) / covered) + 4;
  const terms = bands.flatMap((band) => spread(band, 2 * ripples(band)).map((f) => termAt(band, f)));
  const directions = orthonormalise(transpose(terms.map(({ row }) => row))).map(({ direction }) => direction);
  const rounding = 1e-14 * Math.max(...terms.map(({ row }) => maxAbs([0, ...row])));
  let x = terms[0].row.map(() => 0);

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const step = await improve(terms, x, directions);
    x = step.x;
    const size = ({ row, target }: Residual): number => Math.abs(dot(row, x) - target);
    const peaks = bands.flatMap((band) =>
      peaksOf((f) => size(termAt(band, f)), spread(band, 16 * ripples(band))).map((f) => termAt(band, f)),
    );
    const delta = Math.max(...peaks.map(size));
    // The optimum on a grid is never above the true one, so the true one lies between `level` and `delta`.
    if (delta <= 1.0001 * step.level + rounding * maxAbs([0, ...x])) {
      const taps = tapsFromCoefficients(shape, expand(x));
      const warnings = overshootWarnings(problem, taps);
      if (delta > 1.01 * step.level || directions.length < x.length) {
        warnings.push("Double precision limited this design, so it may not be equiripple. A lower order will do.");
      }
      return withDetails(tf(taps), { delta, warnings });
    }
    terms.push(...peaks.filter((peak) => size(peak) > step.level));
  }
  return refuse(
    "firlp",
    `rounding keeps the error at order ${n} from settling. Lower the order, or narrow the widest gap.`,
  );
}
