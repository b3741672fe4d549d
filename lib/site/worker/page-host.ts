// The judge's host on the page. Both sides of a trial live in this worker, joined by the bridge that joins the
// grader's realms, so a check sees an answer just as it does there. The Stop button is the only time limit.
import { CheckError } from "../../check/errors.js";
import { consoleOf, showingWith } from "../../course/runner.js";
import { bundleOf } from "../../course/shown.js";
import * as passband from "../../index.js";
import { type Bridge, createBridge } from "../../sandbox/realm/bridge.js";
import { createTerminal } from "../../sandbox/realm/console.js";
import type { CheckerPlan, Host, LearnerPlan, Outcome, Trial } from "../../tutor/host.js";
import { describeThrown, LearnerSide, type Loader, runChecks } from "../../tutor/sides.js";
import type { WorkbenchRemote } from "../../tutor/workbench/orders.js";
import { Workbench } from "../../tutor/workbench/workbench.js";
import type { Emit } from "./cap.js";

const loader: Loader = { mathjs: () => import("mathjs") };

class PageTrial implements Trial {
  readonly output = "";
  hidden = false;
  private readonly learner: LearnerSide;
  private shows = false;

  /** `emit` gets what the cell `answerFile` and the visible check show. */
  constructor(
    plan: LearnerPlan,
    private readonly answerFile: string,
    private readonly emit: Emit,
  ) {
    const console = consoleOf((output) => this.shows && emit(output));
    const { process } = createTerminal((text) => this.shows && emit({ output_type: "stream", name: "stdout", text }));
    this.learner = new LearnerSide(plan, loader, passband, { console, process });
  }

  run(code: string, file: string): Promise<Outcome> {
    this.shows = file === this.answerFile;
    return this.finish(async () => this.show((await this.learner.session.run({ code }, file)).value));
  }

  keepGiven(): void {
    this.learner.keepGiven();
  }

  forbid(applies: boolean): void {
    this.learner.forbids = applies;
  }

  async check(plan: CheckerPlan): Promise<Outcome> {
    const offer = (): unknown[] => this.learner.answers();
    const learner: Bridge = createBridge({ parity: 0, send: (text) => checker.receive(text), offer });
    const checker: Bridge = createBridge({ parity: 1, send: learner.receive, copiesArguments: plan.copiesArguments });
    let lacksValue = true;
    this.shows = true;
    const outcome = await this.finish(async () => {
      const values = checker.fetch();
      lacksValue = values.includes(undefined);
      await runChecks(plan, loader, passband, values, () => {
        [this.hidden, this.shows] = [true, false];
      });
    });
    return { ...outcome, lacksValue, altered: checker.altered() };
  }

  private show(value: unknown, shows = this.shows): void {
    if (!shows || value === undefined || value === null) return;
    this.emit({ output_type: "display_data", data: bundleOf(value), metadata: {} }, value);
  }

  private async finish(work: () => Promise<void>): Promise<Outcome> {
    try {
      await showingWith((value) => this.show(value), work);
      return {};
    } catch (thrown) {
      if (thrown instanceof CheckError) this.show(thrown.figure, true);
      return { error: describeThrown(thrown) };
    }
  }
}

function openWorkbench(): WorkbenchRemote {
  const workbench = new Workbench(loader, { ...passband, process: createTerminal(() => undefined).process });
  return {
    conceal: (code) => code,
    // Through JSON, as in the sandbox, so that both give the tutor the very same replies.
    async send(order) {
      const reply = await showingWith(
        () => undefined,
        () => workbench.obey(order),
      );
      return reply && JSON.parse(JSON.stringify(reply));
    },
  };
}

/** Of all the trials that one verdict takes, only the first shows its outputs. */
export function pageHost(answerCell: number, emit: Emit = () => undefined): Host {
  let trials = 0;
  return {
    limited: (work) => work(),
    isBuiltIn: (name) => name in passband || name in globalThis,
    announce: () => undefined,
    trial: (plan) => new PageTrial(plan, `cell-${answerCell}`, trials++ === 0 ? emit : () => undefined),
    workbench: openWorkbench,
  };
}
