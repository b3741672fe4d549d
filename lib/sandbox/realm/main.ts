// This is bundled with the library, and evaluated in each realm: the learner's, and the one for the checks.
import { DISPLAY_SINK, type SinkHolder } from "../../display/display.js";
import * as passband from "../../index.js";
import type { CheckerPlan, LearnerPlan, Outcome } from "../../tutor/host.js";
import { describeThrown, LearnerSide, type Loader, runChecks } from "../../tutor/sides.js";
import { Workbench } from "../../tutor/workbench/workbench.js";
import { type Bridge, createBridge } from "./bridge.js";
import { createTerminal } from "./console.js";
import type { Host, RealmEntry, RealmOrder } from "./protocol.js";
import { createReplay } from "./replay.js";
import { copyData } from "./shapes.js";
import { furnishRealm } from "./surroundings.js";
import { borrow, lend } from "./warm-library.js";

let host: Host;
let learner: LearnerSide;
let workbench: Workbench | undefined;
let bridge: Bridge;
let outcome: Outcome | undefined;

const loader: Loader = {
  evaluate: (code, file) => host("evaluate", code, file),
  mathjs: () => host("module", "mathjs") as object,
};

async function begin(work: () => Promise<unknown>, findings = (): Outcome => ({})): Promise<void> {
  outcome = undefined;
  try {
    await work();
    outcome = findings();
  } catch (thrown) {
    // Should describing it throw too, this stands.
    outcome = { error: { name: "Error", message: "something was thrown that cannot be shown", stack: "" } };
    outcome = { ...findings(), error: describeThrown(thrown) };
  }
}

function warmLibrary(): object {
  return { ...passband, ...borrow((name, text) => host("borrow", text, name)) };
}

function learn(plan: LearnerPlan): void {
  const { console, process } = createTerminal((text) => host("print", text));
  globalThis.console = console as Console;
  learner = new LearnerSide(plan, loader, warmLibrary(), { process });
  bridge = createBridge({ parity: 0, send, offer: () => learner.answers() });
}

function judge(plan: CheckerPlan): void {
  bridge = createBridge({ parity: 1, send, copiesArguments: plan.copiesArguments });
  const replay = plan.replay ? createReplay() : undefined;
  const hiddenBegins = (): void => {
    replay?.replay();
    host("hidden", "");
  };
  let lacksValue = true;
  const work = async (): Promise<void> => {
    const values = bridge.fetch();
    lacksValue = values.includes(undefined);
    await runChecks(plan, loader, passband, replay ? values.map(replay.imitate) : values, hiddenBegins);
  };
  void begin(work, () => ({ lacksValue, altered: bridge.altered(), replayed: replay?.heardArguments() }));
}

/** The solution and the checks run in this realm beside the learner's code, which must not be able to read them. */
function openWorkbench(): Workbench {
  Function.prototype.toString = (): string => "function () { [native code] }";
  return new Workbench(loader, { ...warmLibrary(), process: createTerminal(() => undefined).process });
}

function send(text: string): string {
  return host("peer", text) as string;
}

/** Loads one of the packages that are too large to put in every realm. */
export function askHost(service: "module" | "asset", name: string): unknown {
  return host(service, name);
}

export function start(outside: Host): RealmEntry {
  // `outside` is the one thing here that the process made. It never leaves this closure, nor does what it throws.
  host = (service, text, file) => {
    try {
      return outside(service, text, file);
    } catch {
      throw new RangeError("The calls are nested too deeply, or a value is too large to be checked.");
    }
  };
  const { fireTimer, rewind } = furnishRealm();
  Error.stackTraceLimit = 40;
  globalThis.structuredClone = (value) => copyData(value);
  (globalThis as SinkHolder)[DISPLAY_SINK] = () => undefined;

  const orders: Record<RealmOrder, (text: string) => unknown> = {
    names: () => JSON.stringify([...Object.keys(passband), ...Object.getOwnPropertyNames(globalThis)]),
    learn: (text) => learn(JSON.parse(text)),
    keepGiven: () => learner.keepGiven(),
    forbid(text) {
      learner.forbids = text === "true";
    },
    run(text) {
      const { code, file } = JSON.parse(text);
      void begin(() => learner.session.run({ code }, file));
    },
    judge(text) {
      rewind();
      judge(JSON.parse(text));
    },
    workbench(text) {
      rewind();
      workbench ??= openWorkbench();
      let reply: unknown;
      const work = async (): Promise<void> => {
        reply = await workbench?.obey(JSON.parse(text));
      };
      void begin(work, () => ({ reply }) as Outcome);
    },
    outcome: () => outcome && JSON.stringify(outcome),
    timer: () => (fireTimer() ? "fired" : ""),
    lend: (text) => lend(...(JSON.parse(text) as [string, string])),
    peer: (text) => bridge.receive(text),
  };
  return (order, text) => (orders[order](text) as string | undefined) ?? "";
}
