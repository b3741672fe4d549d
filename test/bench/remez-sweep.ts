// Certifies firpm on seeded random problems: npm run bench:remez -- [COUNT] [MAX_ORDER] [FIRST_SEED]
import { firpm } from "../../lib/design/fir/remez/index.js";
import { certify } from "../design/fir/remez/certificate.js";
import { randomCase } from "../design/fir/remez/random-case.js";

const [count = 300, maxOrder = 8000, firstSeed = 0] = process.argv.slice(2).map(Number);
const excesses: number[] = [];
const iterations: number[] = [];
let seconds = 0;

for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const problem = randomCase(seed, maxOrder);
  const { n, f, a, weights, type } = problem;
  const label = `seed ${seed}, order ${n}, ${f.length / 2} band(s)`;
  try {
    const before = process.cpuUsage();
    const design = firpm(n, f, a, { weights, type });
    seconds += process.cpuUsage(before).user / 1e6;
    const { peak, excess } = certify(design.b, problem);
    excesses.push(excess);
    iterations.push(design.iterations);
    if (excess > 1e-3) console.log(`${label}: error ${peak.toExponential(2)}, within ${(100 * excess).toFixed(2)}%`);
  } catch (error) {
    console.log(`${label}: ${(error as Error).message}`);
  }
}

const within = (fraction: number): number => excesses.filter((excess) => excess <= fraction).length;
iterations.sort((p, q) => p - q);
console.log(`Of ${count} designs, ${within(0.05)} are within 5% of the optimum and ${within(0.001)} within 0.1%.`);
console.log(`Iterations: median ${iterations[iterations.length >> 1]}, most ${iterations.at(-1)}.`);
console.log(`firpm took ${seconds.toFixed(1)} s of processor time.`);
process.exitCode = within(0.05) === count && within(0.001) >= 0.9 * count ? 0 : 1;
