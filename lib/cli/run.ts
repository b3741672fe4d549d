import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { UserError } from "../course/user-error.js";
import type { CellError } from "../kernel/run-notebook.js";
import { addCommand, wholeNumber } from "./command.js";
import { showProgress } from "./progress.js";

interface Options {
  out?: string;
  allowErrors?: boolean;
  timeout: number;
}

function describe({ position, cell, error }: CellError): string {
  const lines = error.traceback.join("\n").replace(/^/gm, "  ");
  return `Cell ${position}${cell.id ? ` (${cell.id})` : ""}:\n${lines}`;
}

async function run(file: string, { out, allowErrors, timeout }: Options): Promise<void> {
  const { readNotebook, writeNotebook } = await import("../course/notebook.js");
  const { runNotebook } = await import("../kernel/run-notebook.js");
  if (statSync(file).isDirectory()) throw new UserError(`"${file}" is a folder. Name one notebook in it.`);
  const { notebook, errors, stoppedBy } = await runNotebook(readNotebook(readFileSync(file, "utf8"), file), {
    folder: dirname(resolve(file)),
    allowErrors,
    timeout,
    onProgress: showProgress("Running"),
  });
  if (out) {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, writeNotebook(notebook));
  }
  for (const error of errors) if (error !== stoppedBy) console.log(describe(error));
  if (stoppedBy) throw new UserError(`${file} stopped at an error. ${describe(stoppedBy)}`);
  const ran = notebook.cells.filter(({ execution_count }) => execution_count).length;
  const result = errors.length === 0 ? "with no error" : `of which ${errors.length} failed`;
  console.log(`Ran ${ran} ${ran === 1 ? "cell" : "cells"}, ${result}.${out ? ` Wrote ${out}` : ""}`);
}

export function addRunCommand(program: Command): void {
  addCommand(program, "run", "execute a notebook on the kernel, with no Python", [
    "passband run notebooks/14-remez.ipynb --out executed.ipynb",
  ])
    .argument("<notebook>", "an .ipynb file, which is left as it is")
    .option("--out <file>", "write the notebook, with its new outputs, to FILE")
    .option("--allow-errors", "go on after any error, and not only in cells tagged raises-exception")
    .option("--timeout <seconds>", "stop a cell that takes longer; 0 is no limit", wholeNumber(0, 86_400), 600)
    .action(run);
}
