import type { Executor } from "tslab/dist/executor.js";
import type { ErrorOutput } from "../course/outputs.js";
import { type CompiledCell, type Compiler, createCompiler } from "./compiler.js";
import { provideLibrary } from "./imports.js";
import { Scope } from "./scope.js";
import { describeDiagnostics, describeThrow, type RanCell } from "./tracebacks.js";
import { createExecutor } from "./tslab.js";

type Outcome = { value: unknown } | { error: ErrorOutput };

/** Runs cells on tslab's executor, and gives back what it would only print: the last value, or the error. */
export class Cells {
  readonly executor: Executor;
  readonly #scope = new Scope();
  readonly #ran = new Map<number, RanCell>();
  #count = 0;
  /** The types of everything declared so far. tslab's own record forgets a cell that throws. */
  #declarations = "";
  #compiled?: CompiledCell;
  #thrown: unknown;

  constructor() {
    Object.assign(globalThis, provideLibrary());
    const converter = this.#remembering(createCompiler());
    const converters = { node: converter, browser: converter, close: converter.close };
    this.executor = createExecutor(process.cwd(), converters, {
      log: () => {},
      error: (thrown) => {
        this.#thrown = thrown;
      },
    });
    Object.assign(Reflect.get(globalThis, "__tslab__"), { exports: this.#scope.names, declare: this.#scope.declare });
  }

  async run(source: string, count: number): Promise<Outcome> {
    this.#count = count;
    this.#compiled = undefined;
    const succeeded = await this.executor.execute(source);
    const { diagnostics = [], lastExpressionVar } = (this.#compiled as CompiledCell | undefined) ?? {};
    if (diagnostics.length > 0) return { error: describeDiagnostics(diagnostics, source) };
    this.#scope.settle(succeeded ? undefined : { thrown: this.#thrown });
    if (!succeeded) return { error: this.describe(this.#thrown) };
    return { value: lastExpressionVar && this.#scope.take(lastExpressionVar) };
  }

  describe(thrown: unknown): ErrorOutput {
    return describeThrow(thrown, this.#ran, this.#count);
  }

  #remembering(compiler: Compiler): Compiler {
    const convert = (_: string, source: string): CompiledCell => {
      const cell = compiler.convert(this.#declarations, source);
      this.#compiled = cell;
      if (cell.diagnostics.length > 0) return cell;
      this.#declarations = cell.declOutput ?? "";
      // The frame of tslab's own wrapper lies past the last line.
      const length = cell.output?.trimEnd().split("\n").length ?? 0;
      this.#ran.set(this.#count, {
        source,
        findLine: (line, column) => (line > length ? undefined : cell.findLine(line, column)),
      });
      return { ...cell, output: `${cell.output}\n//# sourceURL=cell-${this.#count}` };
    };
    return {
      ...compiler,
      convert,
      complete: (_, source, position) => compiler.complete(this.#declarations, source, position),
      inspect: (_, source, position) => compiler.inspect(this.#declarations, source, position),
    };
  }
}
