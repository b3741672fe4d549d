import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export interface Timing {
  /** CPU time for one call, garbage collection included. */
  seconds: number;
  value: number;
}

/** Makes a number of calls, and times them. */
export type Contender = (calls: number) => Timing | Promise<Timing>;

export const python = process.env.PASSBAND_PYTHON ?? "python3";
export const oneThread = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };

export function inNode(job: () => number): Contender {
  return (calls) => {
    let value = Number.NaN;
    const start = process.cpuUsage();
    for (let i = 0; i < calls; i++) value = job();
    const { user, system } = process.cpuUsage(start);
    return { seconds: (user + system) / 1e6 / calls, value };
  };
}

export async function startScipy(): Promise<{ versions: string; job(name: string): Contender; stop(): void }> {
  const script = fileURLToPath(new URL("scipy_peer.py", import.meta.url));
  const child = spawn(python, [script], { env: oneThread, stdio: ["pipe", "pipe", "inherit"] });
  child.on("error", (error) => console.error(error.message));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function answer(): Promise<any> {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${python} could not run SciPy. Set PASSBAND_PYTHON to a Python that has it.`);
    return JSON.parse(value);
  }
  return {
    versions: await answer(),
    job: (job) => (calls) => {
      child.stdin.write(`${JSON.stringify({ job, calls })}\n`);
      return answer();
    },
    stop: () => child.stdin.end(),
  };
}

const ROUNDS = 15;
const BATCH_SECONDS = 0.06;
/** V8 goes on optimising a short job for its first few thousand calls. */
const WARMING_SECONDS = 2;

/**
 * The best batch of each contender. They are warmed up first, and then take turns, so that a busy spell of the machine
 * falls on all alike. One whose single call outlasts several batches runs in fewer rounds.
 */
export async function race(contenders: Contender[]): Promise<Timing[]> {
  const best: Timing[] = [];
  for (const contender of contenders) {
    let [timing, spent] = [await contender(1), 0];
    for (let calls = 1; spent < WARMING_SECONDS && timing.seconds < 1; calls *= 2) {
      timing = await contender(calls);
      spent += calls * timing.seconds;
    }
    best.push(timing);
  }
  const calls = best.map(({ seconds }) => Math.ceil(BATCH_SECONDS / seconds));
  best.forEach((timing, i) => {
    best[i] = { ...timing, seconds: Infinity };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, contender] of contenders.entries()) {
      if (round >= 3 && best[i].seconds > 5 * BATCH_SECONDS) continue;
      const timing = await contender(calls[i]);
      if (timing.seconds < best[i].seconds) best[i] = timing;
    }
  }
  return best;
}
