// What the protocol's specification asks of any server.
import assert from "node:assert/strict";
import { test } from "node:test";
import { nclFmt } from "../support/commands.js";
import { scratch } from "../support/scratch.js";
import { applyTextEdits, uriOf } from "./client.js";

const dir = scratch({ "saved.ncl": "[1,2]" });
const textDocument = { uri: uriOf(dir.path("a.ncl")) };
const at = (line: number, character: number) => ({ line, character });

const initialize = (more = {}) => ["initialize", { processId: null, rootUri: null, capabilities: {}, ...more }];
const open = (text: string, { uri } = textDocument) => [
  "textDocument/didOpen",
  { textDocument: { uri, languageId: "nickel", version: 1, text } },
];
const format = (document = textDocument) => ["textDocument/formatting", { textDocument: document, options: {} }];
const formatRange = (start, end) => ["textDocument/rangeFormatting", { textDocument, range: { start, end } }];
const isNotification = (method: string) => /^exit$|\/did/.test(method);

/** Sends all the messages at once, and closes the pipe. A string is sent as it is. */
function session(...messages) {
  const bodies = messages.map((message, id) => {
    if (typeof message === "string") return message;
    const [method, params] = message;
    return JSON.stringify({ jsonrpc: "2.0", id: isNotification(method) ? undefined : id, method, params });
  });
  const input = bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join("");
  const { status, stdout } = nclFmt(["--lsp"], { input });
  const received = stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body));
  const answers = received.filter(({ method }) => !method).map(({ result, error }) => error?.code ?? result);
  return { status, answers, received };
}

test("before initialize, a request is an error and a notification is dropped", () => {
  const { answers } = session(open("[1,2]"), format(), ["shutdown"], ["unknown"], initialize(), format());
  assert.deepEqual(answers.toSpliced(3, 1), [-32002, -32002, -32002, []]);
  assert.equal(session(["shutdown"], ["exit"]).status, 1);
});

test("a second initialize, and any request after shutdown, is invalid", () => {
  const { status, answers } = session(initialize(), initialize(), ["unknown"], ["shutdown"], format(), ["shutdown"]);
  assert.deepEqual([status, answers.slice(1)], [0, [-32600, -32601, null, -32600, -32600]]);
});

test("what was asked before shutdown is answered before exit", () => {
  const { status, answers } = session(initialize(), open("[1,2]"), format(), ["shutdown"], ["exit"]);
  assert.deepEqual([status, applyTextEdits("[1,2]", answers[1]), answers[2]], [0, "[1, 2]\n", null]);
  assert.equal(session(initialize(), ["exit"]).status, 1);
});

test("a message that is not JSON, or lacks its parameters, gets an error, and the server goes on", () => {
  const bad = ["textDocument/formatting", {}];
  const { answers } = session(initialize(), "{oops", bad, formatRange(at(0, 0), undefined), ["shutdown"]);
  assert.deepEqual(answers.filter(Number.isInteger).sort(), [-32602, -32602, -32700]);
  assert.equal(answers.at(-1), null);
});

test("a document that is not open is read from the disk", () => {
  const { answers } = session(initialize(), format({ uri: uriOf(dir.path("saved.ncl")) }));
  assert.equal(applyTextEdits("[1,2]", answers[1]), "[1, 2]\n");
});

test("a lone carriage return ends a line", () => {
  const text = "{\nx=1, # one\rtwo\nb=2,\nc=3,\n}\n";
  const { answers } = session(initialize(), open(text), formatRange(at(3, 0), at(4, 0)));
  assert.equal(applyTextEdits(text, answers[1]), text.replace("b=2", "b = 2"));
});

test("a byte order mark does not shift a range", () => {
  const text = "\ufeff{\na=1,\nb=2,\n}\n";
  const { answers } = session(initialize(), open(text), formatRange(at(1, 0), at(2, 0)));
  assert.equal(applyTextEdits(text, answers[1]), "{\na = 1,\nb=2,\n}\n");
});

test("several ranges are formatted at once, for an editor that can ask", () => {
  const text = "{\na=1,\nb=2,\nc=3,\n}\n";
  const ranges = [3, 1].map((line) => ({ start: at(line, 0), end: at(line, 1) }));
  const { answers } = session(
    initialize({ capabilities: { textDocument: { rangeFormatting: { rangesSupport: true } } } }),
    open(text),
    ["textDocument/rangesFormatting", { textDocument, ranges }],
  );
  assert.deepEqual(answers[0].capabilities.documentRangeFormattingProvider, { rangesSupport: true });
  assert.equal(applyTextEdits(text, answers[1]), "{\na = 1,\nb=2,\nc = 3,\n}\n");
});

test("a file is ignored as it is by the command, run in the file's workspace folder", () => {
  const project = scratch({ ".ncl-fmtrc": "ignore: [vendor]", "vendor/lib/.ncl-fmtrc": "indent: 4" });
  const document = { uri: uriOf(project.path("vendor/lib/a.ncl")) };
  const folder = (path: string) => ({ uri: uriOf(path), name: "" });
  const event = { added: [folder(project.path("vendor/lib"))], removed: [] };
  const { answers } = session(
    initialize({
      capabilities: { workspace: { workspaceFolders: true } },
      workspaceFolders: [folder(dir.root), folder(project.root)],
    }),
    open("[1,2]", document),
    format(document),
    ["workspace/didChangeWorkspaceFolders", { event }],
    format(document),
  );
  assert.deepEqual([answers[1], applyTextEdits("[1,2]", answers[2])], [[], "[1, 2]\n"]);
});
