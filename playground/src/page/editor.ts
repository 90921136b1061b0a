// What the three editors share.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, type Language, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars } from "@codemirror/view";
import { drawSelection, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Problem, Span } from "../jobs.js";
import { byId, element, shortened, withCode } from "./dom.js";

export type EditorName = Problem["editor"];

/** An editor takes in a paste on the page's own thread. */
const LONGEST_PASTE = 2_000_000;

/** Tab is left to move the focus, so that no editor traps the keyboard. */
export function createEditor(name: EditorName, language: Language, extensions: Extension): EditorView {
  return new EditorView({
    parent: byId(name),
    extensions: [
      language,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      highlightSpecialChars(),
      drawSelection(),
      keymap.of(defaultKeymap),
      EditorView.contentAttributes.of({ "aria-label": byId(`${name}-title`).textContent }),
      extensions,
    ],
  });
}

export function editable(name: EditorName, onChange: (text: string) => void): Extension {
  const refuseHugePaste = ({ clipboardData }: ClipboardEvent, editor: EditorView): boolean => {
    if ((clipboardData?.getData("text/plain").length ?? 0) <= LONGEST_PASTE) return false;
    const message = `it has more than ${LONGEST_PASTE.toLocaleString("en")} characters. Use the command instead.`;
    showProblem(name, editor, { title: "Not pasted", message, editor: name });
    return true;
  };
  return [
    EditorView.domEventHandlers({ paste: refuseHugePaste }),
    history(),
    keymap.of(historyKeymap),
    bracketMatching(),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
  ];
}

export function setText(editor: EditorView, text: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text }, scrollIntoView: false });
}

/** Scrolls the editor alone. CodeMirror's own way would also scroll the page, away from where the user is. */
export function reveal(editor: EditorView, offset: number): void {
  const { top, bottom } = editor.lineBlockAt(offset);
  const { scrollDOM, documentPadding } = editor;
  const lowest = bottom + documentPadding.top + documentPadding.bottom - scrollDOM.clientHeight;
  scrollDOM.scrollTop = Math.min(top, Math.max(scrollDOM.scrollTop, lowest));
}

export interface Marks {
  extension: Extension;
  show(editor: EditorView, spans: readonly Span[]): void;
}

/** A set of decorated spans, which follow edits until they are replaced. */
export function marks(decorate: (span: Span) => Decoration): Marks {
  const replace = StateEffect.define<DecorationSet>();
  return {
    extension: StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (set, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? set.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    }),
    show(editor, spans): void {
      const ranges = spans.map((span) => decorate(span).range(span.start, span.end));
      editor.dispatch({ effects: replace.of(Decoration.set(ranges, true)) });
    },
  };
}

/** Columns count code points. */
function offsetAt(text: Text, { line, column }: NonNullable<Problem["position"]>): number {
  const { from, to, text: chars } = text.line(Math.min(line, text.lines));
  let offset = 0;
  for (let passed = 1; passed < column; passed++) offset += (chars.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return Math.min(from + offset, to);
}

/** Underlines the problem's place, and words it below the editor. With no problem, clears both. */
export function showProblem(name: EditorName, editor: EditorView, problem: Problem | undefined): void {
  const bar = byId(`${name}-problem`);
  if (problem === undefined && !bar.hasChildNodes()) return;
  editor.dispatch(setDiagnostics(editor.state, []));
  bar.replaceChildren();
  if (problem === undefined) return;

  const { title, position } = problem;
  const message = shortened(problem.message, 2000);
  const shown = element("p", { className: "problem" }, element("strong", {}, title));
  if (position) {
    const { doc } = editor.state;
    const from = offsetAt(doc, position);
    const to = from + (/^([@#]?[\w'-]+|\S)/u.exec(doc.sliceString(from, from + 80))?.[0].length ?? 0);
    editor.dispatch(setDiagnostics(editor.state, [{ from, to, message, severity: "error" }]));
    const onclick = (): void => {
      editor.dispatch({ selection: { anchor: offsetAt(editor.state.doc, position) }, scrollIntoView: true });
      editor.focus();
    };
    shown.append(" at ", element("button", { className: "link", onclick }, `${position.line}:${position.column}`));
  }
  shown.append(": ", ...withCode(message));
  bar.append(shown);
  // The bar may have covered the line that is being typed.
  if (editor.hasFocus) reveal(editor, editor.state.selection.main.head);
}
