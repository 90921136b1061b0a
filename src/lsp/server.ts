// A language server that only formats, so that it can run beside Nickel's own.
import { fileURLToPath } from "node:url";
import { createConnection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node";
import type { Range, TextEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatText } from "../api/format-text.js";
import { ConfigResolver, type FileConfig, type ResolverOptions } from "../config/index.js";
import { FormatError } from "../errors/index.js";
import { smallEdits } from "../ranges/edits.js";
import type { LineRange } from "../ranges/lines.js";
import { LONGEST_REHEARSED_TEXT, WarmUp } from "./warm-up.js";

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
  const warmUp = new WarmUp();
  let workspaceFolder: string | undefined;

  async function editsFor(text: string, config: FileConfig, path?: string, lines?: LineRange): Promise<TextEdit[]> {
    const document = TextDocument.create("", "", 0, text);
    return smallEdits(text, await formatText(text, config, path, lines)).map((edit) => ({
      range: { start: document.positionAt(edit.start), end: document.positionAt(edit.end) },
      newText: edit.text,
    }));
  }

  /** Searching each time costs a few file checks, and needs no watcher to notice a new or changed configuration. */
  function configFor(path: string | undefined): FileConfig {
    const resolver = new ConfigResolver(options);
    return path === undefined ? resolver.resolveUnnamed(workspaceFolder) : resolver.resolve(path);
  }

  async function answer(uri: string, lines?: LineRange): Promise<TextEdit[]> {
    warmUp.stop();
    const path = pathOf(uri);
    try {
      const open = documents.get(uri);
      if (open === undefined) throw new FormatError("the editor has not opened this document");
      return await editsFor(open.getText(), configFor(path), path, lines);
    } catch (error) {
      connection.console.error(describe(error, path ?? uri));
      return [];
    }
  }

  documents.onDidOpen(({ document }) => {
    const path = pathOf(document.uri);
    // The extra line makes sure that there is something to change and to check.
    const text = `${document.getText()}\n\n`;
    if (text.length > LONGEST_REHEARSED_TEXT) return;
    warmUp.start(async () => {
      const config = configFor(path);
      // Opening a file must not evaluate it.
      if (config.settings.verify !== "value") await editsFor(text, config, path);
    });
  });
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
  connection.onDocumentFormatting(({ textDocument }) => answer(textDocument.uri));
  connection.onDocumentRangeFormatting(({ textDocument, range }) => answer(textDocument.uri, linesOf(range)));
  documents.listen(connection);
  connection.listen();
}
