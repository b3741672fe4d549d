import type { Figure } from "../display/figure.js";
import type { Region } from "../display/lines.js";
import { clamp, type Range } from "../display/panel.js";
import { extent, padded } from "../display/scale.js";
import { responseOf } from "../filter/filter.js";
import { measure } from "../filter/measure.js";
import type { Bands, Specification } from "../filter/specification.js";
import { db2mag } from "../numeric/arrays.js";
import { refuse, requireChoice } from "../numeric/validate.js";
import { aboveFloor, decibelRange } from "./decibels.js";
import { type Curve, type Filters, frequencyPlot, type ResponsePlotOptions } from "./frequency-plot.js";

/** What `plotMagnitude` and `plotPassband` accept. */
export interface MagnitudePlotOptions extends ResponsePlotOptions {
  /** "dB" unless given. */
  readonly scale?: "dB" | "linear";
}

interface Gains {
  readonly series: { name: string; x: number[]; y: number[] }[];
  /** In dB. */
  readonly peak: number;
  readonly yLabel: string;
  /** From dB to the figure's scale. */
  convert(db: number): number;
}

function decibelsOf({ filter, f }: Curve): number[] {
  const at = responseOf(filter);
  return f.map((value) => at(value)).map(({ re, im }) => 20 * Math.log10(Math.hypot(re, im)));
}

/**
 * A specification's limits hang from the peak gain, as `measure` takes them. Filters with different peaks can share
 * one set of limits only if each is drawn from its own peak.
 */
function gainsOf(curves: readonly Curve[], spec: Specification | undefined, linear: boolean): Gains {
  const peaks = curves.map(({ filter }) => {
    const peak = spec && filter.analog === Boolean(spec.analog) ? 20 * Math.log10(measure(filter, spec).peak) : 0;
    return Number.isFinite(peak) ? peak : 0;
  });
  const relative = Math.max(...peaks) - Math.min(...peaks) > (spec?.ripple ?? 0) / 100;
  const convert = (db: number): number => (linear && db < Infinity ? db2mag(Math.max(db, -6000)) : db);
  const series = curves.map((curve, i) => ({
    name: curve.name,
    x: curve.x,
    y: decibelsOf(curve).map((db) => convert(relative ? db - peaks[i] : db)),
  }));
  const yLabel = `Magnitude${relative ? " over its peak" : ""}${linear ? "" : " (dB)"}`;
  return { series, peak: relative ? 0 : peaks[0], convert, yLabel };
}

/** Where the response may not go. */
function forbidden(bands: Bands, spec: Specification, peak: number, convert: (db: number) => number): Region[] {
  const region = (x: Range, low: number, high: number): Region => ({ x, y: [low, high].map(convert), color: "red" });
  return [
    ...bands.passbands.flatMap((x) => [region(x, -Infinity, peak - spec.ripple), region(x, peak, Infinity)]),
    ...bands.stopbands.map((x) => region(x, peak - spec.attenuation, Infinity)),
  ];
}

function isLinear(caller: string, { scale = "dB" }: MagnitudePlotOptions): boolean {
  return requireChoice(caller, "scale", scale, ["dB", "linear"]) === "linear";
}

/**
 * The gain of one filter or several, digital or analog. With `spec`, the regions that the curve must keep out of are
 * shaded. They hang from the peak gain, as in `measure`, so filters whose peaks differ are each scaled to a peak of 1.
 *
 * @example plotMagnitude([0.25, 0.5, 0.25], { spec: { pass: 0.1, stop: 0.8, ripple: 1, attenuation: 20 } })
 * @example plotMagnitude({ short: [0.5, 0.5], long: [0.25, 0.5, 0.25] }, { fs: 8000, scale: "linear" })
 */
export function plotMagnitude(filters: Filters, options: MagnitudePlotOptions = {}): Figure {
  const { curves, bands, draw } = frequencyPlot("plotMagnitude", filters, options, ["scale"]);
  const linear = isLinear("plotMagnitude", options);
  const { spec } = options;
  const { series, peak, convert, yLabel } = gainsOf(curves, spec, linear);
  const common = {
    title: "Magnitude response",
    yLabel,
    regions: spec && bands && forbidden(bands, spec, peak, convert),
  };
  const gains = series.map(({ y }) => y);
  if (linear)
    return draw(series, { ...common, yRange: options.yLog ? undefined : padded([0, extent(gains)?.[1] || 1], 0.05) });
  const yRange = decibelRange(gains, 240, spec && peak - spec.attenuation - clamp(0.4 * spec.attenuation, [15, 30]));
  return draw(aboveFloor(series, yRange, options), { ...common, yRange });
}

/** The passbands, and a little of what lies beside them. */
function aroundPassbands({ passbands }: Bands, [start, end]: Range): Range {
  const [low, high] = [Math.max(passbands[0][0], start), Math.min(passbands[passbands.length - 1][1], end)];
  const [from, to] = padded([low, high], 0.06);
  return [Math.max(from, start), Math.min(to, end)];
}

/**
 * The passband's ripple, close up. Say where the passband is by `spec`, whose limits are then drawn, or by `xRange`.
 *
 * @example plotPassband([0.25, 0.5, 0.25], { spec: { pass: 0.1, stop: 0.8, ripple: 1, attenuation: 20 } })
 * @example plotPassband([0.25, 0.5, 0.25], { xRange: [0, 0.1] })
 */
export function plotPassband(filters: Filters, options: MagnitudePlotOptions): Figure {
  if (!options?.spec && !options?.xRange)
    refuse("plotPassband", "say where the passband is, by { spec } or { xRange }.");
  const { curves, bands, draw } = frequencyPlot("plotPassband", filters, options, ["scale"], aroundPassbands);
  const { spec } = options;
  const { series, peak, convert, yLabel } = gainsOf(curves, spec, isLinear("plotPassband", options));
  const common = { title: "Passband detail", yLabel };
  if (!spec || !bands) return draw(series, common);

  const inPassband = (f: number): boolean => bands.passbands.some((band) => clamp(f, band) === f);
  const gains = series.map(({ x, y }) => y.filter((_, i) => inPassband(x[i])));
  const [low, high] = extent([...gains, [peak - spec.ripple, peak].map(convert)]) as Range;
  const yRange = padded([Math.max(low, convert(peak - Math.max(5 * spec.ripple, 6))), high], 0.2);
  const regions = forbidden({ ...bands, stopbands: [] }, spec, peak, convert);
  return draw(aboveFloor(series, yRange, options), { ...common, yRange, regions });
}
