// Holds the state, and keeps every part of the page in step with it.
import { Decoration, EditorView, placeholder } from "@codemirror/view";
import { configText, withKnownRules } from "../config-text.js";
import type { Choice, Formatted, Inspection, Problem, Span } from "../jobs.js";
import { nickel } from "../languages/nickel.js";
import { query } from "../languages/query.js";
import { BudgetedWorker } from "./budgeted-worker.js";
import { connectControls } from "./controls.js";
import { byId } from "./dom.js";
import { createEditor, editable, type EditorName, marks, reveal, setText, showProblems } from "./editor.js";
import { BLANK, type State } from "./link.js";
import { OutputPane } from "./output-pane.js";
import { Picks } from "./picks.js";
import { RuleList } from "./rule-list.js";
import { TreeView } from "./tree-view.js";
import { ValuePanel } from "./value-panel.js";

const BUDGET_SECONDS = 5;

export class Playground {
  state = BLANK;
  /** The state that the output on the page was made from, and that output. */
  private lastGood: { state: State; output: string; standard?: string } | undefined;
  /** The input that the tree on the page was made from. */
  private inspected: string | undefined;
  private isLoading = false;
  /** Where the cursor goes in the next output, so that it stays at the gap that was changed. */
  private nextCursor: number | undefined;

  private readonly worker = new BudgetedWorker(BUDGET_SECONDS);
  private readonly matches = marks(() => Decoration.mark({ class: "matched" }));
  private readonly showControls = connectControls((change) => this.change(change));
  private readonly rules = new RuleList((change) => this.change(change));
  private readonly tree = new TreeView((node) => this.selectInInput(node));
  private readonly value = new ValuePanel();
  private readonly output = new OutputPane(
    (offset) => void this.explain(offset),
    (name) => this.rules.focus(name),
    (choice, offset) => void this.pick(choice, offset),
  );
  private readonly editors: Record<EditorName, EditorView> = {
    input: createEditor("input", nickel, [
      editable("input", (input) => this.change({ input })),
      placeholder("Type or paste some Nickel."),
      this.matches.extension,
      EditorView.updateListener.of(({ selectionSet, view }) => selectionSet && view.hasFocus && this.followCursor()),
    ]),
    query: createEditor("query", query, [
      editable("query", (text) => this.change({ query: text })),
      placeholder('; Your rules go on top of the style. Try:\n(field_def "=" @prepend_antispace)'),
    ]),
    output: this.output.editor,
  };
  private readonly picks = new Picks(this.editors.query, this.editors.output, (offset) => (this.nextCursor = offset));

  /** `onChange` hears of each change that the user makes. */
  constructor(private readonly onChange: (state: State) => void) {}

  load(state: State): void {
    const { input, query } = this.editors;
    this.isLoading = true;
    setText(input, state.input);
    setText(query, state.query);
    this.isLoading = false;
    // The editors have made every line ending LF.
    this.state = { ...state, input: input.state.doc.toString(), query: query.state.doc.toString() };
    this.lastGood = undefined;
    this.picks.forget();
    this.output.show("", undefined, "off");
    this.showControls(state);
    this.value.setOpen(false);
    void this.refresh();
  }

  private change(change: Partial<State>): void {
    if (this.isLoading) return;
    this.state = { ...this.state, ...change };
    void this.refresh();
    this.onChange(this.state);
  }

  private async refresh(): Promise<void> {
    const { state, worker } = this;
    this.rules.setSwitches(state);
    this.value.setInput(state.input);
    this.picks.show();
    this.nextCursor = undefined;
    worker.cancel("inspect");
    worker.cancel("testRules");
    worker.cancel("explain");
    worker.cancel("pick");
    byId("output-pane").ariaBusy = "true";
    const formatted = await worker
      .run("format", { setup: state, withStandard: state.view === "standard" })
      .catch(({ message }: Error): Formatted => ({ problem: { title: "Not formatted", message, editor: "output" } }));
    byId("output-pane").ariaBusy = "false";
    this.showFormatted(formatted);
    if (this.nextCursor !== undefined) this.output.moveCursor(this.nextCursor);
    this.showInspection(await worker.run("inspect", { setup: state }).catch(() => ({})));
    if (formatted.problem?.editor === "query") return;
    showProblems("query", this.editors.query, await worker.run("testRules", { setup: state }).catch(() => []));
  }

  private showFormatted({ rules, output, standard, problem }: Formatted): void {
    const { state } = this;
    if (rules) this.rules.setRules(rules);
    byId("config").textContent = configText(withKnownRules(state, this.rules.rules));
    if (output !== undefined) this.lastGood = { state, output, standard };
    if (this.lastGood) {
      const good = this.lastGood;
      const original = { text: undefined, input: good.state.input, standard: good.standard }[state.view];
      this.output.show(good.output, original, good.state.lineWidth);
    }
    byId("stale").hidden = output !== undefined || this.lastGood === undefined;
    this.showProblem(problem);
  }

  private showProblem(problem: Problem | undefined): void {
    for (const name of ["input", "query", "output"] as const) {
      const problems = problem?.editor === name ? [problem] : [];
      // The query's warnings stay until the new ones arrive, so that the pane does not jump at each key.
      if (name !== "query" || problems.length > 0) showProblems(name, this.editors[name], problems);
    }
  }

  private showInspection({ rows, matches }: Inspection): void {
    this.inspected = this.state.input;
    this.tree.show(rows, this.selection());
    const marked = matches?.filter(({ start, end }) => start < end);
    this.matches.show(this.editors.input, marked ?? []);
    const count = byId("match-count");
    count.hidden = matches === undefined || this.state.query.trim() === "";
    count.textContent = `${matches?.length} ${matches?.length === 1 ? "node" : "nodes"} matched`;
  }

  private followCursor(): void {
    if (this.inspected === this.state.input) this.tree.follow(this.selection());
  }

  private selection(): Span {
    const { from, to } = this.editors.input.state.selection.main;
    return { start: from, end: to };
  }

  private selectInInput({ start, end }: Span): void {
    if (this.inspected !== this.state.input) return;
    const { input } = this.editors;
    input.dispatch({ selection: { anchor: end, head: start } });
    reveal(input, start);
  }

  private async explain(offset: number): Promise<void> {
    if (this.lastGood === undefined) return;
    const shown = this.lastGood;
    const job = { setup: shown.state, output: shown.output, offset };
    const explanation = await this.worker.run("explain", job).catch(() => undefined);
    if (shown !== this.lastGood) return;
    // A rule for an output that is out of date would not fit the query as it is now.
    this.output.explain(explanation && shown.state !== this.state ? { ...explanation, choices: [] } : explanation);
  }

  private async pick(choice: Choice, offset: number): Promise<void> {
    if (this.lastGood?.state !== this.state) return;
    const job = { setup: this.state, output: this.lastGood.output, offset, choice };
    const picked = await this.worker.run("pick", job).catch(() => undefined);
    if (picked) this.picks.add(picked, offset);
    else this.picks.fail();
  }
}
