// The desktop entry in plain Node. The desktop application cannot be installed from npm, so this stands in for the
// little of it that formatting calls.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { mock } from "node:test";
import { TextDocument } from "vscode-languageserver-textdocument";

const Module = createRequire(import.meta.url)("node:module");

/** Accepts any use, and does nothing. */
const inert = new Proxy(function () {}, { get: () => inert, set: () => true, apply: () => inert });
const orInert = (members: object) => new Proxy(members, { get: (_, key) => members[key] ?? inert });

export async function formatOnDesktop(extension: string, path: string, text: string) {
  let provider;
  const fileUri = (fsPath: string) => ({ scheme: "file", fsPath });
  const vscode = orInert({
    Uri: { file: fileUri, joinPath: ({ fsPath }, ...names: string[]) => fileUri(join(fsPath, ...names)) },
    Range: function (start, end) {
      return { start, end };
    },
    TextEdit: { replace: (range, newText) => ({ range, newText }) },
    languages: orInert({ registerDocumentFormattingEditProvider: (_, given) => (provider = given) }),
    window: orInert({ createOutputChannel: () => ({ error: assert.fail }) }),
    workspace: orInert({
      fs: { readFile: async ({ fsPath }) => readFileSync(fsPath), isWritableFileSystem: () => true },
      getWorkspaceFolder: () => undefined,
      asRelativePath: ({ fsPath }) => fsPath,
    }),
  });
  const load = Module._load;
  const loading = mock.method(Module, "_load", (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest)));
  const { activate } = createRequire(import.meta.url)(extension);
  loading.mock.restore();
  activate({ extensionUri: fileUri(extension), subscriptions: [] });

  const document = TextDocument.create("", "nickel", 1, text);
  const edits = await provider.provideDocumentFormattingEdits({
    uri: fileUri(path),
    getText: () => text,
    positionAt: (offset: number) => document.positionAt(offset),
  });
  return TextDocument.applyEdits(document, edits);
}
