import { type AnyNode, type ImportDeclaration, type Program, parse } from "acorn";
import { full } from "acorn-walk";
import { analyze } from "eslint-scope";
import { transform } from "sucrase";

/** The top-level names that tie a cell to others. */
export interface CellNames {
  readonly declares: readonly string[];
  /** Names that it mentions without declaring them. */
  readonly uses: readonly string[];
  /** Those used names that it assigns to, or plainly alters, as `x[0] = 1` and `x.push(1)` do. */
  readonly changes: readonly string[];
}

/** A cell as JavaScript. It is plain data, so it can be sent to a worker or a sandbox. */
export interface CompiledCell extends CellNames {
  /** An expression for session.ts to evaluate. Its lines are the cell's lines. */
  readonly code: string;
  readonly imports: readonly string[];
}

export class CellSyntaxError extends SyntaxError {
  /** `line` counts from 1, in the cell. */
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

interface Edit {
  start: number;
  end: number;
  text: string;
}

const MUTATORS = new Set("push pop shift unshift splice sort reverse fill copyWithin set add delete clear".split(" "));

// Looking a name up through `with` is slow, so the built-ins of inner loops are bound once for each cell.
const HOT_GLOBALS = ["Math", "Number", "Array", "Float64Array", "Infinity"];

function parseTypeScript(source: string): { script: string; tree: Program } {
  try {
    // An import that this cell does not use may serve a later one.
    const script = transform(source, {
      transforms: ["typescript"],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
    return {
      script,
      tree: parse(script, { ecmaVersion: 2023, sourceType: "module", ranges: true, allowHashBang: false }),
    };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new CellSyntaxError(message.replace(/ \(\d+:\d+\)$/, ""), loc?.line ?? 1);
  }
}

/** A cell's top-level statements as JavaScript, each with the space and comments before it. */
export function statementsOf(source: string): string[] {
  const { script, tree } = parseTypeScript(source);
  return tree.body.map((node, i) => {
    const text = script.slice(tree.body[i - 1]?.end ?? 0, node.end);
    // `export { x }` does nothing in a cell, and cannot stand without its `x`.
    return node.type === "ExportNamedDeclaration" && !node.declaration ? text.replace(/[^\n]/g, "") : text;
  });
}

function bindImport({ specifiers, source }: ImportDeclaration): string {
  const module = `(await $cell.import(${JSON.stringify(source.value)}))`;
  const bindings = specifiers.map((specifier) => {
    const declaration = `const ${specifier.local.name} = ${module}`;
    if (specifier.type === "ImportNamespaceSpecifier") return `${declaration};`;
    if (specifier.type === "ImportDefaultSpecifier") return `${declaration}.default ?? ${module};`;
    const { imported } = specifier;
    return `${declaration}[${JSON.stringify(imported.type === "Identifier" ? imported.name : imported.value)}];`;
  });
  return bindings.join(" ") || `${module};`;
}

/** The `x` of `x`, `x.y[i]` or `[x, y] = …`. */
function rootsOf(node: AnyNode | null): string[] {
  if (node?.type === "Identifier") return [node.name];
  if (node?.type === "MemberExpression") return rootsOf(node.object);
  if (node?.type === "ArrayPattern") return node.elements.flatMap(rootsOf);
  if (node?.type === "ObjectPattern")
    return node.properties.flatMap((p) => rootsOf("value" in p ? p.value : p.argument));
  return [];
}

function changedBy(node: AnyNode): string[] {
  if (node.type === "AssignmentExpression") return rootsOf(node.left);
  if (node.type === "UpdateExpression") return rootsOf(node.argument);
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return [];
  const method = node.callee.property;
  return method.type === "Identifier" && MUTATORS.has(method.name) ? rootsOf(node.callee) : [];
}

/** Applies edits that do not overlap, keeping every line where it was. */
function applyEdits(script: string, edits: Edit[]): string {
  return edits
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((code, { start, end, text }) => {
      const breaks = script.slice(start, end).replace(/[^\n]/g, "");
      return code.slice(0, start) + text + breaks + code.slice(end);
    }, script);
}

/**
 * Strips a cell's types and wraps it so that it behaves as in tslab: its top-level names are shared with other
 * cells and may be declared again, it may import and await, and its last expression is its value.
 */
export function compileCell(source: string): CompiledCell {
  const { script, tree } = parseTypeScript(source);
  const [scope] = analyze(tree, { ecmaVersion: 2022, sourceType: "module" }).globalScope.childScopes;
  const declares = scope.variables.map(({ name }) => name);
  const uses = [...new Set(scope.through.map(({ identifier }) => identifier.name))];
  const changed = new Set<string>();
  const imports = new Set<string>();
  const hoisted: string[] = [];
  const edits: Edit[] = [];

  full(tree, (node) => {
    const { start, end } = node;
    for (const name of changedBy(node)) changed.add(name);
    if (node.type === "ImportDeclaration") {
      imports.add(String(node.source.value));
      hoisted.push(bindImport(node));
      edits.push({ start, end, text: ";" });
    } else if (node.type === "ImportExpression") {
      if (node.source.type === "Literal") imports.add(String(node.source.value));
      edits.push({ start, end: start + "import".length, text: "$cell.import" });
    } else if (node.type === "ExportNamedDeclaration") {
      edits.push({ start, end: node.declaration?.start ?? end, text: ";" });
    } else if (node.type === "ExportDefaultDeclaration" || node.type === "ExportAllDeclaration") {
      const line = script.slice(0, start).split("\n").length;
      throw new CellSyntaxError("A cell shares all its top-level names, so it needs no such export.", line);
    }
  });

  const last = tree.body.findLast(({ type }) => type !== "EmptyStatement");
  if (last?.type === "ExpressionStatement") {
    // The box keeps a promise from being awaited on its way out.
    const end = script[last.end - 1] === ";" ? last.end - 1 : last.end;
    edits.push({ start: last.start, end: last.start, text: ";return { value: (" }, { start: end, end, text: ") }" });
  }

  const accessors = declares.map((name) => `["${name}", () => ${name}, ($value) => { ${name} = $value; }]`);
  const hot = HOT_GLOBALS.filter((name) => uses.includes(name)).map((name) => `const ${name} = $cell.get("${name}");`);
  const opening = `"use strict"; ${hot.join(" ")} $cell.declare([${accessors.join(", ")}]); ${hoisted.join(" ")}`;
  const code = `(function ($scope) { with ($scope) return async function ($cell) { ${opening} ${applyEdits(script, edits)}\n}; })`;
  return { code, declares, uses, changes: uses.filter((name) => changed.has(name)), imports: [...imports] };
}
