import type { Figure } from "../display/figure.js";
import type { Range } from "../display/panel.js";
import { extent, padded } from "../display/scale.js";
import { responseOf } from "../filter/filter.js";
import type { FrequencyOptions } from "../filter/frequencies.js";
import { zerophase } from "../filter/linear-phase.js";
import { grpdelay, phasedelay, phasez } from "../filter/phase.js";
import { requireChoice } from "../numeric/validate.js";
import {
  type Curve,
  type Filters,
  type FrequencyPlot,
  frequencyPlot,
  type ResponsePlotOptions,
} from "./frequency-plot.js";

/** What `plotPhase` accepts. */
export interface PhasePlotOptions extends ResponsePlotOptions {
  /** "radians" unless given. */
  readonly unit?: "radians" | "degrees";
  /** Folds the phase into one turn. By default it is unwrapped. */
  readonly wrap?: boolean;
}

/** An `xRange` may reach past Nyquist, to show that a digital response repeats. */
function reach({ filter }: Curve): FrequencyOptions {
  return filter.analog ? {} : { whole: true };
}

/** Draws a value against frequency, with the specification's passbands shaded. */
function drawCurves(plot: FrequencyPlot, values: number[][], title: string, yLabel: string, yRange?: Range): Figure {
  const series = plot.curves.map(({ name, x }, i) => ({ name, x, y: values[i] }));
  const regions = (plot.bands?.passbands ?? []).map((x) => ({ x, color: "green" as const }));
  return plot.draw(series, { title, yLabel, yRange, regions });
}

/**
 * The real, signed amplitude of linear-phase filters, as `zerophase` gives it. A `spec` shades the passbands.
 *
 * @example plotAmplitude([1, 1, 1, 1, 1], { title: "Five equal taps" })
 */
export function plotAmplitude(filters: Filters, options: ResponsePlotOptions = {}): Figure {
  const plot = frequencyPlot("plotAmplitude", filters, options);
  const values = plot.curves.map((curve) => zerophase(curve.filter, curve.f, reach(curve)).amplitude);
  return drawCurves(plot, values, "Amplitude response", "Amplitude");
}

/**
 * The phase of one filter or several. A `spec` shades the passbands.
 *
 * @example plotPhase(tf([1], [1, -0.9]), { unit: "degrees" })
 */
export function plotPhase(filters: Filters, options: PhasePlotOptions = {}): Figure {
  const plot = frequencyPlot("plotPhase", filters, options, ["unit", "wrap"]);
  const inDegrees = requireChoice("plotPhase", "unit", options.unit ?? "radians", ["radians", "degrees"]) === "degrees";
  const turn = inDegrees ? 360 : 2 * Math.PI;
  const values = plot.curves.map((curve) =>
    phasez(curve.filter, curve.f, reach(curve)).phase.map((radians) => {
      const turns = Number((radians / (2 * Math.PI)).toFixed(12)); // or a phase of zero would be drawn as noise
      return turn * (options.wrap ? turns - Math.ceil(turns - 0.5) : turns);
    }),
  );
  return drawCurves(plot, values, "Phase response", inDegrees ? "Phase (degrees)" : "Phase (rad)");
}

/** All of the delays, unless spikes where almost nothing gets through would flatten the rest. */
function delayRange(curves: readonly Curve[], delays: number[][], isInSamples: boolean): Range {
  const heard = curves.map(({ filter, f }, i) => {
    const at = responseOf(filter);
    const gains = f.map((value) => at(value)).map(({ re, im }) => Math.hypot(re, im));
    const peak = extent([gains])?.[1] ?? 0;
    return delays[i].filter((_, k) => gains[k] >= peak / 30);
  });
  const [low, high] = extent(heard) ?? [0, 0];
  const room = Math.max(high - low, Math.abs(high));
  const [least, most] = extent(delays) ?? [0, 0];
  if (isInSamples && most - least < 1e-6) return [Math.round(2 * most) / 2 - 1, Math.round(2 * most) / 2 + 1];
  return padded([Math.max(least, low - room), Math.min(most, high + room)], 0.06);
}

function plotDelay(
  caller: string,
  what: string,
  delayOf: typeof grpdelay,
  filters: Filters,
  options: ResponsePlotOptions,
): Figure {
  const plot = frequencyPlot(caller, filters, options);
  const inSeconds = plot.curves.some(({ filter }) => filter.analog);
  const values = plot.curves.map((curve) => {
    const samplesPerUnit = inSeconds && !curve.filter.analog ? (options.fs ?? options.spec?.fs ?? 1) : 1;
    return delayOf(curve.filter, curve.f, reach(curve)).delay.map((delay) => delay / samplesPerUnit);
  });
  const yRange = options.yLog ? undefined : delayRange(plot.curves, values, !inSeconds);
  return drawCurves(plot, values, what, `${what} (${inSeconds ? "s" : "samples"})`, yRange);
}

/**
 * The group delay of one filter or several: in samples, or in seconds if any is analog. A `spec` shades the passbands.
 *
 * @example plotGroupDelay({ IIR: tf([1], [1, -0.9]), FIR: [1, 2, 1] })
 */
export function plotGroupDelay(filters: Filters, options: ResponsePlotOptions = {}): Figure {
  return plotDelay("plotGroupDelay", "Group delay", grpdelay, filters, options);
}

/**
 * The phase delay of one filter or several: how late a steady sinusoid comes out.
 *
 * @example plotPhaseDelay([0.7, 0.3], { yLines: [0.3] })
 */
export function plotPhaseDelay(filters: Filters, options: ResponsePlotOptions = {}): Figure {
  return plotDelay("plotPhaseDelay", "Phase delay", phasedelay, filters, options);
}
