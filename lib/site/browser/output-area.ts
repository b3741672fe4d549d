import type { Output } from "../../course/outputs.js";
import { outputMarkup } from "../shared/outputs.js";
import { markScrollers } from "./dom.js";
import { publishInPage, releaseFigures, watchFigures } from "./figures.js";

/** Replaces an element's outputs with those of one run. The old ones stay until the first new one is there. */
export class OutputArea {
  private isFresh = false;

  constructor(private readonly element: HTMLElement) {}

  add(output: Output): void {
    this.clearOnce();
    const last = this.element.lastElementChild;
    if (output.output_type === "stream" && last?.matches(`.text.${output.name}`)) {
      last.append(output.text);
      return;
    }
    const template = document.createElement("template");
    template.innerHTML = outputMarkup(output, publishInPage).text;
    const added = document.adoptNode(template.content);
    watchFigures(added);
    this.element.append(added);
  }

  finish(): void {
    this.clearOnce();
    markScrollers(this.element);
  }

  private clearOnce(): void {
    if (this.isFresh) return;
    this.isFresh = true;
    releaseFigures(this.element);
    this.element.replaceChildren();
  }
}
