// Counts work in place of time, so that a search stops at the same point on every machine.
import { DISPLAY } from "../../display/bundle.js";
import { costOf, sizeOf } from "./costs.js";
import { METER, SIZED } from "./orders.js";

/** Nobody sees what an edit draws or plays. */
const SHOWN = /^(plot[A-Z]\w*|audio|stack|explore|showTable|display|downloadLink)$/;
const NOTHING_SHOWN = { [DISPLAY]: () => ({ "text/plain": "" }) };

export class OutOfWork extends Error {}

/** Steps of rewritten code are paid for this many at a time. */
const STEPS = 10_000;
/** New code is interpreted. After this many steps it has been compiled, and a step costs this share. */
const [SLOW_STEPS, FAST_SHARE] = [2e7, 0.15];

/** So much of each library function's work is paid twice, for the same reason. */
const COLD_WORK = 5e7;

export class Meter {
  work = 0;
  limit = Infinity;
  /** Rewritten code takes its steps from this, and calls `refill` when it is below 0. A call for each would be slow. */
  steps = 0;
  private taken = 0;
  /** The library, and the names that rewritten code uses. All of them pay as they go. */
  readonly library: Record<string, unknown>;

  constructor(library: object) {
    this.library = { ...library };
    for (const [name, own] of Object.entries(this.library)) {
      if (typeof own !== "function" || /^[A-Z]/.test(name)) continue;
      const cost = costOf(name);
      let cold = COLD_WORK;
      const paying = (...values: unknown[]): unknown => {
        const work = cost(values) || 0;
        const extra = Math.min(work, cold);
        this.pay(work + extra);
        cold -= extra;
        return own(...values);
      };
      this.library[name] = SHOWN.test(name) ? () => NOTHING_SHOWN : paying;
    }
    this.library[METER] = this;
    this.library[SIZED] = (value: unknown): unknown => {
      this.pay(10 * sizeOf(value));
      return value;
    };
  }

  /** Work is paid for before it is done, and what is refused costs nothing more. */
  pay(work: number): void {
    if (this.work + work > this.limit) {
      this.limit = -1;
      throw new OutOfWork();
    }
    this.work += work;
  }

  refill(): void {
    this.pay(this.taken < SLOW_STEPS ? STEPS : FAST_SHARE * STEPS);
    this.steps += STEPS;
    this.taken += STEPS;
  }

  /** Arithmetic on an array turns it into text, which no rewriting can see, and which has no end for nested arrays. */
  async countingText<T>(work: () => Promise<T>): Promise<T> {
    const [meter, arrays] = [this, [Array.prototype, Object.getPrototypeOf(Float64Array.prototype)]];
    const asText = Array.prototype.toString;
    function paying(this: unknown[]): string {
      meter.pay(200 * (1 + this.length));
      return asText.call(this);
    }
    for (const prototype of arrays) prototype.toString = paying;
    return work().finally(() => {
      for (const prototype of arrays) prototype.toString = asText;
    });
  }

  get exhausted(): boolean {
    return this.limit < 0;
  }

  /** Allows this much more work. */
  allow(work: number): void {
    [this.limit, this.taken] = [this.work + work, 0];
  }
}
