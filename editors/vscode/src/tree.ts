// Shows a document's syntax tree beside it, as `--print-tree` prints it, and keeps it up to date.
import { Disposable, EventEmitter, Range, Selection, Uri, ViewColumn, window, workspace } from "vscode";
import { type TextDocument, type TextDocumentContentProvider, type TextEditor, TextEditorRevealType } from "vscode";
import { withFormatter } from "../../../src/api/formatter-cache.js";
import type { Position } from "../../../src/core/errors/index.js";
import type { Core } from "./core.js";
import { corePosition } from "./positions.js";
import type { Problems } from "./problems.js";

export const TREE_SCHEME = "ncl-fmt-tree";

const REFRESH_DELAY_MILLISECONDS = 200;
/** A line of the tree, up to the end of its range. A token's name is in quotes. */
const NODE_RANGE = /^.*?[)"] (\d+):(\d+)-(\d+):(\d+)/;

function treeUri({ uri }: TextDocument): Uri {
  return Uri.from({ scheme: TREE_SCHEME, path: `${uri.path}.tree`, query: uri.toString() });
}

function holds(treeLine: string, { line, column }: Position): boolean {
  const [, startLine, startColumn, endLine, endColumn] = (NODE_RANGE.exec(treeLine) ?? []).map(Number);
  return (line - startLine || column - startColumn) >= 0 && (line - endLine || column - endColumn) <= 0;
}

/** Selects the innermost node at the source's cursor. */
function follow(source: TextEditor): void {
  const uri = treeUri(source.document).toString();
  const tree = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
  if (tree === undefined) return;
  const cursor = corePosition(source.document, source.selection.active);
  const lines = tree.document.getText().split("\n");
  const line = lines.findLastIndex((text) => holds(text, cursor));
  if (line === -1) return;
  const indent = lines[line].search(/\S/);
  tree.selection = new Selection(line, lines[line].length, line, indent);
  tree.revealRange(new Range(line, indent, line, lines[line].length), TextEditorRevealType.InCenterIfOutsideViewport);
}

export class TreeDocuments implements TextDocumentContentProvider, Disposable {
  private readonly changes = new EventEmitter<Uri>();
  readonly onDidChange = this.changes.event;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly resources = Disposable.from(
    this.changes,
    window.onDidChangeTextEditorSelection(({ textEditor }) => follow(textEditor)),
    workspace.onDidChangeTextDocument(({ document }) => this.onEdit(document)),
  );

  constructor(
    private readonly core: Core,
    private readonly problems: Problems,
  ) {}

  async show(source: TextEditor): Promise<void> {
    try {
      await this.treeOf(source.document);
    } catch (error) {
      return this.problems.report(source.document, error, "a command");
    }
    await window.showTextDocument(treeUri(source.document), { viewColumn: ViewColumn.Beside, preserveFocus: true });
    follow(source);
  }

  /** While the source does not parse, its last tree stays. */
  async provideTextDocumentContent(uri: Uri): Promise<string> {
    const source = await workspace.openTextDocument(Uri.parse(uri.query));
    const shown = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
    return this.treeOf(source).catch(() => shown?.getText() ?? "");
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.resources.dispose();
  }

  private treeOf(source: TextDocument): Promise<string> {
    return this.core.run(source, (config) =>
      withFormatter(config, (formatter) => formatter.printTree(source.getText())),
    );
  }

  private onEdit(document: TextDocument): void {
    if (document.uri.scheme === TREE_SCHEME && window.activeTextEditor) return follow(window.activeTextEditor);
    const uri = treeUri(document);
    if (!workspace.textDocuments.some((open) => open.uri.toString() === uri.toString())) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.changes.fire(uri), REFRESH_DELAY_MILLISECONDS);
  }
}
