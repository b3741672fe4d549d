// What only a fresh process can show: the cost of an import, and the peak of memory.
import { execFileSync } from "node:child_process";
import { oneThread, python } from "./timing.js";

function numberFrom(command: string, args: string[]): number {
  return Number(execFileSync(command, args, { env: oneThread, encoding: "utf8" }));
}

const inFreshNode = (source: string): number =>
  numberFrom(process.execPath, ["--expose-gc", "--input-type=module", "-e", source]);

const leastOfThree = (measure: () => number): number => Math.min(measure(), measure(), measure());

/** CPU seconds that importing a package adds to Node's start. */
export function nodeImportTime(name: string): number {
  return leastOfThree(() =>
    inFreshNode(`
      const start = process.cpuUsage();
      await import("${name}");
      const { user, system } = process.cpuUsage(start);
      console.log((user + system) / 1e6);`),
  );
}

export function scipyImportTime(): number {
  const source = "import time; start = time.process_time(); import scipy.signal; print(time.process_time() - start)";
  return leastOfThree(() => numberFrom(python, ["-c", source]));
}

/** Megabytes by which `work` raises the peak memory of a process that has run `setup`. The library is `p`. */
export function peakMemory(setup: string, work: string): number {
  return inFreshNode(`
    import * as p from "passband";
    ${setup};
    gc();
    const before = process.memoryUsage.rss();
    ${work};
    console.log((1024 * process.resourceUsage().maxRSS - before) / 1e6);`);
}
