import { CellSyntaxError, type CompiledCell, compileCell } from "../course/compile.js";
import type { Exercise } from "../course/lesson.js";
import { GIVEN, HIDDEN_BEGINS, type Host, TIMED_OUT } from "./host.js";
import type { ReadCell } from "./select-cells.js";
import type { Job } from "./verdict.js";

const compilations = new Map<string, CompiledCell | CellSyntaxError>();

/** Call it between jobs. */
export function forgetOldCells(): void {
  if (compilations.size > 2000) compilations.clear();
}

/** Compiles code of the lesson's, or of the judge's own. */
export function compiled(source: string): CompiledCell {
  if (!compilations.has(source)) compilations.set(source, compileCell(source));
  return compilations.get(source) as CompiledCell;
}

/** Compiling is under the time limit too: some nestings take a parser exponentially long. */
function compileSubmitted(source: string, host: Host): CompiledCell | CellSyntaxError {
  const result = host.limited(() => {
    try {
      return compileCell(source);
    } catch (error) {
      return error instanceof CellSyntaxError ? error : new CellSyntaxError("It is nested too deeply.", 1);
    }
  });
  return result === TIMED_OUT ? new CellSyntaxError("It takes too long to read.", 1) : result;
}

export function compileAll({ cells, fatal = [] }: Job, host: Host): ReadCell[] {
  const read = cells
    .filter(({ number }) => !fatal.includes(number))
    .map((cell): ReadCell => {
      if (!compilations.has(cell.source)) {
        host.announce(cell.number);
        compilations.set(cell.source, compileSubmitted(cell.source, host));
      }
      const result = compilations.get(cell.source);
      return result instanceof CellSyntaxError ? { ...cell, syntaxError: result } : { ...cell, compiled: result };
    });
  host.announce(null);
  return read;
}

/** A compiled cell that gives the setup's names their values back, after another cell has declared them. */
export function givenAgain(names: readonly string[]): string {
  return compiled(`let { ${names.join(", ")} } = ${GIVEN};`).code;
}

/** Both checks in one function, each line of the visible one where it was. */
export function checksSource({ check, hidden }: Exercise): string {
  return `await (async () => { ${check.source}\n;${HIDDEN_BEGINS}(); { ${hidden?.source ?? ""}\n} })();`;
}
