import { expect, test } from "vitest";
import { maxAbs, pwelch, sum, syntheticMusic, syntheticSpeech } from "../../lib/index.js";

test.each([syntheticSpeech, syntheticMusic])("%o is seeded, peaks at 0.5 and leaves mains hum's band free", (make) => {
  for (const fs of [4000, 8000, 22_050]) {
    const x = make(2 * fs, { fs });
    expect(maxAbs(x)).toBe(0.5);
    const { f, power } = pwelch(x, { fs, window: fs / 2 });
    expect(sum(power.filter((_, k) => f[k] < 70)) / sum(power)).toBeLessThan(1e-3);
    expect(sum(power.filter((_, k) => f[k] > 1000)) / sum(power)).toBeGreaterThan(5e-3);
  }
  expect(make(4000, { seed: 2 })).toEqual(make(4000, { seed: 2 }));
  expect(make(4000, { seed: 2 })).not.toEqual(make(4000, { seed: 3 }));
  expect(() => make(100, { fs: 8 })).toThrow(/audio rate in Hz/);
});
