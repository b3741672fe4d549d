import { atOrigin } from "../../filter/convert.js";
import { type Filter, fromRoots, gainFactorsOf, withDetails } from "../../filter/filter.js";
import { aberth } from "../../numeric/aberth.js";
import { type Complex, type ComplexLike, complex } from "../../numeric/complex.js";
import { symmetrise } from "../../numeric/conjugates.js";
import { refuse, requirePositive } from "../../numeric/validate.js";
import { requireFilter } from "./arguments.js";
import { bitLength, type Wide, WideArithmetic } from "./wide.js";

// Impulse invariance turns each term r/(s − p) into r/(1 − eᵖ z⁻¹). The terms are huge and their sum is small, so at
// high order or a low cutoff doubles keep no digit of it. The sum is therefore formed, and factored, in wide numbers.

const MAX_ORDER = 200;
const MAX_BITS = 50_000;
/** A coefficient this many binary places below the largest counts as 0. */
const NEGLIGIBLE = 500;
const DIES_AWAY = "the impulse response dies away before it is sampled. Raise fs.";

/** Repeated poles are parted by 2⁻¹²⁸. No double can show the difference, and every pole is then simple. */
function parted(poles: readonly Complex[], wide: WideArithmetic): Wide[] {
  return poles.map((pole, i) => {
    const repeats = poles.slice(0, i).filter(({ re, im }) => re === pole.re && im === pole.im).length;
    return wide.add(wide.from(pole), wide.from(complex(repeats * 2 ** -128)));
  });
}

/** The B, descending in z, of B/Π(z − eᵖ) = d + Σ r z/(z − eᵖ), where d + Σ r/(s − p) = Π(s − zero)/Π(s − pole). */
function sampledNumerator(analogZeros: Complex[], analogPoles: Complex[], wide: WideArithmetic): Wide[] {
  const zeros = analogZeros.map((zero) => wide.from(zero));
  const poles = parted(analogPoles, wide);
  const timesFactor = (p: Wide[], root: Wide): Wide[] =>
    [...p, wide.zero].map((value, k) => (k === 0 ? value : wide.sub(value, wide.mul(root, p[k - 1]))));
  let numerator = [zeros.length === poles.length ? wide.one : wide.zero];
  let denominator = [wide.one];
  poles.forEach((pole, i) => {
    let residue = wide.one;
    poles.forEach((other, j) => {
      if (j !== i) residue = wide.div(residue, wide.sub(pole, other));
      if (j < zeros.length) residue = wide.mul(residue, wide.sub(pole, zeros[j]));
    });
    const sampled = wide.exp(pole);
    numerator = timesFactor(numerator, sampled);
    for (let k = 0; k <= i; k++) numerator[k] = wide.add(numerator[k], wide.mul(residue, denominator[k]));
    denominator = timesFactor(denominator, sampled);
  });
  return numerator.map(([re]) => [re, 0n]);
}

/** Doubles the precision until that no longer changes the numerator. Its largest coefficient has `size` bits. */
function settledNumerator(zeros: Complex[], poles: Complex[]): { b: Wide[]; size: number; wide: WideArithmetic } {
  let rough = sampledNumerator(zeros, poles, new WideArithmetic(768));
  for (let bits = 768; 2 * bits < MAX_BITS; bits *= 2) {
    const wide = new WideArithmetic(2 * bits);
    const b = sampledNumerator(zeros, poles, wide);
    const size = Math.max(...b.map(bitLength));
    const change = Math.max(...rough.map(([re], k) => bitLength([(re << BigInt(bits)) - b[k][0], 0n])));
    if (Math.max(change, bits) < size - NEGLIGIBLE) return { b, size, wide };
    rough = b;
  }
  return refuse("impinvar", DIES_AWAY);
}

