// Runs one answer, and many edits of it, beside the checks and the solution. It is quick because all of them share
// one copy of the library. For the same reason it proves nothing: the judge confirms whatever it finds.
import { CheckError } from "../../check/errors.js";
import { evaluateHere } from "../../course/session.js";
import { isList } from "../../numeric/validate.js";
import { LearnerSide, type Loader, openSession, runChecks } from "../sides.js";
import {
  type Answers,
  type Call,
  type Example,
  type HeardCall,
  intercepted,
  isComparable,
  isSameCall,
  makeCall,
  NO_CALL,
  overheard,
} from "./calls.js";
import { furtherCalls } from "./further-inputs.js";
import { Meter } from "./meter.js";
import type { Case, Gap, Observation, Order, Orders, Reply, Result, Script } from "./orders.js";
import { RIGHT_VALUE, WATCH } from "./orders.js";
import { contrastOf, copyOf, distanceOf, kindOf, SAME, sketchOf, totalOf, UNLIKE } from "./values.js";
import { Watcher } from "./watcher.js";

type Plan = Orders["prepare"][0];
type Ended<T> = { value: T } | { thrown: unknown };

/** An answer that has been observed. */
interface Subject {
  /** Holds the names that its scripts start with: the library's, the setup's and the worked cells'. */
  readonly side: LearnerSide;
  answers: Answers;
  /** The call on which it fails. */
  failing?: Example;
}

const MOST_EXAMPLES = 16;
/** What it costs to watch one value, and to keep only those of one expression. */
const [WATCH_WORK, LEND_WORK] = [350, 80];
/** The most work for the solution's results on further inputs. */
const FURTHER_WORK = 1e8;

const SILENT = Object.fromEntries(Object.keys(console).map((method) => [method, (): void => undefined]));

export class Workbench {
  private readonly meter: Meter;
  private plan!: Plan;
  private given: Record<string, unknown> = {};
  private solution?: Answers;
  private readonly subjects: Subject[] = [];
  /** The one that the present order is about. */
  private subject!: Subject;
  private readonly loader: Required<Loader>;
  /** The solution's results for the checks' calls, and for further ones. */
  private examples: Example[] = [];
  private furtherExamples?: Example[];
  private watcher?: Watcher;
  private borrowed: unknown[] = [];

  constructor({ evaluate = evaluateHere, mathjs }: Loader, library: object) {
    this.meter = new Meter(library);
    // The lesson's code runs hundreds of times, and is evaluated once.
    const lessonCode = new Map<string, unknown>();
    this.loader = {
      mathjs,
      evaluate(code, file): unknown {
        if (!/^(setup|checks|solution)$/.test(file)) return evaluate(code, file);
        if (!lessonCode.has(code)) lessonCode.set(code, evaluate(code, file));
        return lessonCode.get(code);
      },
    };
    Object.assign(this.meter.library, {
      console: SILENT,
      [RIGHT_VALUE]: () => (this.borrowed.length > 1 ? this.borrowed.shift() : this.borrowed[0]),
      [WATCH]: (node: number, value: unknown): unknown => {
        this.meter.pay(this.watcher?.lends ? LEND_WORK : WATCH_WORK);
        return this.watcher ? this.watcher.watch(node, value) : value;
      },
    });
  }

  async obey(order: Order): Promise<Reply> {
    this.meter.work = 0;
    this.meter.allow(order.limit);
    const result = await this.meter.countingText(() => this.carryOut(order));
    return { result, work: this.meter.work };
  }

  private carryOut(order: Order): Promise<unknown> {
    if (order.name === "prepare") return this.prepare(order);
    if (order.name === "observe") return this.observe(order);
    this.subject = this.subjects[order.id];
    return order.name === "compare" ? this.compare() : this.tryAll(order);
  }

  private async attempt<T>(work: () => T | Promise<T>): Promise<Ended<T>> {
    try {
      const value = await work();
      return this.meter.exhausted ? { thrown: undefined } : { value };
    } catch (thrown) {
      return { thrown };
    }
  }

  private openSide(): LearnerSide {
    const side = new LearnerSide(this.plan, this.loader, this.meter.library, copyOf(this.given));
    side.keepGiven();
    return side;
  }

  private async loadSolution(code: string): Promise<Answers> {
    const side = this.openSide();
    await side.session.run({ code }, "solution");
    return side.answers();
  }

  /** Runs a script on copies of its names' values. What it declared before it threw still counts, as in Jupyter. */
  private async load({ code, names }: Script, made = this.loader.evaluate(`(${code})`, "edit")): Promise<Answers> {
    const { session } = this.subject.side;
    const values = names.map((name) => {
      const [value, builtIn] = [session.get(name), Reflect.get(globalThis, name)];
      return session.has(name) && value !== builtIn ? copyOf(value) : builtIn;
    });
    for (const value of values) if (isList(value)) this.meter.pay(10 * value.length);
    let answers = (): Answers => [];
    const offer = (read: typeof answers): void => {
      answers = read;
    };
    await this.attempt(() => (made as (...values: unknown[]) => (give: typeof offer) => unknown)(...values)(offer));
    return answers();
  }

