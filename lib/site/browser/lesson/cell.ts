import type { PageCell } from "../../shared/cells.js";
import type { EditedCell } from "../../worker/program.js";
import { find, onAction, whenNear } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Work } from "../saved-work.js";
import { work } from "../work.js";

/** A cell's text: in its editor and in storage alike. */
export class Cell {
  readonly element: HTMLElement;
  /** Set by whoever gives the cell its behaviour. */
  onRun: () => void = () => {};
  onChange: () => void = () => {};
  private editor?: Promise<Pick<Editor, "setText"> & Partial<Editor>>;

  /** `key` is where its work is saved. */
  constructor(
    readonly original: PageCell,
    readonly key: string,
    private readonly above: readonly Cell[],
  ) {
    this.element = find(`[data-cell="${CSS.escape(original.id)}"]`);
    if (original.role === "setup") return;
    whenNear(this.element, 600, () => this.mount());
    onAction("reset", this.element, async () => {
      this.save({ source: undefined });
      await this.refresh(); // as an edit, so that it can be undone
      (await this.editor)?.focus?.();
      if (original.role === "example") this.onRun();
    });
  }

  get saved(): Work {
    return work.get(this.key);
  }

  get source(): string {
    return this.saved.source ?? this.original.source;
  }

  get isEdited(): boolean {
    return this.source !== this.original.source;
  }

  get asEdited(): EditedCell {
    return { ...this.original, source: this.source, original: this.original.source };
  }

  save(change: Work): void {
    work.update(this.key, change);
    this.showState();
  }

  /** Shows what storage holds now. */
  async refresh(): Promise<void> {
    this.showState();
    if (this.isEdited || this.editor) (await this.mount()).setText(this.source);
  }

  /** Points at a line, or at none. */
  async markError(line?: number, message = ""): Promise<void> {
    if (this.original.role !== "setup" && (line || this.editor)) (await this.mount()).markError?.(line, message);
  }

  private showState(): void {
    this.element.querySelector('[data-action="reset"]')?.toggleAttribute("hidden", !this.isEdited);
    this.onChange();
  }

  private mount(): NonNullable<Cell["editor"]> {
    const onEdit = (text: string): void => this.save({ source: text === this.original.source ? undefined : text });
    const area = this.element.querySelector("textarea");
    if (area && !this.editor) {
      area.addEventListener("input", () => onEdit(area.value));
      this.editor = Promise.resolve({
        setText: (text: string) => area.value !== text && Object.assign(area, { value: text }),
      });
    }
    this.editor ??= import("../editor/editor.js").then(({ createEditor }) =>
      createEditor(find(".source", this.element), {
        text: this.source,
        label: this.original.role === "answer" ? "Your answer" : "Code of this example",
        codeAbove: () => this.above.map(({ source }) => source).join("\n"),
        onEdit,
        onRun: () => this.onRun(),
      }),
    );
    return this.editor;
  }
}
