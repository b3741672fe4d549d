export { type AudioOptions, audio } from "./audio.js";
export type { ChoiceControl, Control, ControlValue, RootsControl, SliderControl, ToggleControl } from "./controls.js";
export { type Explorer, type ExplorerOptions, explore } from "./explore.js";
export type { Filters, ResponsePlotOptions } from "./frequency-plot.js";
export { type MagnitudePlotOptions, plotMagnitude, plotPassband } from "./magnitude.js";
export { type PhasePlotOptions, plotAmplitude, plotGroupDelay, plotPhase, plotPhaseDelay } from "./phase.js";
export { plotPolesZeros } from "./poles-zeros.js";
export { plotSignal, plotStems, type SignalPlotOptions, type Signals } from "./signals.js";
export { plotSpectrogram, plotSpectrum, type SpectrogramPlotOptions, type SpectrumPlotOptions } from "./spectra.js";
