import assert from "node:assert/strict";
import { test } from "node:test";
import { applyPatch } from "diff";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import "../../src/hosts/node/use.js";
import { patchText } from "../../src/cli/report/patch.js";
import { FormatError } from "../../src/core/errors/index.js";
import { decode } from "../../src/core/text/decode.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { smallEdits } from "../../src/core/ranges/edits.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { checkValues } from "../../src/core/verify/value/index.js";
import { anyPrograms, checkProperty, evaluatingPrograms } from "./run.js";

const LAYOUTS = [{}, { lineWidth: 80, indent: 4 }, { lineWidth: 30 }, { lineWidth: 10, indent: "tab" }] as const;
const formatters = [];
for (const style of ["standard", "compact"]) {
  for (const layout of LAYOUTS) formatters.push(await loadFormatter({ ...DEFAULT_SETTINGS, style, ...layout }));
}

const format = (text: string, variation: number) => formatters[variation % formatters.length].format(text).text;
const withoutSpace = (text: string) => text.replace(/\s/g, "");

function applyAsAnEditor(text: string, formatted: string): string {
  const document = TextDocument.create("file:///a.ncl", "nickel", 1, text);
  const edits = smallEdits(text, formatted).map(({ start, end, text: newText }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText,
  }));
  return TextDocument.applyEdits(document, edits);
}

test("formatting is never refused, keeps every token and comment, settles, and equals its diff and its edits", () => {
  checkProperty(anyPrograms, ({ text, variation }) => {
    const formatted = format(text, variation);
    assert.equal(withoutSpace(formatted), withoutSpace(text));
    assert.equal(format(formatted, variation), formatted);
    if (formatted === text) return;
    const change = { original: Buffer.from(text), encoding: "utf-8", formatted: Buffer.from(formatted) } as const;
    assert.equal(applyPatch(text, patchText("a.ncl", change), { autoConvertLineEndings: false }), formatted);
    assert.equal(applyAsAnEditor(text, formatted), formatted);
  });
});

test("programs that only a long run finds settle too", () => {
  const texts = ['\nm%"\r\r\n"%', 'Contract merge m%"      \t\t  \n      a\n  "%', "fun a=>fun\na=>a", "{a|\na=a|a}"];
  for (const text of texts) {
    for (const formatter of formatters) {
      const formatted = formatter.format(text).text;
      assert.equal(formatter.format(formatted).text, formatted);
    }
  }
});

test("programs that evaluate keep their value", () => {
  checkProperty(evaluatingPrograms, ({ text, variation }) => {
    const question = { before: text, after: format(text, variation), filePath: undefined, importPaths: [] };
    assert.deepEqual(checkValues({ ...question, persistent: true }, 60_000), { kind: "equal" });
  });
});

test("arbitrary bytes give a result or a clean error", () => {
  const spliced = fc.tuple(anyPrograms, fc.uint8Array({ maxLength: 3 })).map(([{ text, variation }, noise]) => {
    const bytes = Buffer.from(text);
    const at = variation % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + 1)]);
  });
  checkProperty(fc.oneof(fc.uint8Array(), spliced), (bytes) => {
    try {
      format(decode(bytes).text, bytes.length);
    } catch (error) {
      assert.ok(error instanceof FormatError && error.name !== "MeaningError" && error.name !== "QueryError", error);
    }
  });
});
