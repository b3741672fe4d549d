import type { Figure } from "../display/figure.js";
import { PLOT_OPTIONS, type PlotOptions } from "../display/lines.js";
import { sequence } from "../numeric/arrays.js";
import {
  describe,
  isList,
  refuse,
  requireFinite,
  requireOptions,
  requirePositive,
  type Samples,
} from "../numeric/validate.js";
import { drawWith } from "./frequency-plot.js";

/** One signal, or several under the names that the legend is to show: `{ input: x, output: y }`. */
export type Signals = Samples | Readonly<Record<string, Samples>>;

/** What the figures against time accept, besides the options of `plotLines`. */
export interface SignalPlotOptions extends PlotOptions {
  /** The sampling rate, for an axis in seconds. */
  readonly fs?: number;
  /** The index of the first sample; 0 unless given. */
  readonly start?: number;
}

export function namedSignals(caller: string, signals: Signals): [string, Samples][] {
  const entries: [string, unknown][] = isList(signals) ? [["", signals]] : Object.entries(signals ?? {});
  if (entries.length > 0 && !("toJSON" in signals) && entries.every(([, value]) => isList(value))) {
    return entries as [string, Samples][];
  }
  const advice = "For a filter, pass its taps, filter.b, or impz(filter, count).";
  return refuse(caller, `give samples, or named ones such as { input, output }, not ${describe(signals)}. ${advice}`);
}

function againstTime(caller: string, signals: Signals, options: SignalPlotOptions, style: "line" | "stems"): Figure {
  requireOptions(caller, options, ["fs", "start", ...PLOT_OPTIONS]);
  const fs = requirePositive(caller, "fs", options.fs ?? 1);
  const start = requireFinite(caller, "start", options.start ?? 0);
  const series = namedSignals(caller, signals).map(([name, y], i) => ({
    name,
    x: sequence(y.length, (n) => (start + n) / fs),
    y,
    style: style === "stems" && i === 1 ? ("circles" as const) : style, // rings leave the first dots visible
  }));
  const xLabel = options.fs === undefined ? "Sample n" : "Time (s)";
  return drawWith(caller, series, { xLabel, yLabel: "Amplitude" }, options);
}

/**
 * Samples as stems: taps, an impulse response, a short signal. A second sequence is drawn as rings, for comparing.
 *
 * @example plotStems([1, 2, 3, 2, 1], { title: "A triangle", start: -2 })
 */
export function plotStems(signals: Signals, options: SignalPlotOptions = {}): Figure {
  return againstTime("plotStems", signals, options, "stems");
}

/**
 * Signals as lines against time. A long one keeps its envelope; `xRange` picks out a stretch in full detail.
 *
 * @example plotSignal({ input: [0, 1, 0, -1], output: [0, 0.5, 0, -0.5] }, { fs: 8000, title: "Halved" })
 */
export function plotSignal(signals: Signals, options: SignalPlotOptions = {}): Figure {
  return againstTime("plotSignal", signals, options, "line");
}
