import { isList } from "../../numeric/validate.js";
import type { Incident, Seen, WatchedNode } from "./orders.js";
import { copyOf, kindOf, sketchOf, totalOf } from "./values.js";

/** Arrays and objects are summed only the first few times, or a loop over one would take its length squared. */
const SUMMED = 3;
const MOST_INCIDENTS = 12;
const ARITHMETIC = /^([-+*/%]|\*\*)=?$|^Math\./;

/** Keeps what the expressions of one program gave during one run. */
export class Watcher {
  readonly seen: (Seen | null)[] = [];
  readonly incidents: Incident[] = [];
  /** Every value of the expression that is `kept`, in order. */
  readonly values: unknown[] = [];
  private turns = 0;
  private readonly latest: unknown[] = [];

  constructor(
    private readonly table: readonly WatchedNode[] = [],
    private readonly kept = -1,
  ) {}

  /** It only keeps the values of one expression. */
  get lends(): boolean {
    return this.kept >= 0;
  }

  watch(node: number, value: unknown): unknown {
    this.latest[node] = value;
    if (node === this.kept) this.values.push(copyOf(value));
    if (this.lends) return value;
    const kind = kindOf(value);
    this.seen[node] ??= {
      count: 0,
      turn: this.turns++,
      kind,
      total: 0,
      first: 0,
      least: 1e308,
      most: -1e308,
      whole: true,
      missing: false,
    };
    const seen = this.seen[node];
    if (seen.kind === "nothing") seen.kind = kind;
    seen.missing ||= value === undefined;
    if (++seen.count <= SUMMED || kind === "number" || kind === "complex") seen.total += totalOf(value);
    if (seen.count === 1) seen.first = seen.total;
    const size = isList(value) ? value.length : value;
    if (typeof size === "number" && Number.isFinite(size)) {
      [seen.least, seen.most] = [Math.min(seen.least, size), Math.max(seen.most, size)];
      seen.whole &&= Number.isInteger(size);
    }
    if (kind === "object" && !seen.fields) {
      const fields = Object.entries(value as object).slice(0, 12);
      seen.fields = Object.fromEntries(fields.map(([name, field]) => [name, kindOf(field)]));
    }
    if (this.table[node] && this.incidents.length < MOST_INCIDENTS) this.inspect(node, value);
    return value;
  }

  private note(node: number, what: Incident["what"], values: readonly unknown[]): void {
    if (this.incidents.some((other) => other.what === what && (other.node === node || what === "no number"))) return;
    this.incidents.push({ node, what, values: values.map((value) => sketchOf(value, 2)) });
  }

  private inspect(node: number, value: unknown): void {
    const { operation, operands, indexes } = this.table[node];
    const array = indexes === undefined ? undefined : this.latest[indexes];
    if (isList(array) && typeof value === "number" && Number.isFinite(value) && !Number.isInteger(value)) {
      this.note(node, "fractional index", [value]);
    }
    if (operation === "^") this.note(node, "xor", [...operands.map((id) => this.latest[id]), value]);
    if (operation === ".sort" && operands.length === 0 && kindOf(value) === "samples") {
      const sorted = value as number[];
      const i = sorted.findIndex((item, k) => item > sorted[k + 1]);
      if (i >= 0) this.note(node, "text order", [sorted[i], sorted[i + 1]]);
    }
    if (!ARITHMETIC.test(operation) || Number.isFinite(value) || operands.includes(-1)) return;

    const given = operands.map((id) => this.latest[id]);
    const odd = given.find((operand) =>
      ["samples", "list", "complex", "filter", "object", "function"].includes(kindOf(operand)),
    );
    if (odd !== undefined && !given.some((operand) => typeof operand === "string")) {
      this.note(node, "not for numbers", [kindOf(odd)]);
    } else if (typeof value === "number" && !given.some(Number.isNaN)) {
      const lookup = operands.find((id) => this.latest[id] === undefined && this.table[id].operation === "[]");
      const [list, index] = lookup === undefined ? [] : this.table[lookup].operands.map((id) => this.latest[id]);
      if (isList(list) && Number.isInteger(index)) this.note(lookup as number, "outlying index", [index, list.length]);
      else if (Number.isNaN(value)) this.note(node, "no number", given);
      else if (given.every(Number.isFinite)) this.note(node, "infinite", given);
    }
  }
}
