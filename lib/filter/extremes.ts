import { descend, fzero } from "../numeric/optimise.js";
import { describe, isList, refuse, requireOptions, requirePositive, type Samples } from "../numeric/validate.js";
import { type Filter, type FilterLike, toFilter } from "./filter.js";
import { nyquistOf } from "./frequencies.js";
import { type Survey, surveyOf } from "./survey.js";

/** A filter's gain |H| at a frequency. */
export interface GainAt {
  f: number;
  gain: number;
}

/** The least and the greatest gain over a band, and the frequencies at which they occur. */
export interface GainRange {
  min: number;
  max: number;
  minAt: number;
  maxAt: number;
}

/** The gain at the survey's points of a band. */
export function profileOf(survey: Survey, low: number, high: number): GainAt[] {
  return survey.points(low, high).map((f) => ({ f, gain: survey.gain(f) }));
}

/** Follows sample i to the true peak (sign 1) or dip (sign −1) beside it, unless that cannot get beyond `record`. */
function refined(survey: Survey, profile: readonly GainAt[], i: number, sign: number, record: number): GainAt {
  const here = profile[i];
  const left = profile[Math.max(i - 1, 0)];
  const right = profile[Math.min(i + 1, profile.length - 1)];
  const fallLeft = sign * (here.gain - left.gain);
  const fallRight = sign * (here.gain - right.gain);
  const width = right.f - left.f;
  const scale = Math.max(left.gain, here.gain, right.gain);
  if (fallLeft < 0 || fallRight < 0 || !(scale > 0) || !Number.isFinite(width + scale) || width === 0) return here;
  const steepest = Math.max(fallLeft / (here.f - left.f) || 0, fallRight / (right.f - here.f) || 0);
  const isEnd = left === here || right === here;
  if (!isEnd && sign * (here.gain - record) + steepest * width <= 1e-14 * scale) return here;
  // The square is smooth even at a null, which suits a search by parabolas.
  const cost = (gain: number): number => -sign * (gain / scale) ** 2;
  const start = { x: here.f, value: cost(here.gain) };
  const { x, value } = descend((f) => cost(survey.gain(f)), left.f, right.f, start, 1e-6 * width);
  return value < start.value - 1e-15 * Math.abs(start.value) ? { f: x, gain: survey.gain(x) } : here;
}

/** The true highest (sign 1) or lowest (sign −1) point of the band that `profile` samples. */
export function extremeOf(survey: Survey, profile: readonly GainAt[], sign: 1 | -1): GainAt {
  let best = profile.reduce((record, point) => (sign * point.gain > sign * record.gain ? point : record));
  for (let i = 0; i < profile.length; i++) {
    const point = refined(survey, profile, i, sign, best.gain);
    if (sign * point.gain > sign * best.gain) best = point;
  }
  return best;
}

/** The frequency between two points, on opposite sides of `level`, at which the gain passes it. */
export function crossingBetween(survey: Survey, one: GainAt, other: GainAt, level: number): number {
  const [low, high] = [Math.min(one.f, other.f), Math.max(one.f, other.f)];
  if (high < Infinity) return fzero((f) => survey.gain(f) - level, low, high);
  return low / fzero((ratio) => survey.gain(low / ratio) - level, 0, 1);
}

/** The highest frequency in the caller's units, and what to divide those by for a survey. */
function axisOf(caller: string, filter: Filter, options: { fs?: number }): { top: number; unit: number } {
  requireOptions(caller, options, ["fs"]);
  if (filter.analog && options.fs !== undefined)
    refuse(caller, "an analog filter's frequencies are in rad/s. Remove fs.");
  const unit = nyquistOf(caller, options.fs);
  return { top: filter.analog ? Infinity : unit, unit };
}

/**
 * The true extremes of a filter's gain over the band [low, high], or over all frequencies. They are found between
 * the samples of any grid, to full precision. An analog band may end at Infinity.
 *
 * @example gainRange(tf([1, 0.5], [1, -0.9, 0.5])).max // 3.60635
 * @example gainRange([0.5, 0.5], [0, 2000], { fs: 8000 }).min // 0.7071
 */
export function gainRange(filter: FilterLike, band?: Samples, options: { fs?: number } = {}): GainRange {
  const checked = toFilter("gainRange", filter);
  const { top, unit } = axisOf("gainRange", checked, options);
  const edges = band === undefined ? [0, top] : isList(band) ? Array.from(band) : [];
  const [low, high] = edges;
  if (
    edges.length !== 2 ||
    !Number.isFinite(low) ||
    typeof high !== "number" ||
    !(low >= 0 && low <= high && high <= top)
  ) {
    const advice = top === 1 ? " For Hz, add { fs } after it." : "";
    refuse("gainRange", `band must be [low, high], rising and within 0 to ${top}, but is ${describe(band)}.${advice}`);
  }
  const survey = surveyOf(checked);
  const profile = profileOf(survey, low / unit, high / unit);
  const [least, most] = [extremeOf(survey, profile, -1), extremeOf(survey, profile, 1)];
  return { min: least.gain, max: most.gain, minAt: least.f * unit, maxAt: most.f * unit };
}

/**
 * Every frequency at which a filter's gain passes through `level`. With `Math.SQRT1_2`, the half-power points.
 *
 * @example gainCrossings([0.5, 0.5], Math.SQRT1_2) // [0.5000]
 */
export function gainCrossings(filter: FilterLike, level: number, options: { fs?: number } = {}): number[] {
  const checked = toFilter("gainCrossings", filter);
  requirePositive("gainCrossings", "level (a gain, not dB: see db2mag)", level);
  const { top, unit } = axisOf("gainCrossings", checked, options);
  const survey = surveyOf(checked);
  const samples = profileOf(survey, 0, top / unit);
  // A peak may rise through the level, or a dip fall through it, between two samples.
  const profile = samples
    .map(({ gain }, i) => refined(survey, samples, i, gain < level ? 1 : -1, level))
    .filter(({ gain }) => Math.abs(gain - level) > 1e-12 * level)
    .sort((u, v) => u.f - v.f);
  return profile.flatMap((point, i) =>
    i > 0 && point.gain > level !== profile[i - 1].gain > level
      ? [unit * crossingBetween(survey, profile[i - 1], point, level)]
      : [],
  );
}
