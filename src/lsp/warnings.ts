// Shows the formatter's warnings about opt-out comments in the open documents, as diagnostics.
import { type Connection, type Diagnostic, DiagnosticSeverity, type TextDocuments } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { withFormatter } from "../api/formatter-cache.js";
import { withoutByteOrderMark } from "../api/formatter.js";
import type { FileConfig } from "../core/config/index.js";

/** How long typing must pause before a document is looked at. */
const PAUSE_MILLISECONDS = 300;

export class Warnings {
  readonly #timers = new Map<string, NodeJS.Timeout>();
  /** The documents that show a warning. No other is ever sent an empty list. */
  readonly #marked = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly configFor: (uri: string) => FileConfig,
  ) {
    documents.onDidChangeContent(({ document: { uri } }) => {
      clearTimeout(this.#timers.get(uri));
      this.#timers.set(uri, setTimeout(() => void this.update(uri), PAUSE_MILLISECONDS).unref());
    });
    documents.onDidClose(({ document: { uri } }) => {
      clearTimeout(this.#timers.get(uri));
      this.#timers.delete(uri);
      this.#publish(uri, []);
    });
  }

  async update(uri: string): Promise<void> {
    const text = this.documents.get(uri)?.getText();
    if (text === undefined) return;
    // A fault in the settings is reported when the document is formatted.
    const diagnostics = await this.#diagnosticsFor(uri, text).catch(() => []);
    if (this.documents.get(uri)?.getText() === text) this.#publish(uri, diagnostics);
  }

  async #diagnosticsFor(uri: string, text: string): Promise<Diagnostic[]> {
    const config = this.configFor(uri);
    if (config.ignored) return [];
    const source = withoutByteOrderMark(text);
    const warnings = await withFormatter(config, (formatter) => formatter.warnings(source));
    const document = TextDocument.create(uri, "", 0, text);
    return warnings.map(({ start, end, message }) => {
      const [from, to] = [start, end].map((offset) => document.positionAt(offset + text.length - source.length));
      return { range: { start: from, end: to }, severity: DiagnosticSeverity.Warning, source: "ncl-fmt", message };
    });
  }

  #publish(uri: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length > 0) this.#marked.add(uri);
    else if (!this.#marked.delete(uri)) return;
    void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}
