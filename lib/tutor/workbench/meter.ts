// Counts work in place of time, so that a search stops at the same point on every machine.
// One unit is roughly a nanosecond on a laptop. The figures need only be of the right size.
import { DISPLAY } from "../../display/bundle.js";
import { Filter } from "../../filter/filter.js";
import { isList } from "../../numeric/validate.js";
import { METER, SIZED } from "./orders.js";

/** `sizes` are the lengths, orders and whole numbers among the arguments, in order. */
type Cost = (...sizes: number[]) => number;

const COSTS: [names: string, cost: Cost][] = [
  [
    "rectwin hann hanning hamming blackman bartlett tukeywin triang blackmanharris nuttallwin flattopwin barthannwin bohmanwin parzenwin gausswin taylorwin sineWave squareWave sawtoothWave triangleWave chirp whiteNoise unitImpulse unitStep movingAverage combFilter iircomb",
    (n) => 1000 + 40 * n,
  ],
  ["linspace logspace", (_from, _to, n = 100) => 500 + 20 * n],
  ["resample upfirdn decimate interpft sgolayfilt medfilt1", (n, m = 0) => 50_000 + 300 * n + 5000 * m],
  ["complex polar sinc mag2db db2mag kaiserBeta deviations deviationsToDb fail todo expectNumber", () => 50],
  ["sum dot rms maxAbs polyval sequence", (n) => 100 + 8 * n],
  ["ellipj ellipke ellipticF ellipdeg fminbnd fzero fminsearch randomSource", () => 1500],
  ["fft ifft hilbert kaiser chebwin amplitudeSpectrum pwelch spectrogram", (n, m = 0) => 5000 + 120 * Math.max(n, m)],
  ["tf zpk sos poly", (n, m = 0) => 4000 + 200 * (n + m)],
  ["fir1 fir2 firwindow firdelay", (n) => 30_000 + 300 * n],
  ["firsample", (n) => 300_000 + 2000 * n * n],
  ["syntheticSpeech syntheticMusic", (n) => 700 * n],
  ["impinvar", (n) => 500_000 + 40_000 * n * n],
  ["freqz2 zerophase2", (n, m = 64) => 100_000 + 20 * n * m * m],
  [
    "filter filtfilt conv conv2 xcorr deconv overlapAdd freqz freqs zerophase phasez grpdelay phasedelay impz stepz",
    (n, m = 512) => 10_000 + 30 * (n + m) + Math.min(5 * n * m, 200 * (n + m)),
  ],
  ["simulateFixedPoint findLimitCycle lms rls", (n, m = 500) => 20_000 + 30 * n * m],
  ["buttord cheb1ord cheb2ord ellipord kaiserord firpmord", () => 10_000],
  [
    "butter cheby1 cheby2 ellip besself buttap cheb1ap cheb2ap ellipap besselap bilinear lp2lp lp2hp lp2bp lp2bs iirlp2lp iirlp2hp iirlp2bp iirlp2bs cascade parallel thiran",
    (n) => 50_000 + 8000 * n + 100 * n * n,
  ],
  ["measure gainRange gainCrossings windowMerit expectMeets expectResponse", (n) => 200_000 + 5000 * n + 4 * n * n],
  ["roots residue residuez isstable isminphase ismaxphase zeroGroups realise", (n) => 20_000 + 300 * n * n],
  ["firpm firminphase remezSteps", (n) => 300_000 + 120 * n * n],
  ["firls", (n) => 300_000 + 60 * n * n],
  ["cfirls", (n) => 3e6 + 10_000 * n * n],
  ["firls2", (n) => 1e6 + 60 * n ** 4],
  ["invfreqz", (n) => 2e6 + 80_000 * n],
  ["fitAllpass", () => 10e6],
  ["firlsGrid cfirlsGrid", (n, m = 0) => 100_000 + 10 * n * n * Math.max(n, m)],
  ["solve lstsq", (n) => 5000 + 3 * n ** 1.5],
  ["prony stmcb identifyFir", (n, m = 0) => 500_000 + 5000 * Math.max(n, m)],
  ["firlp linprog", (n) => 30e6 + 100_000 * n],
  ["design", () => 5e6],
];

