// A language server that only formats, so that it can run beside Nickel's own.
import { fileURLToPath } from "node:url";
import { createConnection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node";
import type { Range, TextEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatText } from "../api/format-text.js";
import { ConfigResolver, type ResolverOptions } from "../config/index.js";
import { FormatError } from "../errors.js";
import { smallEdits } from "../ranges/edits.js";
import type { LineRange } from "../ranges/lines.js";

/** Undefined for a document that is no file, such as a new and unsaved one. */
function pathOf(uri: string | null | undefined): string | undefined {
  try {
    return uri ? fileURLToPath(uri) : undefined;
  } catch {
    return undefined;
  }
}

/** A selection of whole lines ends at the start of the next one, which is not part of it. */
function linesOf({ start, end }: Range): LineRange {
  return { from: start.line + 1, to: end.character === 0 && end.line > start.line ? end.line : end.line + 1 };
}

function describe(error: unknown, documentName: string): string {
  const message = error instanceof Error ? error.message : String(error);
  const { file = documentName, position } = error instanceof FormatError ? error : new FormatError(message);
  const place = position
    ? `${file}:${position.line}:${position.column}: `
    : file === documentName
      ? ""
      : `in ${file}, `;
  return `${documentName} was not formatted.\n${place}${message}`;
}

/** Serves on standard input and output until the editor ends the session. */
export function startLanguageServer(options: ResolverOptions = {}): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  let workspaceFolder: string | undefined;

  async function editsFor(uri: string, lines?: LineRange): Promise<TextEdit[]> {
    const path = pathOf(uri);
    try {
      const open = documents.get(uri);
      if (open === undefined) throw new FormatError("the editor has not opened this document");
      // A copy, because the open one may change while a formatter loads.
      const document = TextDocument.create(uri, open.languageId, open.version, open.getText());
      // Searching again costs a few file checks, and needs no watcher to notice a new or changed configuration.
      const resolver = new ConfigResolver(options);
      const config = path === undefined ? resolver.resolveUnnamed(workspaceFolder) : resolver.resolve(path);
      const formatted = await formatText(document.getText(), config, path, lines);
      return smallEdits(document.getText(), formatted).map(({ start, end, text }) => ({
        range: { start: document.positionAt(start), end: document.positionAt(end) },
        newText: text,
      }));
    } catch (error) {
      connection.console.error(describe(error, path ?? uri));
      return [];
    }
  }

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    workspaceFolder = pathOf(workspaceFolders?.[0]?.uri ?? rootUri);
    return {
      serverInfo: { name: "ncl-fmt" },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        documentFormattingProvider: true,
        documentRangeFormattingProvider: true,
      },
    };
  });
  connection.onDocumentFormatting(({ textDocument }) => editsFor(textDocument.uri));
  connection.onDocumentRangeFormatting(({ textDocument, range }) => editsFor(textDocument.uri, linesOf(range)));
  documents.listen(connection);
  connection.listen();
}
