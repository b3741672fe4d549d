export { hilbert } from "./analytic.js";
export { conv2 } from "./conv2.js";
export { type FilterStream, filter, filterStream, filtfilt } from "./filtering.js";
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
