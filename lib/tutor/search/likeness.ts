// Whether an edit makes the learner's code more like the solution's. That orders the edits, and none of it is shown.
import type { Change, ParsedCell } from "../code/parsed-cell.js";

/** Comments, and then words, numbers, strings and operators. Round brackets and commas say little, and are left out. */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|\.?[A-Za-z_$][\w$]*|\d*\.?\d+(?:e-?\d+)?|"[^"]*"|[-+*/<>=!&|%?]+|\[?\.\.\.|[[^]/g;
/** These belong to a way of writing, and not to a formula. */
const IDLE = /^(\/[/*]|(const|let|=>|\.map|\[?\.\.\.)$)/;

type Counts = Map<string, number>;

function tokensOf(text: string): { text: string; start: number; end: number }[] {
  return [...text.matchAll(TOKEN)]
    .filter(([token]) => !IDLE.test(token))
    .map(({ 0: token, index }) => ({ text: token, start: index, end: index + token.length }));
}

function variablesOf(cell: ParsedCell): string[] {
  return cell.nodes
    .flatMap((node) => {
      const declared = node.type === "VariableDeclarator" ? [node.id] : "params" in node ? node.params : [];
      return declared.flatMap((pattern) => tokensOf(cell.script.slice(pattern.start, pattern.end)));
    })
    .map(({ text }) => text);
}

export class Likeness {
  private readonly variables: Set<string>;
  private readonly tokens: ReturnType<typeof tokensOf>;
  private readonly own: Counts = new Map();
  private readonly wanted: Counts = new Map();

  constructor(cell: ParsedCell, solution: ParsedCell) {
    this.variables = new Set([cell, solution].flatMap(variablesOf).filter((name) => /^[A-Za-z_$]/.test(name)));
    this.tokens = tokensOf(cell.script);
    this.count(this.own, this.tokens, 1);
    this.count(this.wanted, tokensOf(solution.script), 1);
  }

  /** Counts each token but a variable, and each pair of neighbours: as it is, and with no names for variables. */
  private count(counts: Counts, tokens: readonly { text: string }[], step: number): void {
    const plain = tokens.map(({ text }) => (this.variables.has(text) ? "_" : text));
    for (const [i, { text }] of tokens.entries()) {
      const pairs = i > 0 ? [`${tokens[i - 1].text} ${text}`, `~ ${plain[i - 1]} ${plain[i]}`] : [];
      for (const feature of plain[i] === "_" ? pairs : [text, ...pairs]) {
        counts.set(feature, (counts.get(feature) ?? 0) + step);
      }
    }
  }

  /** How many more tokens the two share after the changes. A pair of neighbours counts half. */
  gainOf(changes: readonly Change[]): number {
    const moved: Counts = new Map();
    for (const { start, end, text } of changes) {
      // A change may begin after the dot of a method's name.
      const old = this.tokens.filter((token) => token.end > start && token.start < end);
      const dot = old[0]?.start < start && old[0].text.startsWith(".") ? "." : "";
      const before = this.tokens.filter((token) => token.end <= start).slice(-1);
      const after = this.tokens.filter((token) => token.start >= end).slice(0, 1);
      this.count(moved, [...before, ...old, ...after], -1);
      this.count(moved, [...before, ...tokensOf(dot + text), ...after], 1);
    }
    let gain = 0;
    for (const [feature, step] of moved) {
      const [own, wanted] = [this.own.get(feature) ?? 0, this.wanted.get(feature) ?? 0];
      gain += (Math.min(own + step, wanted) - Math.min(own, wanted)) * (feature.includes(" ") ? 0.5 : 1);
    }
    return gain;
  }
}
