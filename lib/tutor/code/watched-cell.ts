import type { AnyNode } from "acorn";
import { analyze, type Scope, type Variable } from "eslint-scope";
import type { Kind, Seen } from "../workbench/orders.js";
import { Writer } from "./expression.js";
import { calleeOf, type ParsedCell } from "./parsed-cell.js";

/** A name that could be written at some place. */
export interface Name {
  readonly name: string;
  /** Undefined if no run has shown it. */
  readonly kind?: Kind;
  readonly seen?: Seen;
  /** The code declares it and never reads it. */
  readonly unused: boolean;
}

/** What is known of the exercise and of the run, beyond the cell's text. */
export interface Surroundings {
  seen(node: AnyNode): Seen | undefined;
  /** Whether the solution has an expression with these values. */
  solutionHas(seen: Seen): boolean;
  /** False if an expression may have run without being seen. */
  readonly seenAll: boolean;
  /** The setup's data that the task or the answer names. */
  readonly given: Readonly<Record<string, Kind>>;
  /** The numbers in the task's text. */
  readonly numbers: readonly number[];
  readonly solutionNumbers: readonly number[];
  isDeclared(name: string): boolean;
}

const RATE = /^(fs|Fs|sr|(sample|sampling)_?(Rate|rate|Frequency)|rate|nyquist)$/;

/** A cell of the learner's, with what a run showed of it. The table of mistakes reads this. */
export class WatchedCell extends Writer {
  private readonly scopes: Scope[];
  private readonly variables = new Map<AnyNode, Variable>();
  private readonly names = new Map<AnyNode, Name[]>();
  private readonly ranNodes = new Set<AnyNode>();

  constructor(
    cell: ParsedCell,
    readonly around: Surroundings,
  ) {
    super(cell);
    const withInner = (scope: Scope): Scope[] => [scope, ...scope.childScopes.flatMap(withInner)];
    this.scopes = withInner(
      analyze(cell.tree, { ecmaVersion: 2022, sourceType: "module", ignoreEval: true }).globalScope,
    );
    for (const variable of this.scopes.flatMap(({ variables }) => variables)) {
      for (const { identifier } of variable.references) this.variables.set(identifier, variable);
    }
    for (const node of cell.nodes.filter((each) => around.seen(each))) {
      for (const each of [node, ...cell.ancestorsOf(node)]) this.ranNodes.add(each);
    }
  }

  seen(node: AnyNode): Seen | undefined {
    return this.around.seen(node);
  }

  /** Whether the run reached a node. A name that is assigned or called has no value of its own to show that. */
  ran(node: AnyNode): boolean {
    const parent = this.cell.parentOf(node);
    return !this.around.seenAll || this.ranNodes.has(node) || (!this.cell.isValue(node) && this.ranNodes.has(parent));
  }

  kindOf(node: AnyNode): Kind | undefined {
    const isArithmetic = node.type === "BinaryExpression" && /^([-*/%^]|\*\*)$/.test(node.operator);
    const looksNumeric = isArithmetic || calleeOf(node).startsWith("Math.") || this.numberOf(node) !== undefined;
    return this.seen(node)?.kind ?? (looksNumeric ? "number" : undefined);
  }

  isNumber(node: AnyNode): boolean {
    return this.cell.isValue(node) && this.kindOf(node) === "number";
  }

  isArray(node: AnyNode): boolean {
    return this.kindOf(node) === "samples" || this.kindOf(node) === "list";
  }

  /** The value of a number as it is written, such as `2` or `-1`. */
  numberOf(node: AnyNode): number | undefined {
    if (node.type === "UnaryExpression" && node.operator === "-")
      return -(this.numberOf(node.argument) ?? NaN) || undefined;
    return node.type === "Literal" && typeof node.value === "number" ? node.value : undefined;
  }

  /** Whether the solution computes the same values somewhere. Names and plain numbers would match by chance. */
  isRight(node: AnyNode): boolean {
    const seen = this.seen(node);
    return !!seen && node.type !== "Literal" && this.around.solutionHas(seen);
  }

  variableOf(identifier: AnyNode): Variable | undefined {
    return this.variables.get(identifier);
  }

  /** The names that the cell uses, and that nothing declares. */
  undeclared(): AnyNode[] {
    const identifiers = this.scopes[0].through.map(({ identifier }) => identifier);
    return identifiers.filter(({ name }) => !this.around.isDeclared(name));
  }

  /** The variables that have a value where `node` stands, the nearest first. */
  namesAt(node: AnyNode): Name[] {
    if (!this.names.has(node)) this.names.set(node, this.findNames(node));
    return this.names.get(node) as Name[];
  }

  private findNames(node: AnyNode): Name[] {
    const open = this.scopes.filter(({ block }) => block.start <= node.start && node.end <= block.end).reverse();
    const names = new Map<string, Name>();
    for (const { name, defs, references } of open.flatMap(({ variables }) => variables)) {
      const [definition] = defs;
      if (!definition || names.has(name) || (definition.type === "Variable" && definition.node.end > node.start))
        continue;
      if (definition.type !== "Variable" && definition.type !== "Parameter") continue;
      const reads = references.filter((reference) => reference.isRead()).map(({ identifier }) => identifier);
      const declarator = definition.node.type === "VariableDeclarator" ? definition.node : undefined;
      const first = declarator?.id.type === "Identifier" && declarator.init ? [declarator.init] : [];
      const seen = [...reads, ...first].map((each) => this.seen(each)).find(Boolean);
      if (!name.startsWith("_")) names.set(name, { name, kind: seen?.kind, seen, unused: reads.length === 0 });
    }
    for (const [name, kind] of Object.entries(this.around.given)) {
      if (!names.has(name)) names.set(name, { name, kind, unused: !this.cell.source.includes(name) });
    }
    return [...names.values()].filter(({ kind }) => kind !== "function");
  }

  numbersAt(node: AnyNode): Name[] {
    return this.namesAt(node).filter(({ kind = "number" }) => kind === "number");
  }

  /** The names for a sampling rate. */
  ratesAt(node: AnyNode): string[] {
    return this.numbersAt(node).flatMap(({ name }) => (RATE.test(name) ? [name] : []));
  }

  isRate(node: AnyNode): boolean {
    return RATE.test(this.cell.textOf(node).replace(/^\w+\./, ""));
  }

  /** A node's text for a sentence, shortened if it is long. */
  quote(node: AnyNode): string {
    const text = this.cell.textOf(node).replace(/\s+/g, " ").replaceAll("`", "'");
    return `\`${text.length > 60 ? `${text.slice(0, 56)} …` : text}\``;
  }
}
