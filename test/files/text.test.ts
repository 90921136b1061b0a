import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { test } from "node:test";
import { needsPosix, SHELL_COMMAND } from "../cli/harness.js";
import { utf16 } from "../cli/samples.js";
import { scratch } from "../support/scratch.js";

const CLEAN = '{\n  # é 日本 🎉\n  a = "é 日本 🎉",\n}\n';
const crlf = (text: string) => text.replaceAll("\n", "\r\n");

test("files as people save them give the clean file's result", () => {
  const cases = {
    "bom.ncl": [`\ufeff${CLEAN}`, CLEAN],
    "utf16le.ncl": [utf16(crlf(CLEAN)), crlf(CLEAN)],
    "utf16be.ncl": [utf16(CLEAN).swap16(), CLEAN],
    "crlf-first.ncl": [CLEAN.replace("\n", "\r\n"), crlf(CLEAN)],
    "lf-first.ncl": [crlf(CLEAN).replace("\r\n", "\n"), CLEAN],
    "no-final-newline.ncl": [CLEAN.trim(), CLEAN],
    "tabs-and-blanks.ncl": [CLEAN.replaceAll("  ", "\t").replace(/([{,}])\n/g, "$1 \t\n"), CLEAN],
  };
  const dir = scratch(Object.fromEntries(Object.entries(cases).map(([name, [input]]) => [name, input])));
  assert.equal(dir.nclFmt(["--check", "bom.ncl"]).status, 1);
  const { status, stderr } = dir.nclFmt(["."]);
  assert.equal(status, 0);
  assert.deepEqual(stderr.match(/^\S+(?= was converted from UTF-16 to UTF-8)/gm), ["utf16be.ncl", "utf16le.ncl"]);
  for (const [name, [, expected]] of Object.entries(cases)) assert.equal(dir.read(name), expected, name);
});

test("what is not Nickel text is left alone, with its cause and place", () => {
  const cases = {
    "latin1.ncl": [Buffer.from('{\n  a="caf\xe9",\n}', "latin1"), /2:9: the byte 0xE9 .*legacy encoding/],
    "after-fffd.ncl": [Buffer.concat([Buffer.from("# \ufffd\n# \ufffd"), Buffer.from([0x93])]), /2:4: the byte 0x93/],
    "half-utf16.ncl": [utf16("1\n# \ud83c\n"), /2:3: .*UTF-16/],
    "odd-utf16.ncl": [utf16("1\n").subarray(0, 5), /1:2: .*UTF-16/],
    "bare-utf16.ncl": [Buffer.from("# note\n1", "utf16le"), /1:1: .*UTF-16 without a byte order mark/],
    "utf32.ncl": [Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]), /1:1: .*UTF-32/],
    "nbsp.ncl": ["{ a =\u00a01 }", /1:6: .*non-breaking space/],
    "curly.ncl": ["{ a = “x” }", /1:7: .*curly quote/],
    "cr.ncl": ["{ a = 1,\rb = 2 }", /1:9: .*carriage return/],
    "classic-mac.ncl": ["# note\r{a=1}\r", /1:7: .*lone carriage return/],
    "conflict.ncl": ["{\n<<<<<<< HEAD\n  a = 1\n=======\n  a = 2\n>>>>>>> other\n}\n", /2:1: .*merge conflict/],
  } as const;
  const dir = scratch(Object.fromEntries(Object.entries(cases).map(([name, [input]]) => [name, input])));
  const { status, stderr } = dir.nclFmt(["."]);
  assert.equal(status, 2);
  for (const [name, [input, message]] of Object.entries(cases)) {
    assert.match(stderr, new RegExp(`^${name}:${message.source}`, "m"));
    assert.deepEqual(dir.readBytes(name), Buffer.from(input));
  }
});

test("columns count characters, and the caret stands under the right one", () => {
  const dir = scratch({
    "a.ncl": '\ufeff\t["é日本🎉", )]\r\n',
    "long.ncl": `[${"1, ".repeat(5000)})${", 2".repeat(5000)}]`,
  });
  const [head, line, caret, longHead, longLine, longCaret] = dir.nclFmt(["."]).stderr.split("\n");
  assert.match(head, /^a\.ncl:1:11: /);
  assert.deepEqual([line, caret], ['    ["é日本🎉", )]', `${" ".repeat(16)}^`]);
  assert.match(longHead, /^long\.ncl:1:15002: /);
  assert.ok(longLine.length < 130 && longLine[longCaret.indexOf("^")] === ")");
});

test("control characters in a name or text never reach the terminal", needsPosix, () => {
  const dir = scratch({ "a\x1b[2J\n.ncl": '["\x1b[31m\u202e\x9b", \x07]', "b\x1b[2J.ncl": "1+1", "q\x1b.scm": "(" });
  for (const args of [["--check", "."], ["."], ["--query", "q\x1b.scm", "."], ["--\x1b[2J"]]) {
    const { stdout, stderr } = dir.nclFmt(args);
    assert.match(stderr, /\\x1b/);
    assert.doesNotMatch((stdout + stderr).replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
  }
});

test("a huge file or an endless input is refused without being read", needsPosix, () => {
  const dir = scratch({ "huge.ncl": "" });
  truncateSync(dir.path("huge.ncl"), 2 ** 33);
  assert.match(dir.nclFmt(["."]).stderr, /^huge\.ncl:1:1: .*size limit of 16 MB\n/);
  const { status, stderr } = dir.run("sh", ["-c", `${SHELL_COMMAND} < /dev/zero`]);
  assert.equal(status, 2);
  assert.match(stderr, /^<stdin>:1:1: .*size limit/);
});
