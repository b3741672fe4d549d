// The search's end of a workbench. It keeps the account of the work.
import { compileCell } from "../../course/compile.js";
import { listWatched, withCounting, withWatching } from "../code/instrument.js";
import { type ParsedCell, parseCell } from "../code/parsed-cell.js";
import { checksSource, compiled } from "../compile-cells.js";
import type { Host } from "../host.js";
import type { Job } from "../verdict.js";
import type { Orders, WorkbenchRemote } from "../workbench/orders.js";

/** The most work for one run of the checks, in the meter's units. */
export const RUN_LIMIT = 1.5e9;
/** What it costs to send an order, and what one costs that gets no reply. */
const [ORDER_WORK, LOST_WORK] = [1e6, 2e9];

/** Compiles a cell so that it counts its work. One that cannot be rewritten is left to the host's time limit. */
export function compileCounting(source: string): string {
  const cell = parseCell(source);
  return compiled(cell ? withCounting(cell, cell.source) : source).code;
}

export class Bench {
  /** All the work so far. */
  spent = 0;
  /** The work of the solution and its checks. */
  solutionWork = 0;
  solution?: ParsedCell;
  /** The solution's expressions, each with its number. */
  solutionNodes: ReturnType<typeof listWatched>["ids"] = new Map();
  private readonly remote: WorkbenchRemote;
  private orders = 0;

  private constructor(
    readonly job: Job,
    readonly host: Host,
  ) {
    this.remote = host.workbench();
  }

  /** Without `usesSolution`, the workbench never sees it. */
  static async open(job: Job, host: Host, usesSolution: boolean): Promise<Bench> {
    const bench = new Bench(job, host);
    const { exercise } = job;
    const { conceal } = bench.remote;
    const solution = usesSolution && exercise.solution.source ? parseCell(exercise.solution.source) : undefined;
    bench.solution = solution;
    bench.solutionNodes = listWatched(solution ? [solution] : []).ids;
    const setup = exercise.setup?.source ?? "";
    const reply = await bench.ask("prepare", {
      forbid: exercise.forbid,
      answerNames: exercise.answerNames,
      setupNames: compiled(setup).declares,
      setup: conceal(compileCounting(setup)),
      checks: conceal(compileCounting(checksSource(exercise))),
      solution: solution && conceal(compileCounting(solution.source)),
      watchedSolution:
        solution && conceal(compileCell(withWatching(solution, solution.source, bench.solutionNodes)).code),
      limit: 4 * RUN_LIMIT,
    });
    bench.solutionWork = reply?.work ?? 0;
    return bench;
  }

  /** Undefined if there was no reply, or this order killed an earlier process. */
  async ask<Name extends keyof Orders>(name: Name, detail: Orders[Name][0]): Promise<Orders[Name][1] | undefined> {
    // Orders come in the same sequence on every run, so a number names one. They count down, as cells count up.
    const number = -++this.orders;
    if (this.job.fatal?.includes(number)) return undefined;
    this.host.announce(number);
    const reply = await this.remote.send({ name, ...detail } as never);
    this.spent += ORDER_WORK + (reply ? Math.max(Number(reply.work) || 0, 0) : LOST_WORK);
    return reply?.result as Orders[Name][1] | undefined;
  }
}
