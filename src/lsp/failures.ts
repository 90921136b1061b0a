// Tells the user why a document was not formatted.
import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver/node";
import { ConfigError, FormatError, ParseError, QueryError } from "../core/errors/index.js";

function describe({ file, position, message }: FormatError, documentName: string): string {
  const place = position
    ? `${file ?? documentName}:${position.line}:${position.column}: `
    : file === undefined || file === documentName
      ? ""
      : `in ${file}, `;
  return `${documentName} was not formatted.\n${place}${message}`;
}

export class Failures {
  readonly #connection: Connection;
  /** Each failure that the user has been shown, with the documents that it has stopped. */
  readonly #shown = new Map<string, Set<string>>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Logs every failure, and shows it once. A syntax error is not shown, since it is normal in mid-edit. */
  report(cause: unknown, documentName: string): void {
    const error = cause instanceof FormatError ? cause : new FormatError(String(cause));
    const text = describe(error, documentName);
    this.#connection.console.error(text);
    if (error instanceof ParseError) return;
    const isInSettings = error instanceof ConfigError || error instanceof QueryError;
    const key = isInSettings ? `${error.file} ${error.message}` : `${documentName} ${error.name}`;
    if (!this.#shown.has(key)) {
      this.#shown.set(key, new Set());
      // Not window.showErrorMessage, which is a request, and makes some editors wait for a key.
      const message = `ncl-fmt: ${text.replace("\n", " ")}`;
      void this.#connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
    }
    this.#shown.get(key)!.add(documentName);
  }

  /** What stopped this document has been mended, and is news again if it comes back. */
  clear(documentName: string): void {
    for (const [key, documents] of this.#shown) if (documents.has(documentName)) this.#shown.delete(key);
  }
}
