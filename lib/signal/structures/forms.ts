import { padEnd } from "../../filter/convert.js";
import { onUnitCircle } from "../../filter/evaluate.js";
import { type Filter, isFir } from "../../filter/filter.js";
import { requireSymmetry, zeroGroups } from "../../filter/linear-phase.js";
import { residuez } from "../../filter/partial-fractions.js";
import { maxAbs } from "../../numeric/arrays.js";
import { complex } from "../../numeric/complex.js";
import { lejaOrder, realFactor } from "../../numeric/conjugates.js";
import { fft } from "../../numeric/fft.js";
import { multiply, trimEnd } from "../../numeric/polynomial.js";
import type { Network, Section, Wiring } from "./network.js";

/** A value this far below the largest of its kind is rounding error. */
const NEGLIGIBLE = 1e-14;

const section = (b: readonly number[], a: readonly number[], wiring: Wiring): Section => ({
  b: trimEnd(b),
  a: trimEnd(a),
  wiring,
});
const inSeries = (sections: Section[]): Network => ({ sections, branches: [] });

/** Taps that are 0 but for rounding, as every second one of a half-band filter is, should not cost a multiplier. */
function withTrueZeros(taps: readonly number[]): number[] {
  const floor = NEGLIGIBLE * maxAbs(taps);
  return taps.map((tap) => (Math.abs(tap) > floor ? tap : 0));
}

export function directForm(filter: Filter, wiring: Wiring): Network {
  return inSeries([section(isFir(filter) ? withTrueZeros(filter.b) : filter.b, filter.a, wiring)]);
}

export function cascadeForm(filter: Filter, wiring: Wiring): Network {
  return inSeries(filter.sos.map((row) => section(row.slice(0, 3), row.slice(3), wiring)));
}

/** A branch for each partial fraction r/(1 − p·z⁻¹)^m. A complex one is joined with its conjugate, to be real. */
export function parallelForm(filter: Filter, wiring: Wiring): Network {
  const { r, p, k, powers } = residuez(filter);
  const branches = p.flatMap((pole, i) => {
    if (pole.im < 0) return [];
    let [b, a] = [[r[i]], [1]];
    for (let m = 0; m < powers[i]; m++) {
      a = multiply(a, realFactor(pole));
      if (pole.im > 0)
        b = [...b, complex(0)].map((term, n) => (n > 0 ? term.sub(b[n - 1].mul(pole.conjugate())) : term));
    }
    const numerator = b.map(({ re }) => (pole.im > 0 ? 2 * re : re));
    return [section(numerator, a, wiring)];
  });
  return { sections: [], branches: k.length > 0 ? [...branches, section(k, [1], wiring)] : branches };
}

/** The taps without the zeros that pad them, made exactly symmetric, and the delay that the padding stood for. */
function symmetricCore(filter: Filter): { taps: number[]; delay: Section[] } {
  const { b } = filter;
  const { centre, sign } = requireSymmetry("realise", filter, 'Use "direct1" or "cascade".');
  const taps = withTrueZeros(b.map((tap, n) => (tap + sign * (b[2 * centre - n] ?? -sign * tap)) / 2));
  const first = taps.findIndex((tap) => tap !== 0);
  if (first < 0) return { taps: [0], delay: [] };
  const delay = first > 0 ? [section([...new Array(first).fill(0), 1], [1], "direct1")] : [];
  return { taps: taps.slice(first, 2 * centre - first + 1), delay };
}

export function linearPhaseForm(filter: Filter): Network {
  const { taps, delay } = symmetricCore(filter);
  return inSeries([...delay, section(taps, [1], "folded")]);
}

/** A gain, and then a folded section for each group of zeros, in an order that keeps the signal between them small. */
export function cascadedLinearPhaseForm(filter: Filter): Network {
  const { taps, delay } = symmetricCore(filter);
  const groups = taps.length > 1 ? zeroGroups(taps) : [];
  const ordered = lejaOrder(
    groups,
    ({ zeros }) => zeros[0],
    ({ kind }) => (kind === "reciprocal" || kind === "quadruple" ? 2 : 1),
  );
  return inSeries([
    ...delay,
    ...[[taps[0]], ...ordered.map((group) => group.taps)].map((b) => section(b, [1], "folded")),
  ]);
}

/**
 * H(z) = (1 − rᴺz⁻ᴺ)/N · Σ H[k]/(1 − r·e^(j2πk/N)·z⁻¹), with H[k] the DFT of the N taps: a comb, and a resonator
 * for each bin that is not 0. Bins k and N − k are joined, to be real.
 */
export function frequencySamplingForm(filter: Filter, wiring: Wiring, r: number): Network {
  const count = filter.b.length;
  const { re, im } = fft(filter.b);
  const floor = NEGLIGIBLE * Math.max(maxAbs(re), maxAbs(im));
  const branches: Section[] = [];
  for (let k = 0; 2 * k <= count; k++) {
    if (floor > 0 && Math.hypot(re[k], im[k]) <= floor) continue;
    const turn = onUnitCircle((2 * k) / count);
    const [b, a] =
      turn.im === 0
        ? [[re[k]], [1, -r * turn.re]]
        : [
            [2 * re[k], -2 * r * (re[k] * turn.re + im[k] * turn.im)],
            [1, 0 - 2 * r * turn.re, r * r],
          ];
    branches.push(section(b, a, wiring));
  }
  const comb = [...padEnd([1 / count], count), -(r ** count) / count];
  return { sections: [section(comb, [1], r === 1 ? "folded" : "direct1")], branches };
}
