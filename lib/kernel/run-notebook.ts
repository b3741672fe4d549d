import type { Notebook, NotebookCell } from "../course/notebook.js";
import type { ErrorOutput } from "../course/outputs.js";
import { UserError } from "../course/user-error.js";
import { KernelClient } from "./client.js";

interface RunOptions {
  /** The kernel's working folder, from which relative imports start. The default is the current one. */
  folder?: string;
  /** Goes on after any error, and not only in cells tagged `raises-exception`. */
  allowErrors?: boolean;
  /** Seconds that one cell may take. */
  timeout?: number;
  /** Told how many code cells are done: before each, and at the end. */
  onProgress?(done: number, total: number): void;
}

export interface CellError {
  /** The cell's place among all the notebook's cells, from 1. */
  position: number;
  cell: NotebookCell;
  error: ErrorOutput;
  /** Whether the cell is tagged `raises-exception`. */
  expected: boolean;
}

interface NotebookRun {
  /** A copy of the notebook with the new outputs. Cells that were not reached have none. */
  notebook: Notebook;
  errors: CellError[];
  /** The error that ended the run early, if one did. */
  stoppedBy?: CellError;
}

/** How long an interrupted cell gets to stop before its kernel is given up. */
const GRACE_MS = 20_000;

/** Runs a cell and stores its outputs. `fatal` says that the kernel cannot go on. */
async function runCell(
  kernel: KernelClient,
  cell: NotebookCell,
  timeout?: number,
): Promise<{ error?: ErrorOutput; fatal?: boolean }> {
  let late = false;
  const interrupt = (): void => {
    late = true;
    kernel.interrupt();
    timers.push(setTimeout(interrupt, 1000)); // a signal that comes while the cell is compiled is lost
  };
  const timers: NodeJS.Timeout[] = timeout
    ? [setTimeout(interrupt, timeout * 1000), setTimeout(() => kernel.close(), timeout * 1000 + GRACE_MS)]
    : [];
  const failure = (ename: string, evalue: string): ErrorOutput => ({
    output_type: "error",
    ename,
    evalue,
    traceback: [`${ename}: ${evalue}`],
  });
  const tooLong = failure("Timeout", `The cell was stopped after ${timeout} s.`);
  try {
    const { reply, outputs } = await kernel.execute(cell.source);
    cell.execution_count = reply.execution_count as number;
    cell.outputs = outputs.map((output) => (late && output.output_type === "error" ? tooLong : output));
    return { error: cell.outputs.findLast((output) => output.output_type === "error") };
  } catch (thrown) {
    if (!(thrown instanceof UserError)) throw thrown;
    const error = late ? tooLong : failure("KernelDied", thrown.message);
    cell.outputs = [error];
    return { error, fatal: true };
  } finally {
    timers.forEach(clearTimeout);
  }
}

/** Executes a notebook's code cells in order, on a new kernel. */
export async function runNotebook(original: Notebook, options: RunOptions = {}): Promise<NotebookRun> {
  const { folder = process.cwd(), allowErrors = false, timeout, onProgress } = options;
  const cells = original.cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell,
  );
  const runnable = cells.filter(({ cell_type, source }) => cell_type === "code" && source.trim() !== "");
  const run: NotebookRun = { notebook: { ...original, cells }, errors: [] };
  const kernel = await KernelClient.start(folder);
  try {
    for (const [done, cell] of runnable.entries()) {
      onProgress?.(done, runnable.length);
      const { error, fatal } = await runCell(kernel, cell, timeout);
      if (!error) continue;
      const { tags } = cell.metadata;
      const expected = Array.isArray(tags) && tags.includes("raises-exception");
      const failure = { position: cells.indexOf(cell) + 1, cell, error, expected };
      run.errors.push(failure);
      if (fatal || !(expected || allowErrors)) return { ...run, stoppedBy: failure };
    }
    return run;
  } finally {
    onProgress?.(runnable.length, runnable.length);
    await kernel.close();
  }
}
