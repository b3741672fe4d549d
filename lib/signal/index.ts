export { hilbert } from "./analytic.js";
export { conv2 } from "./conv2.js";
export { type FilterStream, filter, filterStream, filtfilt } from "./filtering.js";
export type { FixedPointFormat, Rounding } from "./fixed-point/format.js";
export { quantise, quantiseCoefficients } from "./fixed-point/quantise.js";
export {
  type FixedPointOptions,
  type FixedPointRun,
  findLimitCycle,
  type LimitCycle,
  simulateFixedPoint,
} from "./fixed-point/simulate.js";
export {
  type ChirpOptions,
  chirp,
  mix,
  type NoiseOptions,
  sawtoothWave,
  sineWave,
  squareWave,
  sweep,
  triangleWave,
  unitImpulse,
  unitStep,
  type WaveOptions,
  whiteNoise,
} from "./generators.js";
export { overlapAdd } from "./overlap-add.js";
export { type SoundOptions, syntheticMusic, syntheticSpeech } from "./sounds.js";
export {
  type AmplitudeSpectrum,
  amplitudeSpectrum,
  type PowerSpectrum,
  pwelch,
  type Spectrogram,
  type SpectrumOptions,
  spectrogram,
} from "./spectra.js";
export type { Section, Wiring } from "./structures/network.js";
export { type RealiseOptions, realise } from "./structures/realise.js";
export type { Structure, StructureForm } from "./structures/structure.js";
