// What only a fresh process can show: the cost of an import, and the peak of memory.
import { execFileSync } from "node:child_process";
import { oneThread, python } from "./timing.js";

function numberFrom(command: string, args: string[]): number {
  return Number(execFileSync(command, args, { env: oneThread, encoding: "utf8" }));
}

const leastOfThree = (measure: () => number): number => Math.min(measure(), measure(), measure());

/** CPU seconds that importing a package adds to Node's start. */
export function nodeImportTime(name: string): number {
  return leastOfThree(() =>
    numberFrom(process.execPath, [
      "--input-type=module",
      "-e",
      `
      const start = process.cpuUsage();
      await import("${name}");
      const { user, system } = process.cpuUsage(start);
      console.log((user + system) / 1e6);`,
    ]),
  );
}

export function scipyImportTime(): number {
  const source = "import time; start = time.process_time(); import scipy.signal; print(time.process_time() - start)";
  return leastOfThree(() => numberFrom(python, ["-c", source]));
}

/** The cost of one call: CPU seconds, and the megabytes by which it raises the process's peak memory. */
export interface Cost {
  seconds: number;
  megabytes: number;
}

/** Runs `setup` and then `work` in a fresh process, in which the library is `p`. Gives the least of three. */
export function costOfOneCall(setup: string, work: string): Cost {
  const source = `
    import * as p from "passband";
    ${setup};
    gc();
    const [before, start] = [process.memoryUsage.rss(), process.cpuUsage()];
    ${work};
    const used = process.cpuUsage(start);
    const megabytes = (1024 * process.resourceUsage().maxRSS - before) / 1e6;
    console.log(JSON.stringify({ seconds: (used.user + used.system) / 1e6, megabytes }));`;
  // A child's peak memory starts at its parent's size, so a small process stands between.
  const relay =
    'require("node:child_process").execFileSync(process.execPath, process.argv.slice(1), { stdio: "inherit" })';
  const args = ["-e", relay, "--", "--expose-gc", "--input-type=module", "-e", source];
  const runs: Cost[] = [1, 2, 3].map(() => JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
  return {
    seconds: Math.min(...runs.map((run) => run.seconds)),
    megabytes: Math.min(...runs.map((run) => run.megabytes)),
  };
}