/** The roots of `b`, of which `rounded` is a multiple in doubles. */
function zerosOf(b: Wide[], rounded: number[], wide: WideArithmetic): ComplexLike[] {
  const found = aberth(rounded, (point) => {
    // z is only a double, so it is kept short. A product with it still has the places of the other factor.
    const short = new WideArithmetic(128 + Math.max(0, Math.ceil(-Math.log2(Math.hypot(point.re, point.im) || 1))));
    const z = short.from(point);
    let [value, slope] = [wide.zero, wide.zero];
    for (const coefficient of b) {
      slope = wide.add(short.mul(slope, z), value);
      value = wide.add(short.mul(value, z), coefficient);
    }
    return bitLength(value) === -Infinity ? undefined : wide.round(wide.div(slope, value));
  });
  return symmetrise(found ?? refuse("impinvar", "the zeros could not be found. Lower the order, or use bilinear."));
}

/**
 * Digitises an analog filter by sampling its impulse response: h[n] = T hₐ(nT), with T = 1/fs and hₐ(0) taken just
 * after any jump. Frequencies are not warped, but whatever the filter passes above fs/2 aliases. Poles may repeat. A
 * filter with as many zeros as poles keeps its constant term, and gets a warning.
 *
 * @example impinvar(tf([1], [1, 1], { analog: true }), 10).a // [1, -0.904837]
 * @example impz(impinvar(tf([1], [1, 2, 1], { analog: true }), 1), 3) // [0, 0.36788, 0.27067]
 */
export function impinvar(analog: Filter, fs = 1): Filter {
  const filter = requireFilter("impinvar", analog, "analog");
  requirePositive("impinvar", "fs", fs);
  if (filter.order > MAX_ORDER) {
    refuse("impinvar", `the order is ${filter.order}, and at most ${MAX_ORDER} is supported. Use bilinear.`);
  }
  // With time counted in samples, the roots are divided by fs, and so is the gain for each excess pole.
  const [zeros, poles] = [filter.zeros, filter.poles].map((roots) => roots.map((root) => root.div(fs)));
  if (zeros.length > poles.length) {
    refuse("impinvar", "the filter has more zeros than poles, so it has no impulse response to sample. Use bilinear.");
  }
  const sampledPoles = poles.map((pole) => pole.exp());
  if (!sampledPoles.every((pole) => Number.isFinite(pole.abs()))) {
    refuse("impinvar", `the filter is unstable, and overflows within one sample at fs = ${fs}. Raise fs.`);
  }
  // With two poles to spare the first sample is 0, and here all the others underflow.
  if (poles.length > zeros.length + 1 && sampledPoles.every((pole) => pole.abs() === 0)) refuse("impinvar", DIES_AWAY);

  const { b, size, wide } = settledNumerator(zeros, poles);
  const counts = (coefficient: Wide): boolean => bitLength(coefficient) > size - NEGLIGIBLE;
  const end = b.findLastIndex(counts) + 1;
  const kept = b.slice(b.findIndex(counts), end);
  const exponent = size - wide.bits;
  const rounded = kept.map((coefficient) => wide.round(coefficient, exponent).re);
  const gains = [
    ...gainFactorsOf(filter),
    ...poles.slice(zeros.length).map(() => 1 / fs),
    ...powerOfTwo(exponent),
    rounded[0],
  ];
  const digital = fromRoots([...zerosOf(kept, rounded, wide), ...atOrigin(b.length - end)], sampledPoles, gains, false);
  if (zeros.length < poles.length || poles.length === 0) return digital;
  const warning =
    "impinvar: the analog gain does not fall away at high frequencies, so the response aliases. bilinear avoids that.";
  return withDetails(digital, { warnings: [warning] });
}

/** 2^exponent, as factors that each fit in a double. */
function powerOfTwo(exponent: number): number[] {
  const part = Math.max(-500, Math.min(exponent, 500));
  return part === exponent ? [2 ** part] : [2 ** part, ...powerOfTwo(exponent - part)];
}