  private call(answers: Answers, call: Call): unknown {
    return makeCall(this.meter, answers, call);
  }

  /** Runs the checks, and adds the calls that they make to `calls`. */
  private runChecks(answers: Answers, calls?: HeardCall[]): Promise<void> {
    const heard = calls ? overheard(this.meter, answers, calls) : answers;
    return runChecks(this.plan, this.loader, this.meter.library, heard, () => undefined);
  }

  /** Those calls for which the solution gives data. */
  private async solve(calls: readonly Call[]): Promise<Example[]> {
    const examples: Example[] = [];
    for (const { answer, values } of this.solution ? calls : []) {
      const ended = await this.attempt(() => this.call(this.solution as Answers, { answer, values }));
      if ("value" in ended && isComparable(ended.value)) examples.push({ answer, values, wanted: ended.value });
    }
    return examples;
  }

  private async prepare(plan: Plan): Promise<Orders["prepare"][1]> {
    this.plan = plan;
    const session = openSession(this.loader, this.meter.library, {});
    await this.attempt(() => session.run({ code: plan.setup }, "setup"));
    this.given = Object.fromEntries(plan.setupNames.map((name) => [name, session.get(name)]));
    const calls: HeardCall[] = [];
    await this.attempt(async () => {
      if (!plan.solution) return;
      const solution = await this.loadSolution(plan.solution);
      await this.runChecks(solution, calls);
      this.solution = solution;
    });
    const stride = Math.ceil(calls.length / MOST_EXAMPLES);
    this.examples = calls.flatMap(({ answer, values, result }, place) => {
      const isKept = this.solution && place % stride === 0 && isComparable(result?.value);
      return isKept ? { answer, values, wanted: result?.value, place } : [];
    });
    return { work: this.meter.work };
  }

  private describe({ answer, values }: Call): string {
    return answer < 0 ? "" : `${this.plan.answerNames[answer]}(${values.map((value) => sketchOf(value)).join(", ")})`;
  }

  /** Loads code and uses it while a watcher looks on. */
  private async watch(
    watcher: Watcher,
    load: () => Promise<Answers>,
    use: (answers: Answers) => unknown,
  ): Promise<void> {
    this.watcher = watcher;
    await this.attempt(async () => use(await load()));
    this.watcher = undefined;
  }

  /** The run first goes wrong at the last call whose result is not the solution's. */
  private async findFailing(
    calls: readonly HeardCall[],
  ): Promise<Pick<Observation, "distance" | "callWork" | "slowness">> {
    for (const call of [...calls].reverse()) {
      const start = this.meter.work;
      const [example] = await this.solve([call]);
      if (!example) break;
      const distance = call.result ? distanceOf(call.result.value, example.wanted) : UNLIKE;
      if (distance <= SAME) continue;
      this.subject.failing = example;
      const [wanted, yours] = [this.meter.work - start, call.result?.work ?? 0];
      return { distance, callWork: wanted + yours, slowness: Math.max(yours / (wanted + 1e6), 1) };
    }
    return { callWork: 0, slowness: 1 };
  }

  private async observe({ steps, script, watched, table, limit }: Orders["observe"][0]): Promise<Observation> {
    const { meter, plan } = this;
    const subject: Subject = { side: this.openSide(), answers: [] };
    this.subject = subject;
    for (const { code, file, forbids } of steps) {
      subject.side.forbids = forbids;
      meter.allow(limit / 2);
      await this.attempt(() => subject.side.session.run({ code }, file));
    }
    subject.side.forbids = true;
    const start = meter.work;
    meter.allow(limit);
    const calls: HeardCall[] = [];
    const ended = await this.attempt(async () => {
      subject.answers = await this.load(script);
      await this.runChecks(subject.answers, calls);
    });
    const [work, endless] = [meter.work - start, meter.exhausted];
    const failure = "thrown" in ended && ended.thrown instanceof CheckError ? ended.thrown : undefined;
    const compared = failure?.evidence.compared;

    meter.allow(limit);
    const firstWrong = await this.findFailing(subject.answers.length > 0 ? calls : [NO_CALL]);
    const { failing } = subject;

    const [learner, solution] = [new Watcher(table), new Watcher()];
    const use = (loaded: Answers): unknown => (failing ? this.call(loaded, failing) : this.runChecks(loaded));
    meter.allow(limit / 4);
    await this.watch(learner, () => this.load(watched), use);
    const seenAll = !meter.exhausted || endless;
    meter.allow(limit / 4);
    if (failing) await this.watch(solution, () => this.loadSolution(plan.watchedSolution ?? ""), use);
    const seenInSolution = meter.exhausted ? [] : solution.seen;

    const fields = kindOf(failing?.wanted) === "object" ? Object.values(failing?.wanted as object) : [];
    return {
      id: this.subjects.push(subject) - 1,
      passed: "value" in ended,
      complaint: failure?.message,
      isExact: compared !== undefined,
      endless,
      work,
      ...firstWrong,
      input: this.describe(failing ?? calls.at(-1) ?? NO_CALL) || undefined,
      wanted: failing ? [failing.wanted, ...fields].map((part) => totalOf(part)) : [],
      seen: learner.seen,
      seenAll,
      seenInSolution,
      incidents: learner.incidents,
      given: Object.fromEntries(Object.entries(this.given).map(([name, value]) => [name, kindOf(value)])),
      contrast: compared && contrastOf(compared.actual, compared.expected),
    };
  }

