import { Change, unifiedMergeView } from "@codemirror/merge";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { smallEdits } from "../../../src/core/ranges/edits.js";
import type { Choice, Explanation, Setup } from "../jobs.js";
import { nickel } from "../languages/nickel.js";
import { byId, element, span } from "./dom.js";
import { createEditor, marks, reveal, setText } from "./editor.js";

/** A diff is drawn on the page's own thread. */
const LONGEST_DIFFED_TEXT = 200_000;

/** Stands for a gap that holds no white space, or only a line break. */
class EmptyGap extends WidgetType {
  override toDOM(): HTMLElement {
    return span("empty-gap");
  }
}

/** The formatter's own diff, which pairs the tokens and so marks only what it moved. */
function changesBetween(before: string, after: string): Change[] {
  let shift = 0;
  return smallEdits(before, after).map(({ start, end, text }) => {
    const change = new Change(start, end, start + shift, start + shift + text.length);
    shift += text.length - (end - start);
    return change;
  });
}

function diffFrom(original: string): Extension {
  return unifiedMergeView({ original, mergeControls: false, diffConfig: { override: changesBetween } });
}

export class OutputPane {
  readonly editor: EditorView;
  private readonly diff = new Compartment();
  private readonly gap = marks(({ start, end }) =>
    start === end ? Decoration.widget({ widget: new EmptyGap() }) : Decoration.mark({ class: "gap" }),
  );
  private hint = "";

  constructor(
    onCursor: (offset: number) => void,
    private readonly onRule: (name: string) => void,
    private readonly onChoice: (choice: Choice, offset: number) => void,
  ) {
    this.editor = createEditor("output", nickel, [
      EditorState.readOnly.of(true),
      // It has a cursor, but a phone should not open its keyboard for it.
      EditorView.contentAttributes.of({ inputmode: "none" }),
      EditorView.updateListener.of(({ selectionSet, state }) => selectionSet && onCursor(state.selection.main.head)),
      this.diff.of([]),
      this.gap.extension,
    ]);
  }

  /** Shows `output` as a diff from `original`, if that is given. */
  show(output: string, original: string | undefined, lineWidth: Setup["lineWidth"]): void {
    const { editor } = this;
    const isDiffed = original !== undefined && Math.max(original.length, output.length) <= LONGEST_DIFFED_TEXT;
    const { scrollTop } = editor.scrollDOM;
    editor.dispatch({ effects: this.diff.reconfigure([]) });
    setText(editor, output);
    if (isDiffed) editor.dispatch({ effects: this.diff.reconfigure(diffFrom(original)) });
    editor.scrollDOM.scrollTop = scrollTop;
    editor.dom.style.setProperty("--ruler", lineWidth === "off" ? "-9ch" : `${lineWidth}ch`);

    this.hint = "Click on any space above to change it. The rule is written for you.";
    if (original === output) this.hint = `No difference. ${this.hint}`;
    else if (original !== undefined && !isDiffed) this.hint = "This text is too large to be shown as a diff.";
    this.explain(undefined);
  }

  explain(explanation: Explanation | undefined): void {
    const box = byId("explanation");
    this.gap.show(this.editor, explanation ? [explanation.gap] : []);
    if (explanation === undefined) {
      // A screen reader would read it out again at each key.
      if (box.textContent !== this.hint) box.replaceChildren(element("p", { className: "invitation" }, this.hint));
      return;
    }
    const { gap, token, outcome, reasons, choices } = explanation;
    const buttons = choices.map((choice) =>
      element("button", { className: "choice", onclick: () => this.onChoice(choice, gap.end) }, choice),
    );
    const offer = element(
      "div",
      { className: "choices", role: "group", ariaLabel: "Change it to" },
      span("note", "Change it to"),
      ...buttons,
    );
    const items = reasons.map(({ rule, place, effects }) => {
      const subject =
        rule === undefined
          ? "A rule without a name"
          : element("button", { className: "link rule-name", onclick: () => this.onRule(rule) }, rule);
      return element("li", {}, subject, ` ${effects.join("; ")} `, span("note", place));
    });
    box.replaceChildren(
      element("p", {}, "Before ", element("code", {}, token), ": ", element("strong", {}, outcome)),
      ...(choices.length > 0 ? [offer] : []),
      element("ul", {}, ...(items.length > 0 ? items : [element("li", {}, "No rule applies here.")])),
    );
    reveal(this.editor, gap.end);
  }

  /** The gap there is then explained, as after a click. */
  moveCursor(offset: number): void {
    this.editor.dispatch({ selection: { anchor: Math.min(offset, this.editor.state.doc.length) } });
  }
}
