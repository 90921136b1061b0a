// An editor's side of the protocol, talking to the built command.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type Range, type TextEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { commandWords, environment } from "../support/commands.js";

export const uriOf = (path: string) => pathToFileURL(path).href;

export function applyTextEdits(text: string, edits: TextEdit[]) {
  return TextDocument.applyEdits(TextDocument.create("", "nickel", 0, text), edits);
}

export async function startServer({ root, args = [] }: { root?: string; args?: string[] } = {}) {
  const [program, ...words] = commandWords("ncl-fmt");
  const child = spawn(program, [...words, "--lsp", ...args], {
    env: environment(),
    stdio: ["pipe", "pipe", "inherit"],
    timeout: 600_000,
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const log: string[] = [];
  connection.onNotification("window/logMessage", ({ message }) => void log.push(message));
  const shown: string[] = [];
  connection.onNotification("window/showMessage", ({ message }) => void shown.push(message));
  connection.onClose(() => connection.dispose());
  connection.listen();
  const { capabilities } = await connection.sendRequest<{ capabilities: object }>("initialize", {
    processId: null,
    rootUri: root ? uriOf(root) : null,
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});

  const open = (uri: string, text: string) =>
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "nickel", version: 1, text },
    });
  const requestEdits = (uri: string, range?: Range) =>
    connection.sendRequest<TextEdit[]>(range ? "textDocument/rangeFormatting" : "textDocument/formatting", {
      textDocument: { uri },
      options: { tabSize: 8, insertSpaces: false },
      range,
    });
  /** Opens the text, asks for edits and closes it again. */
  async function editsFor(uri: string, text: string, range?: Range) {
    await open(uri, text);
    const edits = await requestEdits(uri, range);
    await connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
    return edits;
  }
  const format = async (uri: string, text: string, range?: Range) =>
    applyTextEdits(text, await editsFor(uri, text, range));
  async function stop() {
    const exit = once(child, "exit");
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    return (await exit)[0];
  }
  return { child, connection, capabilities, log, shown, open, requestEdits, editsFor, format, stop };
}
