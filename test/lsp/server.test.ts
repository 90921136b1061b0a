import assert from "node:assert/strict";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { after, test } from "node:test";
import { scratch } from "../support/scratch.js";
import { applyTextEdits, startServer, uriOf } from "./client.js";

const dir = scratch({ "saved.ncl": "[1]\n", ".ncl-fmtrc": "ignore: [generated]" });
const server = await startServer({ root: scratch({ ".ncl-fmtrc": "indent: 3" }).root });
after(() => server.child.kill());

const uri = uriOf(dir.path("saved.ncl"));
const at = (line: number, character: number) => ({ line, character });
const NESTED = "{\na=1}";

test("offers formatting and nothing else", () => {
  assert.deepEqual(server.capabilities, {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: 2 },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  });
});

test("formats the unsaved text, after changes, and leaves the file alone", async () => {
  await server.open(uri, "{a=1}");
  await server.connection.sendNotification("textDocument/didChange", {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range: { start: at(0, 4), end: at(0, 4) }, text: ",b=2" }],
  });
  assert.equal(applyTextEdits("{a=1,b=2}", await server.requestEdits(uri)), "{ a = 1, b = 2 }\n");
  assert.equal(dir.read("saved.ncl"), "[1]\n");
});

test("gives small edits, counted in UTF-16", async () => {
  assert.deepEqual(await server.editsFor(uri, '["😀é",1]\n'), [
    { range: { start: at(0, 7), end: at(0, 7) }, newText: " " },
  ]);
  assert.deepEqual(await server.editsFor(uri, "[1]\n"), []);
});

test("keeps CRLF, and mends mixed line endings", async () => {
  assert.equal(await server.format(uri, "{\r\na=1,  \n\r\n\r\nb=2}"), "{\r\n  a = 1,\r\n\r\n  b = 2\r\n}\r\n");
});

test("formats only the lines of a range", async () => {
  const text = "{\na=1,\nb=2,\nc=3,\n}\n";
  assert.equal(await server.format(uri, text, { start: at(2, 0), end: at(3, 0) }), "{\na=1,\nb = 2,\nc=3,\n}\n");
  assert.equal(await server.format(uri, text, { start: at(2, 2), end: at(3, 1) }), "{\na=1,\nb = 2,\nc = 3,\n}\n");
});

test("on a syntax error it logs the place, gives no edits and goes on", async () => {
  assert.deepEqual(await server.editsFor(uri, "{\n a = ,}"), []);
  assert.match(server.log.at(-1)!, /saved\.ncl:2:6: .*expected/);
  assert.deepEqual(await server.requestEdits(uriOf(dir.path("never-opened.ncl"))), []);
  assert.equal(await server.format(uri, "[1,2]"), "[1, 2]\n");
});

test("gives no edits for an ignored file", async () => {
  assert.deepEqual(await server.editsFor(uriOf(dir.path("generated/a.ncl")), "[1,2]"), []);
});

test("a document without a file takes the workspace's settings", async () => {
  assert.equal(await server.format("untitled:Untitled-1", NESTED), "{\n   a = 1\n}\n");
});

test("follows a configuration and a query as they are made, changed, broken and removed", async () => {
  const project = scratch();
  const format = (text: string) => server.format(uriOf(project.path("a b/é.ncl")), text);
  assert.equal(await format(NESTED), "{\n  a = 1\n}\n");
  project.write(".ncl-fmtrc", "indent: 4");
  assert.equal(await format(NESTED), "{\n    a = 1\n}\n");

  project.write(".ncl-fmtrc", "queries: [team.scm]");
  project.write("team.scm", '(field_def "=" @prepend_antispace)');
  assert.equal(await format("{a=!b}"), "{ a= !b }\n");
  project.write("team.scm", '(field_def "=" @append_antispace) ');
  assert.equal(await format("{a=!b}"), "{ a =!b }\n");

  project.write("team.scm", "(infix_u_op_5) @delete");
  assert.equal(await format("{a=!b}"), "{a=!b}");
  assert.match(server.log.at(-1)!, /é\.ncl:1:4: /);
  project.write("team.scm", "(atom) @apend_space");
  assert.equal(await format("{a=!b}"), "{a=!b}");
  assert.match(server.log.at(-1)!, /team\.scm:1:\d+: /);
  project.write(".ncl-fmtrc", "indnet: 4");
  assert.equal(await format("{a=!b}"), "{a=!b}");
  assert.match(server.log.at(-1)!, /\.ncl-fmtrc:1:1: .*Did you mean "indent"/);

  rmSync(project.path(".ncl-fmtrc"));
  assert.equal(await format("{a=!b}"), "{ a = !b }\n");
});

