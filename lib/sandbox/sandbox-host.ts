// The judge's host inside the sandboxed process.
import { explain } from "../tutor/explain.js";
import { plainExplanation } from "../tutor/explanation.js";
import { type Host, TIMED_OUT } from "../tutor/host.js";
import { judge } from "../tutor/judge.js";
import { findMutants } from "../tutor/search/mutants.js";
import type { Verdict } from "../tutor/verdict.js";
import type { WorkbenchRemote } from "../tutor/workbench/orders.js";
import { Realm } from "./context.js";
import { RealmPair } from "./realm-pair.js";
import type { Request, Results } from "./requests.js";
import { processorSeconds, Starved, withinLimit } from "./time-limit.js";

const MOST_PATIENCE = 200;
const LONGEST_REPLY = 2e6;

let builtIns: Set<string> | undefined;

function isBuiltIn(name: string): boolean {
  builtIns ??= new Set(JSON.parse(new Realm({ peer: String }, false).order("names") as string));
  return builtIns.has(name);
}

/** A realm for one workbench. It gets only a key for the lesson's code, which a learner's code there must not read. */
function openWorkbench(seconds: number, patience: number): WorkbenchRemote {
  const secrets = new Map<string, string>();
  const realm = new Realm({ peer: String, codeOf: (key) => secrets.get(key) }, true);
  const settle = (order: string): string | undefined => {
    for (let outcome = realm.order("workbench", order); outcome !== undefined; ) {
      realm.drain();
      outcome = realm.order("outcome");
      if (outcome !== "") return outcome;
      if (realm.order("timer") === "") return undefined;
    }
    return undefined;
  };
  return {
    conceal(code) {
      const key = `secret ${secrets.size}`;
      secrets.set(key, code);
      return key;
    },
    async send(order) {
      const text = withinLimit(seconds, patience, () => settle(JSON.stringify(order)));
      try {
        return text === TIMED_OUT || !text || text.length > LONGEST_REPLY ? undefined : JSON.parse(text).reply;
      } catch {
        return undefined;
      }
    },
  };
}

/** Does a task. If the machine is too busy to give it its processor time, it starts again with more patience. */
export async function perform(request: Request, announce: Host["announce"]): Promise<Results[keyof Results]> {
  const { task, job, search = false } = request;
  const { seconds } = job.limits;
  for (let patience = 1.25; ; ) {
    const start = processorSeconds();
    const host: Host = {
      limited: (work) => withinLimit(seconds, patience, work),
      isBuiltIn,
      announce,
      trial: (plan) => new RealmPair(plan, seconds, patience),
      workbench: () => openWorkbench(seconds, patience),
    };
    try {
      if (task === "explain") return await explain(job, host, search);
      if (task === "mutants") return await findMutants(job, host);
      return { ...(await judge(job, host)), seconds: processorSeconds() - start };
    } catch (error) {
      if (!(error instanceof Starved)) throw error;
      if (patience === MOST_PATIENCE) {
        const message = "The machine was too busy to run this answer.";
        const verdict: Verdict = { status: "fault", message, notes: [], seconds: 0 };
        if (task === "mutants") return { tried: 0, survivors: [], problem: message };
        return task === "explain" ? plainExplanation(verdict) : verdict;
      }
      patience = Math.min(error.patience, MOST_PATIENCE);
    }
  }
}
