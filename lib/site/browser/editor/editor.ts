import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript, typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, tooltips } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { complete, libraryHelp, loadApi } from "./library-help.js";

interface EditorOptions {
  readonly text: string;
  /** What a screen reader calls it. */
  readonly label: string;
  codeAbove(): string;
  onEdit(text: string): void;
  onRun(): void;
}

export interface Editor {
  setText(text: string): void;
  markError(line: number | undefined, message: string): void;
  focus(): void;
}

/** Marks a change that came from storage, and need not be saved again. */
const fromOutside = Annotation.define<boolean>();

/** Puts an editor in place of the listing in `parent`. Tab is left to move the focus, as everywhere on the page. */
export function createEditor(parent: HTMLElement, { text, label, codeAbove, onEdit, onRun }: EditorOptions): Editor {
  const run = (): boolean => {
    onRun();
    return true;
  };
  const view = new EditorView({
    doc: text,
    extensions: [
      keymap.of([
        { key: "Shift-Enter", run },
        { key: "Mod-Enter", run },
        { key: "Tab", run: acceptCompletion },
      ]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      [lineNumbers(), history(), indentOnInput(), bracketMatching(), closeBrackets()],
      [javascript({ typescript: true }), syntaxHighlighting(classHighlighter), EditorView.lineWrapping],
      [
        autocompletion({ icons: false }),
        typescriptLanguage.data.of({ autocomplete: (context: CompletionContext) => complete(context, codeAbove()) }),
        libraryHelp,
      ],
      tooltips({ position: "fixed" }),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.domEventObservers({ focus: () => void loadApi() }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((one) => one.annotation(fromOutside))) onEdit(state.doc.toString());
      }),
    ],
  });
  parent.replaceChildren(view.dom);

  return {
    setText(insert: string): void {
      if (insert === view.state.doc.toString()) return;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations: fromOutside.of(true) });
    },
    markError(number: number | undefined, message: string): void {
      const lines = number ? [view.state.doc.line(Math.min(number, view.state.doc.lines))] : [];
      const marks = lines.map(({ from, to, text }) => ({
        from: from + text.search(/\S|$/),
        to,
        severity: "error" as const,
        message,
      }));
      view.dispatch(setDiagnostics(view.state, marks));
    },
    focus: () => view.focus(),
  };
}
