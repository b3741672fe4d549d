import type { CompiledCell } from "./compile.js";

interface SessionOptions {
  /** Names that every cell starts with, such as the library's and `console`. */
  globals: object;
  /** What cells may import, each loaded when first asked for. */
  modules?: Record<string, () => unknown>;
  /** Evaluates an expression so that stack traces call it `file`. The default is this realm's `eval`. */
  evaluate?: (code: string, file: string) => unknown;
}

/** Cells that share one top level. */
export interface Session {
  /** Gives the value of the cell's last expression, boxed, or throws what the cell throws. */
  run(cell: Pick<CompiledCell, "code">, file?: string): Promise<{ value: unknown }>;
  get(name: string): unknown;
  has(name: string): boolean;
}

type Binding = [name: string, read: () => unknown, write: (value: unknown) => void];

interface CellHost {
  declare(bindings: Binding[]): void;
  get(name: string): unknown;
  import(name: string): Promise<unknown>;
}

const topLevels = new WeakSet<object>();

/** Cells find their shared names through `with`, so a function that is called by such a name gets them all as `this`. */
export function isTopLevel(value: unknown): boolean {
  return topLevels.has(value as object);
}

function evaluateHere(code: string, file: string): unknown {
  // biome-ignore lint/security/noGlobalEval lint/complexity/noCommaOperator: running the learner's cell is the point.
  return (0, eval)(`${code}\n//# sourceURL=${file}`);
}

export function createSession({ globals, modules = {}, evaluate = evaluateHere }: SessionOptions): Session {
  const scope: Record<string, unknown> = Object.assign(Object.create(null), globals);
  topLevels.add(scope);
  const get = (name: string): unknown => (name in scope ? scope : (globalThis as Record<string, unknown>))[name];

  async function load(name: string): Promise<unknown> {
    if (Object.hasOwn(modules, name)) return modules[name]();
    const known = Object.keys(modules).join(" and ") || "nothing";
    throw new Error(`Cannot import "${name}": here a cell can import only ${known}. Put the code in a cell instead.`);
  }

  async function run({ code }: Pick<CompiledCell, "code">, file = "cell"): Promise<{ value: unknown }> {
    let declared: Binding[] = [];
    const declare = (bindings: Binding[]): void => {
      declared = bindings;
      for (const [name, read, write] of bindings) {
        Object.defineProperty(scope, name, { get: read, set: write, configurable: true });
      }
    };
    const open = evaluate(code, file) as (scope: object) => (host: CellHost) => Promise<{ value: unknown } | undefined>;
    try {
      const body = open(scope);
      return (await body({ declare, get, import: load })) ?? { value: undefined };
    } catch (error) {
      // A name whose declaration was never reached exists all the same, with no value, as in the kernel.
      for (const [name, read] of declared) {
        try {
          read();
        } catch {
          Object.defineProperty(scope, name, { value: undefined, writable: true, configurable: true });
        }
      }
      throw error;
    }
  }

  return { run, get, has: (name) => name in scope };
}

/** The line, from 1, of the innermost frame of `error`'s stack that lies in `file`. */
export function lineOfError(error: unknown, file: string): number | undefined {
  const stack = (error as Error | undefined)?.stack;
  if (typeof stack !== "string") return undefined;
  for (const [, name, line] of stack.matchAll(/[\s(@]([^\s(@]+):(\d+):\d+\)?$/gm)) {
    if (name === file) return Number(line);
  }
  return undefined;
}
