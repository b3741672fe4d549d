// The JavaScript that tslab makes of a cell, with a way back to the cell's own lines.
import { SourceMap } from "node:module";
import type TypeScript from "@tslab/typescript-for-tslab";
import { isEarlierCellsFile, ts } from "./tslab.js";

/** Gives the cell's line for a line and column of its JavaScript. All count from 1. */
export type LineFinder = (line: number, column: number) => number | undefined;

/**
 * tslab turns each mention of an earlier cell's `x` into `exports.x`. It misses the shorthand `{ x }`, and it wrongly
 * turns the key in `const { x: y } = …`. This pass runs first, and spells both out.
 */
export function spellOutNames(checker: TypeScript.TypeChecker): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  const make = ts.factory;
  const isEarlier = (symbol?: TypeScript.Symbol): boolean =>
    symbol?.declarations?.some((node) => isEarlierCellsFile(node.getSourceFile().fileName)) ?? false;
  return (context) => {
    const visit = (original: TypeScript.Node): TypeScript.Node => {
      const node = ts.visitEachChild(original, visit, context);
      if (ts.isShorthandPropertyAssignment(node) && isEarlier(checker.getShorthandAssignmentValueSymbol(original))) {
        const value = make.createPropertyAccessExpression(make.createIdentifier("exports"), node.name.text);
        const fallback = node.objectAssignmentInitializer;
        return make.createPropertyAssignment(node.name.text, fallback ? make.createAssignment(value, fallback) : value);
      }
      const { parent } = original;
      if (!ts.isIdentifier(node) || !parent) return node;
      const isKey = ts.isBindingElement(parent)
        ? parent.propertyName === node
        : ts.isPropertyAssignment(parent) && parent.name === node;
      return isKey ? make.createIdentifier(node.text) : node;
    };
    return (file) => visit(file) as TypeScript.SourceFile;
  };
}

export function toCommonJs(code: string): { code: string; map: string } {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    esModuleInterop: true,
    sourceMap: true,
  };
  const { outputText, sourceMapText } = ts.transpileModule(code, { fileName: "cell.js", compilerOptions });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText as string };
}

/**
 * tslab shares a cell's names by exporting them, which copies each at every assignment, through a slow proxy.
 * This hands scope.ts a reader and a writer for each in place of the export, and moves no line.
 */
export function shareNames(code: string): string {
  const exported = /^export \{ (.*) \};\s*(\/\/# sourceMappingURL=.*)?$(?![\s\S])/m.exec(code);
  if (!exported) return code;
  const bindings = exported[1]
    .split(", ")
    .map((name) => `["${name}", () => ${name}, ($value) => { ${name} = $value; }]`);
  return `__tslab__.declare([${bindings.join(", ")}]); ${code.slice(0, exported.index)}export {};`;
}

/** Follows the source maps of the passes, from the last to the first. */
export function lineFinder(maps: readonly string[]): LineFinder {
  return (line, column) => {
    let place = [line - 1, column - 1];
    for (const map of maps) {
      const entry = new SourceMap(JSON.parse(map)).findEntry(place[0], place[1]);
      if (!("originalLine" in entry)) return undefined;
      place = [entry.originalLine, entry.originalColumn];
    }
    return place[0]; // tslab puts one line of its own above the cell's
  };
}