/** Nobody sees what an edit draws or plays. */
const SHOWN = /^(plot[A-Z]\w*|audio|stack|explore|showTable|display|downloadLink)$/;
const NOTHING_SHOWN = { [DISPLAY]: () => ({ "text/plain": "" }) };

function sizeOf(value: unknown): number {
  if (typeof value === "number") return Number.isInteger(value) ? Math.abs(value) : 0;
  if (value instanceof Filter) return value.order + 1;
  if (isList(value)) return value.length * (isList(value[0]) ? (value[0] as unknown as unknown[]).length : 1);
  const { length, re } = (value ?? {}) as { length?: unknown; re?: unknown };
  return typeof length === "number" ? Math.abs(length) : isList(re) ? re.length : 0;
}

/** Kaiser's estimate of the order, which is what a search for a design costs. */
function designCost(spec: {
  pass?: unknown;
  stop?: unknown;
  attenuation?: number;
  fs?: number;
  analog?: boolean;
}): number {
  const [pass, stop] = [spec?.pass, spec?.stop].map((edges) => [edges].flat() as number[]);
  const width = Math.min(...pass.flatMap((p) => stop.map((s) => Math.abs(p - s)))) / ((spec?.fs ?? 2) / 2);
  const order = spec?.analog ? 0 : (spec?.attenuation ?? 0) / (7 * width);
  return Number.isFinite(order) ? 200 * order ** 2 : 0;
}

export class OutOfWork extends Error {}

/** Steps of rewritten code are paid for this many at a time. */
const STEPS = 10_000;
/** New code is interpreted. After this many steps it has been compiled, and a step costs this share. */
const [SLOW_STEPS, FAST_SHARE] = [2e7, 0.15];

export class Meter {
  work = 0;
  limit = Infinity;
  /** Rewritten code takes its steps from this, and calls `refill` when it is below 0. A call for each would be slow. */
  steps = 0;
  private taken = 0;
  /** The library, and the names that rewritten code uses. All of them pay as they go. */
  readonly library: Record<string, unknown>;

  constructor(library: object) {
    this.library = { ...library };
    const costs = new Map(COSTS.flatMap(([names, cost]) => names.split(" ").map((name) => [name, cost])));
    for (const [name, own] of Object.entries(this.library)) {
      if (typeof own !== "function" || /^[A-Z]/.test(name)) continue;
      const cost = costs.get(name);
      const paying = (...values: unknown[]): unknown => {
        // Any other function is taken to go through its lists once. Its numbers need not be sizes.
        const sizes = values.map((value) => (cost || typeof value !== "number" ? sizeOf(value) : 0));
        this.pay((cost ? cost(...sizes) : 1000 + 20 * Math.max(0, ...sizes)) || 0);
        if (name === "design" && !/^(butter|cheby|ellip|bessel)/.test(String(values[1])))
          this.pay(designCost(values[0] as object));
        return own(...values);
      };
      this.library[name] = SHOWN.test(name) ? () => NOTHING_SHOWN : paying;
    }
    this.library[METER] = this;
    this.library[SIZED] = (value: unknown): unknown => {
      this.pay(10 * sizeOf(value));
      return value;
    };
  }

  /** Work is paid for before it is done, and what is refused costs nothing more. */
  pay(work: number): void {
    if (this.work + work > this.limit) {
      this.limit = -1;
      throw new OutOfWork();
    }
    this.work += work;
  }

  refill(): void {
    this.pay(this.taken < SLOW_STEPS ? STEPS : FAST_SHARE * STEPS);
    this.steps += STEPS;
    this.taken += STEPS;
  }

  /** Arithmetic on an array turns it into text, which no rewriting can see, and which has no end for nested arrays. */
  async countingText<T>(work: () => Promise<T>): Promise<T> {
    const [meter, arrays] = [this, [Array.prototype, Object.getPrototypeOf(Float64Array.prototype)]];
    const asText = Array.prototype.toString;
    function paying(this: unknown[]): string {
      meter.pay(200 * (1 + this.length));
      return asText.call(this);
    }
    for (const prototype of arrays) prototype.toString = paying;
    return work().finally(() => {
      for (const prototype of arrays) prototype.toString = asText;
    });
  }

  get exhausted(): boolean {
    return this.limit < 0;
  }

  /** Allows this much more work. */
  allow(work: number): void {
    [this.limit, this.taken] = [this.work + work, 0];
  }
}
