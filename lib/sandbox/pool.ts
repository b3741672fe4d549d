import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { UserError } from "../course/user-error.js";
import type { Explanation } from "../tutor/explanation.js";
import { plainExplanation } from "../tutor/explanation.js";
import type { Mutants } from "../tutor/search/mutants.js";
import { DEFAULT_LIMITS, type Job, type Limits, type Verdict } from "../tutor/verdict.js";
import { type Enclosure, findEnclosure, sandboxCommand } from "./enclosure.js";
import type { Request, Results } from "./requests.js";
import { Worker } from "./worker.js";

export interface SandboxOptions extends Partial<Limits> {
  /** How many processes to run at once. The default is one a core, as far as memory allows. */
  jobs?: number;
}

type Question = Omit<Job, "limits" | "fatal">;

const MOST_FATAL_CELLS = 5;

/** A pool of sandboxed processes. Close it when the work is done. */
export class Sandbox {
  readonly enclosure: Enclosure;
  readonly limits: Limits;
  readonly size: number;
  /** Changes whenever the library, the sandbox or the limits do, and with them perhaps a verdict. */
  readonly fingerprint: string;
  private readonly folder: string;
  private readonly workers = new Set<Worker>();
  /** The places that are free, each perhaps with a process that is ready. */
  private readonly free: (Worker | undefined)[];
  private readonly waiting: ((worker: Worker | undefined) => void)[] = [];
  private closed = false;

  /** `folder` holds the bundles that the build makes for the sandbox. */
  constructor(folder: string, { jobs, seconds, megabytes }: SandboxOptions = {}) {
    if (!existsSync(join(folder, "child.cjs"))) throw new UserError("The sandbox is not built. Run `npm run build`.");
    this.folder = realpathSync(folder);
    this.enclosure = findEnclosure(this.folder);
    this.limits = { seconds: seconds ?? DEFAULT_LIMITS.seconds, megabytes: megabytes ?? DEFAULT_LIMITS.megabytes };
    const fitting = Math.floor(totalmem() / 2 ** 20 / this.limits.megabytes);
    this.size = jobs ?? Math.max(1, Math.min(availableParallelism(), fitting));
    this.free = new Array(this.size).fill(undefined);
    const hash = createHash("sha256").update(JSON.stringify(this.limits));
    for (const name of readdirSync(this.folder).sort()) hash.update(readFileSync(join(this.folder, name)));
    this.fingerprint = hash.digest("hex");
  }

  async judge(question: Question): Promise<Verdict> {
    const ending = await this.perform({ task: "judge" }, question);
    return "result" in ending ? { ...ending.result, notes: [...ending.notes, ...ending.result.notes] } : ending;
  }

  /** Why an answer fails. With `search`, edits of it are tried, under the same limits as the answer itself. */
  async explain({ search, ...question }: Question & { search: boolean }): Promise<Explanation> {
    const ending = await this.perform({ task: "explain", search }, question);
    return "result" in ending ? ending.result : plainExplanation(ending);
  }

  /** The edits of the solution that change its results and still pass. */
  async mutants(exercise: Job["exercise"]): Promise<Mutants> {
    const ending = await this.perform({ task: "mutants" }, { exercise, cells: [] });
    return "result" in ending ? ending.result : { tried: 0, survivors: [], problem: ending.message };
  }

  /** Gives the result, or a verdict on why the process did not live to give one. */
  private async perform<Task extends keyof Results>(
    task: Omit<Request<Task>, "job">,
    question: Question,
  ): Promise<{ result: Results[Task]; notes: string[] } | Verdict> {
    let worker =
      this.free.length > 0 ? this.free.pop() : await new Promise<Worker | undefined>((give) => this.waiting.push(give));
    const { limits } = this;
    const fatal: number[] = [];
    const notes: string[] = [];
    try {
      for (let crashes = 0; ; ) {
        const isFresh = !worker?.alive;
        if (!worker?.alive) worker = this.replace(worker);
        const result = await worker.perform<Task>({ ...task, job: { ...question, limits, fatal } });
        if ("result" in result) return { ...result, notes };
        // Only a fresh process can show that the job is to blame, and not what came before it or a stray signal.
        if (!isFresh || (result.cause === "crash" && crashes++ === 0)) continue;
        const greed = `needed more than ${limits.megabytes} MB of memory, and was stopped`;
        if (result.helper !== null && fatal.length < MOST_FATAL_CELLS) {
          fatal.push(result.helper);
          notes.push(
            `Cell ${result.helper} ${result.cause === "memory" ? greed : "stopped the grader"}. It was left out.`,
          );
        } else if (result.cause === "memory") {
          return {
            status: "memory",
            message: `Your answer ${greed}. Look for a list that grows for ever.`,
            notes,
            seconds: 0,
          };
        } else {
          const message = `The grader's process stopped while it ran this answer. ${/^\w*Error.*/m.exec(result.detail) ?? ""}`;
          return { status: "fault", message: message.trim(), notes, seconds: 0 };
        }
      }
    } finally {
      const next = this.waiting.shift();
      if (next) next(worker);
      else this.free.push(worker);
    }
  }

  close(): void {
    this.closed = true;
    for (const worker of this.workers) worker.stop();
  }

  private replace(old: Worker | undefined): Worker {
    if (this.closed) throw new Error("The sandbox is closed.");
    this.workers.delete(old as Worker);
    const worker = new Worker(sandboxCommand(this.enclosure, this.folder, "child.cjs", this.limits.megabytes));
    this.workers.add(worker);
    return worker;
  }
}
