// Puts the rules that the user picks in the output into the query editor, and takes them back.
import { isolateHistory } from "@codemirror/commands";
import type { ChangeSet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Picked } from "../jobs.js";
import { byId, element } from "./dom.js";
import { reveal } from "./editor.js";

interface Pick {
  rule: string;
  /** The query that it led to. It can be undone for as long as the editor holds that. */
  query: string;
  inverse: ChangeSet;
  /** Where the token stood in the output before it. */
  offset: number;
}

export class Picks {
  private readonly made: Pick[] = [];

  /** `onMove` is told where the token will stand in the next output. */
  constructor(
    private readonly query: EditorView,
    private readonly output: EditorView,
    private readonly onMove: (offset: number) => void,
  ) {
    byId("output-pane").addEventListener("keydown", (event) => {
      if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || event.shiftKey || !this.last) return;
      event.preventDefault();
      this.undo();
    });
  }

  private get last(): Pick | undefined {
    const text = this.query.state.doc.toString();
    return this.made.findLast(({ query }) => query === text);
  }

  /** `from` is where the token stands in the present output. */
  add({ rule, edits, offset }: Picked, from: number): void {
    const { query } = this;
    const changes = query.state.changes(edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })));
    const inverse = changes.invert(query.state.doc);
    query.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.made.push({ rule, query: query.state.doc.toString(), inverse, offset: from });
    this.onMove(offset);
    // The editor knows the height of its new lines only once it has drawn them.
    requestAnimationFrame(() => reveal(query, query.state.doc.length));
    this.show();
    // The button that was pressed is about to go.
    this.output.focus();
  }

  private undo(): void {
    const { last } = this;
    if (last === undefined) return;
    this.query.dispatch({ changes: last.inverse, annotations: isolateHistory.of("full") });
    this.onMove(last.offset);
    this.show();
    this.output.focus();
  }

  fail(): void {
    byId("picked").replaceChildren(element("p", { className: "problem" }, "No rule for that passes its own test."));
  }

  forget(): void {
    this.made.length = 0;
  }

  /** Call it after each change. */
  show(): void {
    const { last } = this;
    if (last === undefined) return byId("picked").replaceChildren();
    const button = element("button", { className: "choice", onclick: () => this.undo() }, "Undo");
    byId("picked").replaceChildren(
      element("p", {}, "Added ", element("code", {}, last.rule), " to the query. ", button),
    );
  }
}
