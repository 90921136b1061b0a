// What the three editors share.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, type Language, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars } from "@codemirror/view";
import { drawSelection, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Problem, Span } from "../jobs.js";
import { byId, element, shortened, withCode } from "./dom.js";

export type EditorName = Problem["editor"];

/** An editor takes in a paste on the page's own thread. */
const LONGEST_PASTE = 2_000_000;
const MOST_PROBLEMS = 50;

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
    showProblems(name, editor, [{ title: "Not pasted", message, editor: name }]);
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

/** Underlines each problem's place, and words it below the editor. With none, clears both. */
export function showProblems(name: EditorName, editor: EditorView, problems: readonly Problem[]): void {
  const bar = byId(`${name}-problem`);
  if (problems.length === 0 && !bar.hasChildNodes()) return;
  const shown = problems.slice(0, MOST_PROBLEMS).map((one) => ({ ...one, message: shortened(one.message, 2000) }));
  const diagnostics = shown.flatMap((problem) => diagnosticOf(editor.state.doc, problem) ?? []);
  editor.dispatch(setDiagnostics(editor.state, diagnostics));
  bar.replaceChildren(...shown.map((problem) => paragraphOf(editor, problem)));
  // The bar may have covered the line that is being typed.
  if (editor.hasFocus && shown.length > 0) reveal(editor, editor.state.selection.main.head);
}

function diagnosticOf(text: Text, { position, message, isWarning }: Problem): Diagnostic | undefined {
  if (position === undefined) return undefined;
  const from = offsetAt(text, position);
  const to = from + (/^([@#]?[\w'-]+|\S)/u.exec(text.sliceString(from, from + 80))?.[0].length ?? 0);
  return { from, to, message, severity: isWarning ? "warning" : "error" };
}

function paragraphOf(editor: EditorView, { title, position, message, isWarning }: Problem): HTMLElement {
  const paragraph = element("p", { className: isWarning ? "problem mild" : "problem" }, element("strong", {}, title));
  if (position) {
    const onclick = (): void => {
      editor.dispatch({ selection: { anchor: offsetAt(editor.state.doc, position) }, scrollIntoView: true });
      editor.focus();
    };
    paragraph.append(" at ", element("button", { className: "link", onclick }, `${position.line}:${position.column}`));
  }
  paragraph.append(": ", ...withCode(message));
  return paragraph;
}
