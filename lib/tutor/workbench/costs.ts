// What each function of the library costs. One unit is about a nanosecond on a laptop, and the figures need only be of
// the right size: within a factor of 2 or 3 for the calls that the course's checks make.

import { Filter, isFir } from "../../filter/filter.js";
import type { Specification } from "../../filter/specification.js";
import { isList } from "../../numeric/validate.js";

/** `sizes` are the lengths, orders and whole numbers among the arguments, in order. */
type Cost = (...sizes: number[]) => number;

const COSTS: [names: string, cost: Cost][] = [
  [
    "rectwin hann hanning hamming blackman bartlett tukeywin triang blackmanharris nuttallwin flattopwin barthannwin bohmanwin parzenwin gausswin taylorwin sineWave squareWave sawtoothWave triangleWave chirp whiteNoise unitImpulse unitStep movingAverage combFilter iircomb",
    (n) => 1000 + 60 * n,
  ],
  ["linspace logspace", (_from, _to, n = 100) => 500 + 20 * n],
  ["resample upfirdn decimate interpft sgolayfilt medfilt1", (n, m = 0) => 50_000 + 300 * n + 5000 * m],
  ["complex polar sinc mag2db db2mag kaiserBeta deviations deviationsToDb fail todo expectNumber", () => 80],
  ["sum dot rms maxAbs polyval sequence", (n) => 100 + 8 * n],
  ["ellipj ellipke ellipticF ellipdeg fminbnd fzero fminsearch randomSource", () => 4000],
  ["fft ifft hilbert kaiser chebwin amplitudeSpectrum pwelch spectrogram", (n, m = 0) => 5000 + 70 * Math.max(n, m)],
  ["tf zpk sos poly", (n, m = 0) => 4000 + 200 * (n + m)],
  ["fir1 fir2 firwindow firdelay", (n) => 30_000 + 300 * n],
  ["firsample", (n) => 200_000 + 50 * n * n],
  ["syntheticSpeech syntheticMusic", (n) => 1100 * n],
  ["impinvar", (n) => 500_000 + 40_000 * n * n],
  ["freqz2 zerophase2", (n, m = 64) => 100_000 + 7 * n * m * m],
  [
    "filter filtfilt conv conv2 xcorr deconv overlapAdd freqz freqs zerophase phasez grpdelay impz stepz",
    (n, m = 512) => 12_000 + 30 * (n + m) + Math.min(5 * n * m, 200 * (n + m)),
  ],
  ["phasedelay", (n, m = 512) => 50_000 + 100 * m + 5 * n * m],
  ["biquad allpassFilter iirnotch iirpeak resonator onePole firstOrder", () => 25_000],
  ["complementaryPair quantiseCoefficients factorMinimumPhase", () => 1e6],
  ["dataset", () => 3e6],
  ["simulateFixedPoint findLimitCycle lms rls", (n, m = 500) => 20_000 + 30 * n * m],
  ["buttord cheb1ord cheb2ord ellipord kaiserord firpmord", () => 10_000],
  [
    "butter cheby1 cheby2 ellip besself buttap cheb1ap cheb2ap ellipap besselap bilinear lp2lp lp2hp lp2bp lp2bs iirlp2lp iirlp2hp iirlp2bp iirlp2bs cascade parallel thiran",
    (n) => 50_000 + 8000 * n + 100 * n * n,
  ],
  ["measure gainRange gainCrossings windowMerit expectMeets expectResponse", (n) => 150_000 + 2000 * n + 4 * n * n],
  ["roots residue residuez isstable isminphase ismaxphase zeroGroups realise", (n) => 20_000 + 300 * n * n],
  ["firpm firminphase remezSteps", (n) => 300_000 + 120 * n * n],
  ["firls", (n) => 300_000 + 60 * n * n],
  ["cfirls", (n) => 7e6 + 5000 * n * n],
  ["firls2", (n) => 1e6 + 60 * n ** 4],
  ["invfreqz", (n) => 200_000 + 5000 * n],
  ["fitAllpass", () => 10e6],
  ["firlsGrid cfirlsGrid", (n, m = 0) => 100_000 + 20 * n * n * Math.max(n, m)],
  ["solve lstsq", (n) => 5000 + 3 * n ** 1.5],
  ["prony stmcb identifyFir", (n, m = 0) => 200_000 + 1500 * Math.max(n, m)],
  ["firlp linprog", (n) => 30e6 + 100_000 * n],
  ["design", () => 400_000],
];

const BY_SIZE = new Map(COSTS.flatMap(([names, cost]) => names.split(" ").map((name) => [name, cost])));

export function sizeOf(value: unknown): number {
  if (typeof value === "number") return Number.isInteger(value) ? Math.abs(value) : 0;
  if (value instanceof Filter) return value.order + 1;
  if (isList(value)) return value.length * (isList(value[0]) ? (value[0] as unknown as unknown[]).length : 1);
  const { length, re } = (value ?? {}) as { length?: unknown; re?: unknown };
  return typeof length === "number" ? Math.abs(length) : isList(re) ? re.length : 0;
}

/** A search for an FIR design goes by Kaiser's estimate of the order. */
function searchCost(spec: Partial<Specification> | undefined, method: unknown): number {
  if (spec?.analog || /^(butter|cheby|ellip|bessel)/.test(String(method))) return 0;
  const [pass, stop] = [spec?.pass, spec?.stop].map((edges) => [edges].flat() as number[]);
  const width = Math.min(...pass.flatMap((p) => stop.map((s) => Math.abs(p - s)))) / ((spec?.fs ?? 2) / 2);
  const order = (spec?.attenuation ?? 0) / (7 * width);
  return 3e6 + (Number.isFinite(order) ? 150 * order ** 2 : 0);
}

/** Some arguments make a function search or iterate, which costs much more. */
const SEARCHES: Record<string, (values: readonly unknown[]) => number> = {
  design: ([spec, method]) => searchCost(spec as Specification, method),
  firsample: ([n, samples]) => (Array.isArray(samples) && samples.includes(null) ? 2000 * sizeOf(n) ** 2 : 0),
  firls: (values) => (Object(values.at(-1)).constraints ? 1e6 : 0),
  invfreqz: (values) => 3000 * sizeOf(values[0]) * sizeOf(Object(values.at(-1)).iterations),
};

/** The cost of a call of `name`, from its arguments. */
export function costOf(name: string): (values: readonly unknown[]) => number {
  const [cost, search] = [BY_SIZE.get(name), SEARCHES[name]];
  // Any other function is taken to go through its lists once. Its numbers need not be sizes.
  if (!cost)
    return (values) =>
      5000 + 20 * Math.max(0, ...values.map((value) => (typeof value === "number" ? 0 : sizeOf(value))));
  if (cost.length === 0 && !search) return cost as () => number;
  return (values) => {
    const hasPoles = values[0] instanceof Filter && !isFir(values[0]);
    return (hasPoles ? 2.5 : 1) * cost(...values.map(sizeOf)) + (search?.(values) ?? 0);
  };
}
