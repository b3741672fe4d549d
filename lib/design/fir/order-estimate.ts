import { refuse, requirePositive, requireSamples, type Samples } from "../../numeric/validate.js";
import { normalise } from "./bands.js";

/** The arguments of an order estimate, checked. */
interface Tolerances {
  /** The two edges of each transition, with Nyquist at 1. */
  readonly transitions: readonly (readonly [number, number])[];
  readonly amplitudes: readonly number[];
  /** The deviation allowed in each band, as given. */
  readonly deviations: readonly number[];
}

/** Reads MATLAB's form: the edges between bands (not 0 and Nyquist), then an amplitude and a deviation for each band. */
export function parseTolerances(caller: string, f: Samples, a: Samples, dev: Samples, fs?: number): Tolerances {
  const edges = normalise(caller, "f", f, fs);
  const amplitudes = Array.from(requireSamples(caller, "a", a, 2));
  const deviations = Array.from(requireSamples(caller, "dev", dev), (d, i) => requirePositive(caller, `dev[${i}]`, d));
  if (edges.length !== 2 * amplitudes.length - 2) {
    refuse(
      caller,
      `a has ${amplitudes.length} bands, so f needs ${2 * amplitudes.length - 2} edges, but has ${edges.length}. ` +
        "Leave out 0 and Nyquist, and give one amplitude for each band: f = [0.4, 0.5] with a = [1, 0].",
    );
  }
  if (deviations.length !== amplitudes.length) {
    refuse(caller, `dev needs a deviation for each of the ${amplitudes.length} bands, but has ${deviations.length}.`);
  }
  edges.forEach((edge, i) => {
    if (i === 0 || edge > edges[i - 1] || (i % 2 === 0 && edge === edges[i - 1])) return;
    refuse(caller, `f must ascend, with room for each transition, but f[${i}] = ${f[i]} follows ${f[i - 1]}.`);
  });
  const largest = Math.max(...amplitudes.map(Math.abs));
  if (amplitudes.every((amplitude) => amplitude === amplitudes[0])) {
    refuse(caller, `a asks for ${amplitudes[0]} in every band, which needs no filter. A lowpass has a = [1, 0].`);
  }
  deviations.forEach((deviation, i) => {
    if (deviation < largest) return;
    refuse(caller, `dev[${i}] is ${deviation}, no less than the gain. Give linear deviations, not dB: 60 dB is 0.001.`);
  });
  return { transitions: amplitudes.slice(1).map((_, i) => [edges[2 * i], edges[2 * i + 1]]), amplitudes, deviations };
}
