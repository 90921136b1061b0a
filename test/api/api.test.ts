import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "ncl-fmt";
import { scratch } from "../support/scratch.js";

const { format, createFormatter, resolveConfig } = api;
const NESTED = "{\na=1}";

test("exports what the manual lists", () => {
  const errors = ["ConfigError", "FormatError", "LimitError", "MeaningError", "ParseError", "QueryError"];
  assert.deepEqual(Object.keys(api), [...errors, "createFormatter", "format", "resolveConfig"]);
});

test("format takes the configuration file's keys", async () => {
  assert.equal(await format("\ufeff{a=1}"), "{ a = 1 }\n");
  assert.equal(await format(NESTED, { indent: "tab", lineWidth: undefined }), "{\n\ta = 1\n}\n");
  const options = { ignore: ["generated"], overrides: [{ files: ["old/**"], indent: 4 }] };
  assert.equal(await format(NESTED, { ...options, filePath: "generated/a.ncl" }), NESTED);
  assert.equal(await format(NESTED, { ...options, filePath: "old/a.ncl" }), "{\n    a = 1\n}\n");
});

test("each kind of failure has its class and its place", async () => {
  const dir = scratch({ "harmful.scm": "(infix_u_op_5) @delete", "broken.scm": "\n(atom) @apend_space" });
  async function failure(...args: Parameters<typeof format>) {
    const error = await format(...args).then(assert.fail, (error) => error);
    assert.ok(error instanceof api.FormatError);
    return error;
  }

  const syntax = await failure('{\n  "😀" = ,\n}');
  assert.ok(syntax instanceof api.ParseError);
  assert.deepEqual([syntax.position, syntax.sourceLine], [{ line: 2, column: 9 }, '  "😀" = ,']);

  const meaning = await failure("[!true]", { queries: [dir.path("harmful.scm")] });
  assert.ok(meaning instanceof api.MeaningError);
  assert.deepEqual(meaning.position, { line: 1, column: 2 });

  const query = await failure("1", { queries: [dir.path("broken.scm")] });
  assert.ok(query instanceof api.QueryError);
  assert.deepEqual([query.file, query.position?.line], [dir.path("broken.scm"), 2]);

  assert.ok((await failure("[".repeat(100_000))) instanceof api.LimitError);
  assert.ok((await failure("1", { disable: ["no-such-rule"] })) instanceof api.ConfigError);
  assert.match((await failure("1", { linewidth: 80 } as object)).message, /Did you mean "lineWidth"/);
  await assert.rejects(format(Buffer.from("1") as never), TypeError);
});

test("a loaded formatter is synchronous and survives errors", async () => {
  const formatter = await createFormatter({ indent: 4 });
  assert.throws(() => formatter.format("{"), api.ParseError);
  assert.equal(formatter.format(NESTED), "{\n    a = 1\n}\n");
  formatter.dispose();
  formatter.dispose();
  assert.throws(() => formatter.format("1"), /disposed/);
});

test("resolveConfig gives what format takes, and format reads no configuration itself", async () => {
  const dir = scratch({ ".ncl-fmtrc": "{ indent: 3, importPaths: [lib], ignore: [generated] }" });
  const filePath = dir.path("a.ncl");
  const config = await resolveConfig(filePath);
  assert.deepEqual(config, {
    filePath,
    configFile: dir.path(".ncl-fmtrc"),
    ignored: false,
    style: "standard",
    queries: [],
    enable: [],
    disable: [],
    edition: 1,
    reflow: false,
    indent: 3,
    tabWidth: 4,
    markdown: false,
    verify: "program",
    verifyBudget: 2000,
    importPaths: [dir.path("lib")],
  });
  assert.equal(await format(NESTED, config), "{\n   a = 1\n}\n");
  assert.equal(await format(NESTED, await resolveConfig(dir.path("generated/a.ncl"))), NESTED);
  assert.equal(await format(NESTED, { filePath }), "{\n  a = 1\n}\n");
  assert.equal((await resolveConfig(filePath, { config: false })).indent, 2);
});

test("a configured language passes through resolveConfig to format", async () => {
  const dir = scratch({
    ".ncl-fmtrc": "languages: { lists: { extensions: [list], grammar: lists.wasm, style: lists.scm } }",
    "lists.wasm": readFileSync(new URL("../../grammar/tree-sitter-nickel.wasm", import.meta.url)),
    "lists.scm": '(atom "," @prepend_space)',
  });
  const config = await resolveConfig(dir.path("a.list"));
  assert.equal(await format("[1,  2]", config), "[1 ,2]\n");
  await assert.rejects(format("1", { grammar: config.grammar }), api.ConfigError);
});

test("an unknown rule name in a configuration is shown where it is written", () => {
  const dir = scratch({ ".ncl-fmtrc": "indent: 2\ndisable: [no-such-rule]", "a.ncl": "[1,2]" });
  const { status, stderr } = dir.nclFmt(["a.ncl"]);
  assert.match(stderr, /\.ncl-fmtrc:2:11: .*no-such-rule/);
  assert.deepEqual([status, dir.read("a.ncl")], [2, "[1,2]"]);
});