test("follows what a configuration extends, and .editorconfig", async () => {
  const project = scratch({
    ".ncl-fmtrc": "{ extends: ./team/base.yaml, editorconfig: true }",
    "team/base.yaml": "{}",
  });
  const format = () => server.format(uriOf(project.path("a.ncl")), "{\na=1,\nbc=2}");
  assert.equal(await format(), "{\n  a = 1,\n  bc = 2\n}\n");
  project.write(".editorconfig", "[*.ncl]\nindent_size = 1\n");
  assert.equal(await format(), "{\n a = 1,\n bc = 2\n}\n");
  project.write("team/base.yaml", "{ enable: [align-fields], queries: [q.scm] }");
  project.write("team/q.scm", "");
  assert.equal(await format(), "{\n a  = 1,\n bc = 2\n}\n");
  project.write("team/q.scm", '(field_def "=" @append_antispace)');
  assert.equal(await format(), "{\n a  =1,\n bc =2\n}\n");
});

test("shows a bad configuration once, and again if it comes back, but never a syntax error", async () => {
  const project = scratch({ ".ncl-fmtrc": "indnet: 4" });
  server.shown.length = 0;
  const save = (name: string, text = "[1,2]") => server.format(uriOf(project.path(name)), text);
  for (const name of ["a.ncl", "a.ncl", "b.ncl"]) await save(name);
  assert.equal(server.shown.length, 1);
  assert.match(server.shown[0], /^ncl-fmt: .*\.ncl-fmtrc:1:1: unknown key "indnet"/);

  project.write(".ncl-fmtrc", "indent: 4");
  await save("b.ncl");
  await save("b.ncl", "[1,,");
  assert.equal(server.shown.length, 1);
  project.write(".ncl-fmtrc", "indnet: 4");
  await save("a.ncl");
  assert.equal(server.shown.length, 2);
});

test("shows a bad query, and a refusal, once each", async () => {
  const project = scratch({ ".ncl-fmtrc": "queries: [team.scm]" });
  server.shown.length = 0;
  for (const query of ["(atom) @apend_space", "(infix_u_op_5) @delete"]) {
    project.write("team.scm", query);
    for (const text of ["{a=!b}", "{a=!c}"]) await server.format(uriOf(project.path("a.ncl")), text);
  }
  assert.equal(server.shown.length, 2);
  assert.match(server.shown.join("\n"), /team\.scm:1:\d+: .*\n.*a\.ncl:1:4: /);
});

test("answers requests that overlap, with more settings than it keeps loaded", async () => {
  const widths = Array.from({ length: 10 }, (_, index) => index + 1);
  const project = scratch(Object.fromEntries(widths.map((width) => [`${width}/.ncl-fmtrc`, `indent: ${width}`])));
  assert.deepEqual(
    await Promise.all(widths.map((width) => server.format(uriOf(project.path(`${width}/a.ncl`)), NESTED))),
    widths.map((width) => `{\n${" ".repeat(width)}a = 1\n}\n`),
  );
});

test("exits with 0 after a shutdown", async () => assert.equal(await server.stop(), 0));

test("takes flags, accepts --stdio, and ends when the editor goes away", async () => {
  const other = await startServer({ args: ["--stdio", "--indent", "tab"] });
  assert.equal(await other.format(uri, NESTED), "{\n\ta = 1\n}\n");
  other.child.stdin.end();
  assert.deepEqual(await once(other.child, "exit"), [1, null]);
});
