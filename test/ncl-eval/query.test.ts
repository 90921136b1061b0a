import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Program } from "ncl-fmt/eval";
import { failure, FIXTURES, output } from "./support.js";

const service = Program.fromFiles(join(FIXTURES, "service.ncl"));
const plain = { optional: false, not_exported: false, priority: "0" };

test("query gives the keys that apply, on a partial configuration", () => {
  assert.deepEqual(service.query("server.host"), { ...plain, type: "String", value: '"localhost"' });
  assert.deepEqual(service.query("server.backlog"), { ...plain, optional: true, contracts: ["Number"] });
  assert.deepEqual(service.query("secret"), { ...plain, not_exported: true, priority: "force", value: '"s3"' });
  assert.deepEqual(service.query("url"), { ...plain, priority: "5/2" });
  assert.deepEqual(service.query("server").sub_fields, ["backlog", "host", "port"]);
  assert.equal(service.query("tls.certificate").doc, "A path.");
});

test("query evaluates neither siblings nor children, and cuts a long value", () => {
  const program = Program.fromText(`{ a = 1 / 0, b = { c = 1 / 0 }, f = fun x => x, long = "${"😀".repeat(99)}" }`);
  assert.deepEqual([program.query("b").value, program.query("f").value], ["{ c = 1 / 0 }", "fun x => x"]);
  assert.equal(program.query("long").value, `"${"😀".repeat(39)}…`);
  assert.throws(() => program.query("a"), /division by zero/);
});

test("query shows every piece of a field that is not evaluated yet", () => {
  for (const [source, value] of [
    ['{ server.port = 80, server.host = "h" }', '{ server = { host = "h", port = 80 } }'],
    ["{ a.b.c = 1 / 0, a.b.d | Number = 2 }", "{ a = { b = { c = 1 / 0, d = 2 } } }"],
    ["{ a = { x = 1 } } & { a | Dyn = { y = 2 } } & { a.z = 3 }", "{ a = { x = 1 } & { y = 2 } & { z = 3 } }"],
    ["{ a = if b then 1 else 2, a = 1, b = true }", "{ a = (if b then 1 else 2) & 1, b = true }"],
    ["{ a | default = { x = 1 } } & { a = { y = 2 } }", "{ a = { y = 2 } }"],
    ['{ a."%{1 / 0}" = 1 }', "{ a = { … } }"],
  ]) {
    assert.equal(Program.fromText(source).query("").value, value);
  }
});

test("query writes JSON, YAML and TOML", () => {
  const query = (format: string) => output(["query", "service.ncl", "--field", "url", "--format", format]);
  assert.deepEqual(JSON.parse(query("json")), { ...plain, priority: "5/2" });
  assert.equal(query("yaml"), "optional: false\nnot_exported: false\npriority: 5/2\n");
  assert.equal(query("toml"), 'optional = false\nnot_exported = false\npriority = "5/2"\n');
  assert.match(failure(1, ["query", "service.ncl", "--field", "secret.x"]), /`secret` is not a record/);
});

test("doc writes Markdown and JSON, and leaves out what says nothing", () => {
  const input = '{ outer = { "a`b" | Number | doc "Text." = 1 / 0, bare = 1 }, loop = { again = loop } }';
  assert.equal(output(["doc"], { input }), '# `outer`\n\n## `` "a`b" ``\n\n- `` "a`b" | Number ``\n\nText.\n');
  assert.equal(output(["doc", "--stdout"], { input }), output(["doc"], { input }));
  assert.equal(output(["doc", "--stdout", "-o", "no/such/folder.md"], { input }), output(["doc"], { input }));
  const inner = { fields: null, type: null, contracts: ["Number"], documentation: "Text." };
  assert.deepEqual(JSON.parse(output(["doc", "--format", "json"], { input })), {
    outer: { fields: { "a`b": inner }, type: null, contracts: [], documentation: null },
  });
});
