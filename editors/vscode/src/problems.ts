// Tells the user why a document was left as it is.
import { Diagnostic, Disposable, languages, LanguageStatusSeverity, Range, window, workspace } from "vscode";
import type { LogOutputChannel, TextDocument, Uri } from "vscode";
import { FormatError, ParseError } from "../../../src/core/errors/index.js";
import type { Core } from "./core.js";
import { editorPosition, NICKEL } from "./positions.js";

const SHOW_PLACE = "Show";

/** A notification turns `[text](command:…)` into a link, and a message can quote the project's files. */
function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export class Problems implements Disposable {
  private readonly diagnostics = languages.createDiagnosticCollection("ncl-fmt");
  private readonly status = languages.createLanguageStatusItem("ncl-fmt", NICKEL);
  /** For each document that failed: the file at fault, and the place and cause in words. */
  private readonly failures = new Map<TextDocument, { uri: Uri; summary: string }>();
  private readonly resources = Disposable.from(
    this.diagnostics,
    this.status,
    window.onDidChangeActiveTextEditor(() => this.showStatus()),
    workspace.onDidCloseTextDocument((document) => this.clear(document)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.diagnostics.delete(document.uri);
    }),
  );

  constructor(
    private readonly core: Core,
    private readonly log: LogOutputChannel,
  ) {
    this.status.name = "ncl-fmt";
    this.status.command = { command: "ncl-fmt.showLog", title: "Show the Log" };
    this.showStatus();
  }

  report(document: TextDocument, thrown: unknown, during: "formatting" | "a command"): void {
    const error =
      thrown instanceof FormatError ? thrown : new FormatError(`internal error, please report it: ${thrown}`);
    const uri = error.file === undefined ? document.uri : this.core.uriOf(error.file, document);
    const { position } = error;
    const place = workspace.asRelativePath(uri) + (position ? `:${position.line}:${position.column}` : "");
    const summary = `${place}: ${error.message}`;
    const name = workspace.asRelativePath(document.uri);
    const message = during === "formatting" ? `${name} was not formatted. ${summary}` : summary;
    this.log.error(message);
    if (during === "formatting") {
      this.clear(document);
      this.failures.set(document, { uri, summary });
      this.showStatus();
    }
    // Saving a file in mid-edit is normal, and Nickel's own extension underlines syntax errors.
    const isSyntaxError = error instanceof ParseError && error.file === undefined;
    if (isSyntaxError && during === "formatting") return;

    const start = editorPosition(error);
    const selection = new Range(start, start);
    if (during === "formatting") {
      this.diagnostics.set(uri, [Object.assign(new Diagnostic(selection, error.message), { source: "ncl-fmt" })]);
    }
    void window.showErrorMessage(withoutLinks(message), ...(position ? [SHOW_PLACE] : [])).then((choice) => {
      if (choice === SHOW_PLACE) void window.showTextDocument(uri, { selection });
    });
  }

  clear(document: TextDocument): void {
    const failure = this.failures.get(document);
    if (failure === undefined) return;
    this.failures.delete(document);
    this.diagnostics.delete(failure.uri);
    this.showStatus();
  }

  dispose(): void {
    this.resources.dispose();
  }

  private showStatus(): void {
    const document = window.activeTextEditor?.document;
    const failure = document && this.failures.get(document);
    this.status.text = failure ? "ncl-fmt: not formatted" : "ncl-fmt";
    this.status.detail = failure && withoutLinks(failure.summary);
    this.status.severity = failure ? LanguageStatusSeverity.Warning : LanguageStatusSeverity.Information;
  }
}
