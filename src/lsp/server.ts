// A language server that only formats, and warns of misplaced opt-out comments, so that it can run beside Nickel's own.
import { ErrorCodes, Range, ResponseError, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node";
import type { ClientCapabilities, DocumentFormattingParams, ServerCapabilities } from "vscode-languageserver/node";
import { TextDocument, type TextEdit } from "vscode-languageserver-textdocument";
import { formatText } from "../api/format-text.js";
import { ConfigResolver, type FileConfig, type ResolverOptions } from "../core/config/index.js";
import { FormatError } from "../core/errors/index.js";
import { readTextFile } from "../files/read.js";
import { smallEdits } from "../core/ranges/edits.js";
import { linesOf, type Span } from "../core/ranges/lines.js";
import { connectToEditor } from "./connection.js";
import { Failures } from "./failures.js";
import { LONGEST_REHEARSED_TEXT, WarmUp } from "./warm-up.js";
import { Warnings } from "./warnings.js";
import { pathOf, Workspace } from "./workspace.js";

/** Newer abilities are offered only to an editor that has them too. */
function capabilitiesFor({ textDocument, workspace }: ClientCapabilities = {}): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: textDocument?.rangeFormatting?.rangesSupport ? { rangesSupport: true } : true,
    workspace: workspace?.workspaceFolders
      ? { workspaceFolders: { supported: true, changeNotifications: true } }
      : undefined,
  };
}

/** The lines that a range touches, in the text without its byte order mark. */
function spanOf(range: Range, document: TextDocument): Span {
  const markLength = document.getText().startsWith("\ufeff") ? 1 : 0;
  const startOf = (line: number): number =>
    line < document.lineCount ? Math.max(0, document.offsetAt({ line, character: 0 }) - markLength) : Infinity;
  const { from, to } = linesOf(range);
  return { start: startOf(from - 1), end: startOf(to) };
}

async function editsFor(text: string, config: FileConfig, path?: string, ranges?: Range[]): Promise<TextEdit[]> {
  const document = TextDocument.create("", "", 0, text);
  const spans = ranges?.map((range) => spanOf(range, document));
  return smallEdits(text, await formatText(text, config, path, spans)).map((edit) => ({
    range: { start: document.positionAt(edit.start), end: document.positionAt(edit.end) },
    newText: edit.text,
  }));
}

/** Serves on standard input and output until the editor ends the session. */
export function startLanguageServer(options: ResolverOptions = {}): void {
  const connection = connectToEditor();
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const failures = new Failures(connection);
  const warmUp = new WarmUp();
  const warnings = new Warnings(connection, documents, (uri) => configFor(pathOf(uri)));

  /** Searching each time costs a few file checks, and needs no watcher to notice a new or changed configuration. */
  function configFor(path: string | undefined): FileConfig {
    const folder = workspace.folderOf(path);
    const resolver = new ConfigResolver({ ...options, workspace: folder });
    return path === undefined ? resolver.resolveUnnamed(folder) : resolver.resolve(path);
  }

  /** The protocol lets an editor ask about a file that it has not opened. */
  function textOf(uri: string, path: string | undefined): string {
    const open = documents.get(uri);
    if (open !== undefined) return open.getText();
    if (path === undefined) throw new FormatError("the editor has not opened this document");
    return readTextFile(path);
  }

  async function answer({ textDocument }: DocumentFormattingParams, ranges?: Range[]): Promise<TextEdit[]> {
    const uri = textDocument?.uri;
    if (typeof uri !== "string" || ranges?.every(Range.is) === false) {
      throw new ResponseError(ErrorCodes.InvalidParams, "the request lacks its document or its range");
    }
    const path = pathOf(uri);
    try {
      const edits = await editsFor(textOf(uri, path), configFor(path), path, ranges);
      failures.clear(path ?? uri);
      await warnings.update(uri);
      return edits;
    } catch (error) {
      failures.report(error, path ?? uri);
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
  connection.onInitialize((params) => {
    workspace.open(params);
    connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }) => workspace.change(event));
    return { serverInfo: { name: "ncl-fmt" }, capabilities: capabilitiesFor(params.capabilities) };
  });
  connection.onDocumentFormatting((params) => answer(params));
  connection.onDocumentRangeFormatting((params) => answer(params, [params.range]));
  connection.onDocumentRangesFormatting((params) => answer(params, [params.ranges].flat()));
  documents.listen(connection);
  connection.listen();
}
