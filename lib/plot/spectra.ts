import { plotHeatmap } from "../display/fields.js";
import type { Figure } from "../display/figure.js";
import { PLOT_OPTIONS, type PlotOptions } from "../display/lines.js";
import { extent } from "../display/scale.js";
import { refuse, requireChoice, requireOptions, type Samples } from "../numeric/validate.js";
import { amplitudeSpectrum, pwelch, type SpectrumOptions, spectrogram } from "../signal/spectra.js";
import { aboveFloor, decibelRange } from "./decibels.js";
import { drawWith, frequencyLabel } from "./frequency-plot.js";
import { namedSignals, type Signals } from "./signals.js";

/** What `plotSpectrum` accepts, besides the options of `plotLines`. */
export interface SpectrumPlotOptions extends PlotOptions, SpectrumOptions {
  /** "dB" unless given. */
  readonly scale?: "dB" | "linear";
  /** Shows power density by `pwelch`, which suits noise, in place of amplitudes by `amplitudeSpectrum`. */
  readonly average?: boolean;
}

/** What `plotSpectrogram` accepts. */
export interface SpectrogramPlotOptions extends SpectrumOptions {
  readonly title?: string;
  /** The frequencies to show, [from, to]. */
  readonly yRange?: readonly number[];
  /** The dB at the ends of the colour scale; the top 80 dB unless given. Give the same to figures that you compare. */
  readonly zRange?: readonly number[];
}

const FRAMING = ["fs", "window", "overlap", "nfft"];

function framingOf(options: SpectrumOptions): SpectrumOptions {
  return Object.fromEntries(Object.entries(options).filter(([key]) => FRAMING.includes(key)));
}

/**
 * The spectrum of one signal or several. A sinusoid of amplitude 1 peaks at 0 dB.
 *
 * @example plotSpectrum({ tone: sineWave(800, 440, { fs: 8000 }) }, { fs: 8000, xRange: [0, 1000] })
 */
export function plotSpectrum(signals: Signals, options: SpectrumPlotOptions = {}): Figure {
  requireOptions("plotSpectrum", options, [...FRAMING, "scale", "average", ...PLOT_OPTIONS]);
  const inDecibels = requireChoice("plotSpectrum", "scale", options.scale ?? "dB", ["dB", "linear"]) === "dB";
  const series = namedSignals("plotSpectrum", signals).map(([name, x]) => {
    const spectrum = (options.average ? pwelch : amplitudeSpectrum)(x, framingOf(options));
    return { name, x: spectrum.f, y: inDecibels ? spectrum.db : "mag" in spectrum ? spectrum.mag : spectrum.power };
  });
  const quantity = options.average ? "Power density" : "Amplitude";
  const common = { title: "Spectrum", xLabel: frequencyLabel(options.fs), yLabel: quantity };
  if (!inDecibels) return drawWith("plotSpectrum", series, common, options);
  const yRange = decibelRange(
    series.map(({ y }) => y),
    120,
  );
  const yLabel = `${quantity} (${options.average && options.fs ? "dB/Hz" : "dB"})`;
  return drawWith("plotSpectrum", aboveFloor(series, yRange, options), { ...common, yLabel, yRange }, options);
}

/**
 * How a signal's spectrum changes with time, in colour.
 *
 * @example plotSpectrogram(syntheticMusic(8000, { fs: 8000 }), { fs: 8000, yRange: [0, 2000] })
 */
export function plotSpectrogram(x: Samples, options: SpectrogramPlotOptions = {}): Figure {
  requireOptions("plotSpectrogram", options, [...FRAMING, "title", "yRange", "zRange"]);
  const { t, f, db } = spectrogram(x, framingOf(options));
  const [low, high] = options.yRange ?? [0, Infinity];
  const bins = f.flatMap((frequency, k) => (frequency >= low && frequency <= high ? [k] : []));
  if (bins.length < 2) {
    refuse(
      "plotSpectrogram",
      `yRange holds ${bins.length} of the bins, which lie ${f[1]} apart. Widen it, or the window.`,
    );
  }
  const rows = bins.map((k) => db.map((frame) => frame[k]));
  const top = 5 * Math.ceil((extent(rows)?.[1] ?? 0) / 5);
  return plotHeatmap(rows, {
    title: options.title ?? "Spectrogram",
    x: t,
    y: bins.map((k) => f[k]),
    xLabel: options.fs === undefined ? "Sample n" : "Time (s)",
    yLabel: frequencyLabel(options.fs),
    zLabel: options.fs === undefined ? "Power density (dB)" : "Power density (dB/Hz)",
    zRange: options.zRange ?? [top - 80, top],
  });
}
