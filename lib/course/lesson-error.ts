import { CellSyntaxError, type CompiledCell, compileCell } from "./compile.js";
import type { Passage } from "./lesson.js";
import { UserError } from "./user-error.js";

/** A fault in a lesson, reported as `file:line: message` so that editors can jump to it. */
export class LessonError extends UserError {
  constructor(file: string, line: number, message: string) {
    super(`${file}:${line}: ${message}`);
  }
}

/** Compiles a lesson's code, giving a syntax error its place in the lesson's file. */
export function compilePassage(file: string, { source, line }: Passage): CompiledCell {
  try {
    return compileCell(source);
  } catch (error) {
    if (!(error instanceof CellSyntaxError)) throw error;
    throw new LessonError(file, line + error.line - 1, `syntax error: ${error.message}`);
  }
}
