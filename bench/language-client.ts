import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { ENVIRONMENT, NCL_FMT, type Sample } from "./measure.js";

export interface LanguageClient {
  /** Sends the text as an edit, then asks for it to be formatted, as an editor does on save. */
  save(): Promise<Sample>;
  stop(): void;
}

export async function startLanguageClient(path: string, text: string): Promise<LanguageClient> {
  const server = spawn(NCL_FMT[0], [NCL_FMT[1], "--lsp"], { env: ENVIRONMENT });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  const uri = pathToFileURL(path).href;
  let version = 0;
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "nickel", version, text },
  });
  return {
    async save() {
      const start = performance.now();
      const change = { textDocument: { uri, version: ++version }, contentChanges: [{ text }] };
      await connection.sendNotification("textDocument/didChange", change);
      const request = { textDocument: { uri }, options: { tabSize: 2, insertSpaces: true } };
      const edits = await connection.sendRequest<unknown[] | null>("textDocument/formatting", request);
      if (!edits?.length) throw new Error("the language server returned no edits");
      return { time: performance.now() - start, cpu: NaN, memory: NaN };
    },
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}
