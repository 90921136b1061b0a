import { type Disposable, Range, Selection, type TextDocument, TextEdit, window, workspace } from "vscode";
import type { DocumentFormattingEditProvider, DocumentRangeFormattingEditProvider, Position } from "vscode";
import { formatText } from "../../../src/api/format-text.js";
import { withFormatter } from "../../../src/api/formatter-cache.js";
import { type Edit, smallEdits } from "../../../src/core/ranges/edits.js";
import { formatLines, linesOf } from "../../../src/core/ranges/lines.js";
import { offsetAfter } from "../../../src/core/ranges/offsets.js";
import type { Core } from "./core.js";
import type { Problems } from "./problems.js";

/** VS Code merges 1,000 edits or more into one, and so loses the cursor. It may first split each of ours in a few. */
const MANY_EDITS = 200;

export class Formatting implements DocumentFormattingEditProvider, DocumentRangeFormattingEditProvider, Disposable {
  private cursorKeeper: Disposable | undefined;

  constructor(
    private readonly core: Core,
    private readonly problems: Problems,
  ) {}

  provideDocumentFormattingEdits(document: TextDocument): Promise<TextEdit[]> {
    return this.editsFor(document, undefined);
  }

  provideDocumentRangeFormattingEdits(document: TextDocument, range: Range): Promise<TextEdit[]> {
    return this.editsFor(document, [range]);
  }

  provideDocumentRangesFormattingEdits(document: TextDocument, ranges: Range[]): Promise<TextEdit[]> {
    return this.editsFor(document, ranges);
  }

  dispose(): void {
    this.cursorKeeper?.dispose();
  }

  private async editsFor(document: TextDocument, ranges: Range[] | undefined): Promise<TextEdit[]> {
    const { version } = document;
    const text = document.getText();
    try {
      const formatted = await this.core.run(document, async (config, path) => {
        if (ranges === undefined || config.ignored) return formatText(text, config, path);
        // On save the user does not choose the lines, so a bracket whose partner lies outside them is no error.
        const options = { settlesForLess: true };
        return withFormatter(
          config,
          (formatter) => formatLines(formatter, text, ranges.map(linesOf), path, options).text,
        );
      });
      this.problems.clear(document);
      if (document.version !== version) return [];
      const edits = smallEdits(text, formatted);
      if (edits.length >= MANY_EDITS) this.keepCursors(document, edits, formatted);
      const rangeOf = ({ start, end }: Edit): Range => new Range(document.positionAt(start), document.positionAt(end));
      return edits.map((edit) => TextEdit.replace(rangeOf(edit), edit.text));
    } catch (error) {
      this.problems.report(document, error, "formatting");
      return [];
    }
  }

  /** If the document's next change is these edits, puts each cursor back on its token. */
  private keepCursors(document: TextDocument, edits: Edit[], formatted: string): void {
    const moved = (position: Position): number => offsetAfter(edits, document.offsetAt(position));
    const editors = window.visibleTextEditors.filter((editor) => editor.document === document);
    const offsets = editors.map(({ selections }) =>
      selections.map(({ anchor, active }) => [anchor, active].map(moved)),
    );
    this.dispose();
    this.cursorKeeper = workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document || event.contentChanges.length === 0) return;
      this.dispose();
      if (document.getText() !== formatted) return;
      editors.forEach((editor, index) => {
        editor.selections = offsets[index].map(
          ([anchor, active]) => new Selection(document.positionAt(anchor), document.positionAt(active)),
        );
        editor.revealRange(editor.selection);
      });
    });
  }
}
