import type { Output } from "../../../course/outputs.js";
import { find } from "../dom.js";
import type { Cell } from "./cell.js";
import { setUpExplorers } from "./explorers.js";
import { type Bench, makeRunnable, programOf } from "./running.js";

/** Brings a cell's stored explorers to life. They were made by the lesson's own code, whatever has been edited since. */
export function wakeStored(bench: Bench, cell: Cell): void {
  const outputs = find(".outputs", cell.element);
  if (!outputs.querySelector(".explorer")) return;
  const program = programOf(bench, cell).map((one) => ({ ...one, source: one.original }));
  setUpExplorers(outputs, program, bench.engine);
}

export function setUpExample(bench: Bench, cell: Cell): void {
  let shownSource = cell.original.source;
  cell.onChange = (): void => {
    cell.element.classList.toggle("stale", cell.source !== shownSource);
  };
  makeRunnable(bench, cell, async (program, listener) => {
    shownSource = cell.source;
    cell.onChange();
    cell.element.classList.remove("silent");
    let hasOutput = false;
    const onOutput = (output: Output): void => {
      hasOutput = true;
      listener.onOutput?.(output);
    };
    const { failure } = await bench.engine.call("run", [program], { ...listener, onOutput });
    cell.element.classList.toggle("silent", !failure && !hasOutput);
    const culprit = bench.cells.find(({ original }) => original.id === failure?.cell);
    if (!failure || !culprit) return;
    culprit.markError(failure.line, failure.message);
    if (culprit === cell) return;
    const [opening] = culprit.source.trim().split("\n");
    const traceback = [`This cell needs the earlier one that begins “${opening}”, which failed:`, failure.message];
    listener.onOutput?.({ output_type: "error", ename: "Error", evalue: failure.message, traceback });
  });
}
