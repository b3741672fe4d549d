import type { Specification } from "../../lib/filter/specification.js";
import { randomSource } from "../../lib/numeric/random.js";

/** A seeded specification. Seeds in turn give a lowpass, a highpass, a bandpass and a bandstop; every third has `fs`. */
export function randomSpecification(seed: number, narrowest = 0.05, deepest = 70): Specification {
  const random = randomSource(`specification ${seed}`);
  const logUniform = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const nyquist = seed % 3 === 0 ? 22050 : 1;
  const widths = Array.from({ length: seed % 4 < 2 ? 1 : 2 }, () => logUniform(narrowest, 0.3));
  const shares = Array.from({ length: widths.length + 1 }, () => logUniform(1, 15));
  const scale = (1 - widths.reduce((a, b) => a + b)) / shares.reduce((a, b) => a + b);
  let edge = 0;
  const [a, b, c, d] = widths.flatMap((width, i) => {
    edge += scale * shares[i] + width;
    return [nyquist * (edge - width), nyquist * edge];
  });
  const edges = [
    { pass: a, stop: b },
    { pass: b, stop: a },
    { pass: [b, c], stop: [a, d] },
    { pass: [a, d], stop: [b, c] },
  ][seed % 4];
  const levels = { ripple: logUniform(0.02, 3), attenuation: random.uniform(15, deepest) };
  return { ...edges, ...levels, ...(nyquist > 1 && { fs: 2 * nyquist }) };
}
