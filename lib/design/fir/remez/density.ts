import { solve } from "../../../numeric/linear.js";

/** A stretch of the frequency axis on which the error ripples. */
export interface Stretch {
  readonly low: number;
  readonly high: number;
  /** The logarithm of its weight. */
  readonly logWeight: number;
  /** Whether the amplitude has to change level to reach the next stretch. */
  readonly jumps: boolean;
}

/** Frequencies from `low` to `high` as t goes from 0 to 1, crowded at both ends as the ripples are. */
export function crowded(low: number, high: number, t: number): number {
  return low + ((high - low) * (1 - Math.cos(Math.PI * t))) / 2;
}

/**
 * Predicts where the ripples of a minimax error lie. For each stretch it returns the running count of half-ripples at
 * the frequencies crowded(low, high, j / cells), j = 0 … cells. The counts of all the stretches add up to `total`.
 *
 * A polynomial that ripples evenly has its zeros spread like electric charge on conductors in the shape of the bands.
 * In x = −cos πf, with the gaps (lₖ, uₖ) centred on cₖ and the outer edges a and b, the charge has the density
 *
 *     (M + Σ βₖ/(x − cₖ) + Σ γₖ/(x − cₖ)²) · Π (x − cₖ)/√((x − lₖ)(x − uₖ)) / (π·√((x − a)(b − x))).
 *
 * The βₖ make the potential change across each gap by the logarithm of the ratio of the weights. A gap in which the
 * amplitude jumps draws one more half-ripple to its two sides (Eremenko and Yuditskii, 2007), which fixes its γₖ.
 */
export function rippleCounts(stretches: readonly Stretch[], total: number): Float64Array[] {
  const cells = 2 * Math.ceil(Math.max(6 + 2 * Math.sqrt(total), total / 4));
  const gaps = stretches.length - 1;
  const abscissa = (f: number): number => -Math.cos(Math.PI * f);
  const edges = stretches.flatMap(({ low, high }) => [abscissa(low), abscissa(high)]);
  const centres = stretches.slice(1).map(({ low }, k) => abscissa((stretches[k].high + low) / 2));

  /** The density without its first factor, and without x − cₖ for the gap k = `own`. */
  const envelope = (x: number, own: number): number => {
    let square = 1 / ((x - edges[0]) * (edges[2 * gaps + 1] - x));
    for (let k = 0; k < gaps; k++) {
      square *= (k === own ? 1 : (x - centres[k]) ** 2) / ((x - edges[2 * k + 1]) * (x - edges[2 * k + 2]));
    }
    return Math.sqrt(Math.abs(square));
  };
  const gammas = centres.map((centre, k) => (stretches[k].jumps ? 1 / envelope(centre, k) : 0));
  const charge = total - gammas.filter(Boolean).length;

  // The midpoint rule in t, in which the inverse square roots at the edges disappear.
  const [places, widths] = [[] as number[], [] as number[]];
  for (let j = 0; j < cells; j++) {
    places.push(crowded(0, 1, (j + 0.5) / cells));
    widths.push((Math.PI * Math.sqrt(places[j] * (1 - places[j]))) / cells);
  }
  const integrate = (
    low: number,
    high: number,
    own: number,
    add: (x: number, mass: number, j: number) => void,
  ): void => {
    for (let j = 0; j < cells; j++) {
      const x = abscissa(low + (high - low) * places[j]);
      add(x, envelope(x, own) * Math.PI * Math.sqrt(1 - x * x) * (high - low) * widths[j], j);
    }
  };
  const betas = new Array<number>(gaps).fill(0);
  const factor = (x: number): number => {
    let sum = charge;
    for (let k = 0; k < gaps; k++) sum += (betas[k] + gammas[k] / (x - centres[k])) / (x - centres[k]);
    return sum;
  };

  const matrix = centres.map(() => centres.map(() => 0));
  const rises = centres.map((centre, own) => {
    let rise = stretches[own + 1].logWeight - stretches[own].logWeight;
    integrate(stretches[own].high, stretches[own + 1].low, own, (x, mass) => {
      rise -= mass * (x - centre) * factor(x);
      for (let k = 0; k < gaps; k++) matrix[own][k] += (mass * (x - centre)) / (x - centres[k]);
    });
    return rise;
  });
  if (gaps > 0 && rises.every(Number.isFinite)) betas.splice(0, gaps, ...solve(matrix, rises));

  return stretches.map(({ low, high }) => {
    const counts = new Float64Array(cells + 1);
    integrate(low, high, -1, (x, mass, j) => {
      const share = (mass * factor(x)) / Math.PI;
      counts[j + 1] = counts[j] + (share > 1e-9 && share <= total ? share : 1e-9);
    });
    return counts;
  });
}