  private async compare(): Promise<Case[]> {
    const { answers, failing } = this.subject;
    const isLeftOut = failing && !this.examples.some((example) => isSameCall(example, failing));
    const cases: Case[] = [];
    for (const example of answers.length > 0 ? [...this.examples, ...(isLeftOut ? [failing] : [])] : []) {
      const ended = await this.attempt(() => this.call(answers, example));
      if (this.meter.exhausted) return [];
      const [yours, { wanted }] = ["value" in ended ? ended.value : undefined, example];
      const sizeOf = (value: unknown): unknown =>
        isList(value) ? value.length : kindOf(value) === "filter" ? Reflect.get(value as object, "order") : value;
      cases.push({
        sizes: example.values.map(sizeOf).map((size) => (typeof size === "number" ? size : null)),
        kinds: example.values.map(kindOf),
        agrees: distanceOf(yours, wanted) <= SAME,
        results: typeof yours === "number" && typeof wanted === "number" ? [yours, wanted] : undefined,
      });
    }
    return cases;
  }

  private async tryAll({ how, scripts, limit, budget }: Orders["try"][0]): Promise<Result[]> {
    // One evaluation serves all, unless one of them does not parse.
    const all = await this.attempt(
      () => this.loader.evaluate(`[${scripts.map(({ code }) => code)}]`, "edits") as unknown[],
    );
    const results: Result[] = [];
    for (const [i, script] of scripts.entries()) {
      this.meter.allow(Math.min(limit, budget - this.meter.work));
      const load = (): Promise<Answers> => this.loadEdit(script, "value" in all ? all.value[i] : undefined);
      const result =
        how === "probe" ? await this.probe(load) : await this.check(load, script.borrows === undefined ? limit : 0);
      this.watcher = undefined;
      results.push(result);
      this.meter.work += script.overhead ?? 0;
      if (result.passed || this.meter.work >= budget) break;
    }
    return results;
  }

  /** If a script borrows, the solution runs before each call, and leaves that expression's values. */
  private async loadEdit(script: Script, made: unknown): Promise<Answers> {
    const { borrows } = script;
    if (borrows === undefined) return this.load(script, made);
    const lender = new Watcher([], borrows);
    this.watcher = lender;
    this.borrowed = lender.values;
    const solution = await this.loadSolution(this.plan.watchedSolution ?? "");
    return intercepted(await this.load(script, made), (call, make) => {
      this.borrowed.length = 0;
      this.call(solution, call);
      return make();
    });
  }

  private async probe(load: () => Promise<Answers>): Promise<Result> {
    const failing = this.subject.failing as Example;
    const ended = await this.attempt(async () => {
      const yours = await this.call(await load(), failing);
      return { distance: distanceOf(yours, failing.wanted), key: totalOf(yours).toPrecision(9) };
    });
    return "value" in ended ? ended.value : {};
  }

  /** A call that is among those `heard` need not be made again. One that throws counts as `thrown` away. */
  private async widestGap(
    answers: Answers,
    examples: readonly Example[],
    thrown: number,
    heard: readonly HeardCall[] = [],
  ): Promise<Gap | undefined> {
    let widest: Gap | undefined;
    for (const example of examples) {
      const made = heard[example.place ?? -1];
      const ended = await this.attempt(async () => {
        const yours = made?.result && isSameCall(made, example) ? made.result.value : this.call(answers, example);
        return distanceOf(await yours, example.wanted);
      });
      const distance = "value" in ended ? ended.value : thrown;
      if (distance > (widest?.distance ?? -1)) widest = { distance, input: this.describe(example) };
    }
    return widest;
  }

  /** With a `limit` for that, a script that passes is compared with the solution too. */
  private async check(load: () => Promise<Answers>, limit: number): Promise<Result> {
    const { meter } = this;
    const heard: HeardCall[] = [];
    const ended = await this.attempt(async () => {
      const answers = await load();
      await this.runChecks(answers, heard);
      return answers;
    });
    if (!("value" in ended) || limit === 0) return { passed: "value" in ended };
    meter.allow(limit);
    const onChecks = await this.widestGap(ended.value, this.examples, UNLIKE, heard);
    meter.allow(FURTHER_WORK);
    this.furtherExamples ??= await this.solve(furtherCalls(this.examples));
    meter.allow(2 * FURTHER_WORK);
    // An answer may refuse an input that the task does not promise.
    const onOthers = await this.widestGap(ended.value, this.furtherExamples, 0);
    return { passed: true, onChecks, onOthers };
  }
}
