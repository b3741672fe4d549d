import { maxAbs } from "../numeric/arrays.js";
import { type RandomSource, randomSource } from "../numeric/random.js";
import { toNumbers } from "../numeric/samples.js";
import { refuse, requireFinite, requireOptions } from "../numeric/validate.js";
import { requireCount } from "./generators.js";

/** Options of the synthetic sounds. */
export interface SoundOptions {
  /** The sampling rate in Hz: 8,000 by default, and at least 4,000. */
  fs?: number;
  /** Another seed gives other syllables, or another tune. */
  seed?: number | string;
}

/** Has `play` add its sound to silence, and scales the peak to 0.5, which leaves room to add hum or noise. */
function record(
  caller: string,
  count: number,
  options: SoundOptions,
  play: (y: Float64Array, fs: number, random: RandomSource) => void,
): number[] {
  requireOptions(caller, options, ["fs", "seed"]);
  const fs = requireFinite(caller, "fs", options.fs ?? 8000);
  if (fs < 4000 || fs > 768_000) refuse(caller, `fs is ${fs}. Give an audio rate in Hz, from 4000 to 768000.`);
  const y = new Float64Array(requireCount(caller, count));
  play(y, fs, randomSource(options.seed ?? 1));
  const peak = count > 0 ? maxAbs(y) : 0;
  return toNumbers(peak > 0 ? y.map((sample) => (0.5 * sample) / peak) : y);
}

/** The first three resonances of the vocal tract in Hz, roughly, for "ah", "eh", "ee", "oh" and "oo". */
const VOWELS = [
  [730, 1090, 2440],
  [530, 1840, 2480],
  [270, 2290, 3010],
  [570, 840, 2410],
  [300, 870, 2240],
];

/** A two-pole resonator with gain 1 at zero frequency, whose centre may move from sample to sample. */
function formant(bandwidth: number, fs: number): (x: number, centre: number) => number {
  const radius = Math.exp((-Math.PI * bandwidth) / fs);
  let [y1, y2] = [0, 0];
  return (x, centre) => {
    if (2 * centre >= fs) return x;
    const feedback = 2 * radius * Math.cos((2 * Math.PI * centre) / fs);
    const y = (1 - feedback + radius * radius) * x + feedback * y1 - radius * radius * y2;
    y2 = y1;
    y1 = y;
    return y;
  };
}

/** A buzz with a gliding pitch, through resonances that glide from one vowel to another. */
function syllable(length: number, pitch: number, fs: number, random: RandomSource): Float64Array {
  const [from, to] = [random.choice(VOWELS), random.choice(VOWELS)];
  const tract = [90, 110, 170].map((bandwidth) => formant(bandwidth, fs));
  const glide = random.uniform(-0.2, 0.12);
  const harmonics = Math.floor(Math.min(0.45 * fs, 5000) / (1.12 * pitch));
  let angle = 0;
  const voice = new Float64Array(length).map((_, n) => {
    const progress = n / length;
    angle += (2 * Math.PI * pitch * (1 + glide * progress)) / fs;
    let sample = 0;
    for (let k = 1; k <= harmonics; k++) sample += Math.sin(k * angle) / k;
    sample = tract.reduce((x, resonate, i) => resonate(x, from[i] + (to[i] - from[i]) * progress), sample);
    return sample * Math.sin(Math.PI * progress) ** 0.7;
  });
  const level = random.uniform(0.6, 1) / maxAbs(voice);
  return voice.map((sample) => level * sample);
}

/** An "s": a swell of noise, tilted towards high frequencies by a first difference. */
function hiss(length: number, random: RandomSource): Float64Array {
  const noise = new Float64Array(length + 1).map(() => random.normal());
  return new Float64Array(length).map((_, n) => 0.04 * (noise[n + 1] - noise[n]) * Math.sin((Math.PI * n) / length));
}

/**
 * `count` samples of babble with the rhythm, pitch and resonances of a voice, and a peak of 0.5.
 *
 * @example maxAbs(syntheticSpeech(8000, { fs: 8000 })) // 0.5
 */
export function syntheticSpeech(count: number, options: SoundOptions = {}): number[] {
  return record("syntheticSpeech", count, options, (y, fs, random) => {
    const lasting = (least: number, most: number): number => Math.round(fs * random.uniform(least, most));
    let at = 0;
    const say = (sound: Float64Array): void => {
      if (at < y.length) y.set(sound.subarray(0, y.length - at), at);
      at += sound.length;
    };
    for (let i = 0; at < y.length; i++) {
      // The pitch sinks through each phrase of six syllables.
      say(syllable(lasting(0.15, 0.3), (165 - 7 * (i % 6)) * random.uniform(0.95, 1.08), fs, random));
      if (random.uniform() < 0.35) say(hiss(lasting(0.06, 0.11), random));
      at += i % 6 === 5 ? lasting(0.2, 0.3) : lasting(0, 0.05);
    }
  });
}

/** Semitones above middle C: a pentatonic scale for the tune, and the roots of four chords for the bass. */
const SCALE = [0, 2, 4, 7, 9, 12, 14, 16, 19];
const BASS = [-12, -15, -7, -5];

/** Adds a plucked string: harmonics that die away, the higher the sooner. */
function pluck(y: Float64Array, start: number, semitones: number, seconds: number, fs: number): void {
  const pitch = 440 * 2 ** ((semitones - 9) / 12);
  const length = Math.round(seconds * fs);
  for (let k = 1; k <= 16 && k * pitch < 0.45 * fs; k++) {
    for (let n = 0; n < length && start + n < y.length; n++) {
      const t = n / fs;
      const edges = Math.min(1, t / 0.004, (seconds - t) / 0.05); // no click at either end
      y[start + n] += (edges * Math.exp((-(2 + 0.5 * k) * t) / seconds) * Math.sin(2 * Math.PI * k * pitch * t)) / k;
    }
  }
}

/**
 * `count` samples of a plucked tune over a bass line, with a peak of 0.5. Its lowest note is 110 Hz.
 *
 * @example maxAbs(syntheticMusic(8000, { fs: 8000 })) // 0.5
 */
export function syntheticMusic(count: number, options: SoundOptions = {}): number[] {
  return record("syntheticMusic", count, options, (y, fs, random) => {
    const beat = Math.round(fs / 4);
    for (let i = 0, degree = 3; i * beat < y.length; i++) {
      if (i % 4 === 0) pluck(y, i * beat, BASS[(i / 4) % BASS.length], 1, fs);
      if (i % 8 !== 7) pluck(y, i * beat, SCALE[degree], 0.5, fs);
      const move = random.choice([-2, -1, -1, 1, 1, 2]);
      degree += SCALE[degree + move] === undefined ? -move : move;
    }
  });
}
