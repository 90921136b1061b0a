import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { TOY_GRAMMAR, TOY_STYLE } from "../engine/toy.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

const SUGGEST = ["--suggest-rule", "wish.ncl"];
const COLON = "{ port: Number = 80 }\n";

for (const page of ["recipes.md", "suggesting-rules.md"]) {
  test(`the session in ${page} is what the command prints`, () => {
    const [, example, printed] = /^\$ echo '(.*)' > wish\.ncl\n\$ ncl-fmt --suggest-rule wish\.ncl\n([^]*)/.exec(
      codeBlocks(page, "console")[0],
    )!;
    const { stdout, stderr } = scratch({ "wish.ncl": `${example}\n` }).nclFmt(SUGGEST);
    assert.equal((stdout + stderr).trimEnd(), printed.trimEnd());
  });
}

test("suggestions can be appended to the team's query one after the other", () => {
  const folder = scratch({
    ".ncl-fmtrc": "queries: [./team.scm]\n",
    "team.scm": "",
    "a.ncl": "let a : A = 1 in { b | B = [2] }\n",
  });
  for (const wish of ["1: Number", "{ a=1 }", "let a=1 in a"]) {
    const { status, stdout, stderr } = folder.nclFmt(["--suggest-rule", "-"], { input: wish });
    assert.deepEqual([status, stderr], [0, ""]);
    folder.write("team.scm", folder.read("team.scm") + stdout);
  }
  assert.match(
    folder.read("team.scm"),
    /\)\n\n; No space around `=` in a binding\.[^]*"no-space-around-equals-in-binding"/,
  );
  assert.equal(folder.nclFmt(["--test-rules", "a.ncl"]).stdout, "3 rules, 3 examples: 0 failures, 0 warnings\n");
  folder.nclFmt(["a.ncl"]);
  assert.equal(folder.read("a.ncl"), "let a: A=1 in { b | B=[2] }\n");
});

test("an earlier rule's example that the suggestion changes is named", () => {
  const folder = scratch({ "wish.ncl": COLON });
  folder.write("team.scm", folder.nclFmt(SUGGEST).stdout);
  const { stderr } = folder.nclFmt(["--query", "team.scm", "--suggest-rule", "-"], { input: "{ a=1 }" });
  assert.match(stderr, /^team\.scm:4:3: this example will need updating/);
});

test("settings that already grant the wish are named, and the query is printed all the same", () => {
  const cases: [example: string, flags: string[], named: string][] = [
    ["[ 1, 2 ]\n", [], "--enable array-padding"],
    ["[{\n  a = 1,\n}]\n", [], "--style compact"],
    ["let a = [\n  1\n] in\na\n", [], "--disable in-on-own-line"],
    ["[\n    1\n]\n", [], "--indent 4"],
    ["[1, 2]\n", ["--enable", "array-padding"], "--disable array-padding"],
  ];
  for (const [example, flags, named] of cases) {
    const folder = scratch({ "wish.ncl": example });
    const { status, stdout, stderr } = folder.nclFmt([...flags, ...SUGGEST]);
    assert.equal(status, 0);
    assert.match(stdout, /#query_name!/);
    assert.ok(stderr.includes(named), stderr);
    assert.equal(folder.nclFmt([...flags, ...named.split(" "), "--check", "wish.ncl"]).status, 0);
  }
});

test("a rule that keeps tokens apart is never offered for disabling, and --quiet hides the offers", () => {
  assert.equal(scratch({ "wish.ncl": "{ a=1 }\n" }).nclFmt(SUGGEST).stderr, "");
  assert.equal(scratch({ "wish.ncl": "[ 1 ]\n" }).nclFmt(["--quiet", ...SUGGEST]).stderr, "");
});

test("settings from flags go into the rule's example, so that it passes without them", () => {
  const folder = scratch({ "wish.ncl": "[{\n    a=1\n}]\n" });
  folder.write("team.scm", folder.nclFmt(["--style", "compact", "--indent", "4", ...SUGGEST]).stdout);
  assert.match(folder.read("team.scm"), /; Example \(style: compact, indent: 4\):/);
  assert.equal(folder.nclFmt(["--test-rules", "--query", "team.scm"]).status, 0);
});

test("with paths, it counts and shows the lines that would change, and writes nothing", () => {
  const files = {
    "wish.ncl": COLON,
    "src/a.ncl": "{\n  a : A = 1,\n  b=2,\n  c : C = 3,\n  d: D = 4,\n}\n",
    "src/b.ncl": "1\n",
    "src/broken.ncl": "{",
  };
  const folder = scratch(files);
  const { status, stderr } = folder.nclFmt([...SUGGEST, "src"]);
  assert.equal(status, 0);
  assert.equal(
    stderr.replaceAll("\\", "/"),
    `The suggestion would change 2 lines in 1 of 2 files. It keeps 1 line that the settings would change.
src/a.ncl:2
-   a : A = 1,
+   a: A = 1,
src/a.ncl:4
-   c : C = 3,
+   c: C = 3,
Left out: 1 file that cannot be formatted even without it, such as src/broken.ncl.
`,
  );
  for (const [name, text] of Object.entries(files)) assert.equal(folder.read(name), text);
});

test("among equally short rules, the code decides", () => {
  const folder = scratch({ "wish.ncl": "a\n== b\n", "code.ncl": "[x == y, y == z]\n" });
  const alone = folder.nclFmt(SUGGEST);
  assert.match(alone.stdout, /@prepend_hardline/);
  assert.match(alone.stderr, /^This line break is always made/);
  assert.match(folder.nclFmt([...SUGGEST, "code.ncl"]).stdout, /@prepend_spaced_softline/);
});

test("a file that the suggestion would spoil is named", () => {
  const folder = scratch({ "wish.ncl": "1%2\n", "code.ncl": 'm % "a"\n' });
  assert.match(folder.nclFmt([...SUGGEST, "code.ncl"]).stderr, /With it, 1 file could not be formatted\. code\.ncl: /);
});

test("CRLF, a byte order mark, a margin and stray blanks are no wishes", () => {
  const plain = scratch({ "wish.ncl": "{\n  a: A = 1,\n}\n" }).nclFmt(SUGGEST);
  for (const example of ["\uFEFF{\r\n  a: A = 1,\r\n}\r\n", "\n\n   {  \n     a: A = 1,\t\n   }"]) {
    assert.deepEqual(scratch({ "wish.ncl": example }).nclFmt(SUGGEST), plain);
  }
});

test("an example that needs nothing gives an empty query", () => {
  for (const example of ["{ a = 1 }\n", "{ a = 1 }"]) {
    const { status, stdout, stderr } = scratch({ "wish.ncl": example }).nclFmt(SUGGEST);
    assert.deepEqual([status, stdout], [0, ""]);
    assert.match(stderr, /^wish\.ncl needs no rule/);
  }
});

test("for blank lines that are only kept, the rule that would add them is offered on standard error", () => {
  const cases = [
    [
      "{\n  a = 1,\n\n  # why\n  b = 2,\n}\n",
      "{\n  x = { p, q },\n  y,\n  z\n}\n",
      "{\n  x = { p, q },\n\n  y,\n\n  z\n}\n",
    ],
    [
      "let a = 1 in\n\nlet b = 2 in\nb\n",
      "let x = 1 in\nlet y = 2 in\nlet z = 3 in\nz\n",
      "let x = 1 in\n\nlet y = 2 in\n\nlet z = 3 in\nz\n",
    ],
  ];
  for (const [example, input, output] of cases) {
    const folder = scratch({ "wish.ncl": example });
    const { status, stdout, stderr } = folder.nclFmt(SUGGEST);
    assert.deepEqual([status, stdout], [0, ""]);
    folder.write("team.scm", stderr.slice(stderr.indexOf("\n;")));
    assert.equal(folder.nclFmt(["--query", "team.scm"], { input }).stdout, output, stderr);
  }
});

test("a contradiction exits 1 with both places, as they are in the file", () => {
  const { status, stdout, stderr } = scratch({ "wish.ncl": "\r\n  {\r\n    a = 1,\r\n    b= 2,\r\n  }\r\n" }).nclFmt(
    SUGGEST,
  );
  assert.deepEqual([status, stdout], [1, ""]);
  assert.deepEqual(stderr.match(/^wish\.ncl:\d+:\d+/gm), ["wish.ncl:3:7", "wish.ncl:4:6"]);
});

test("an example that cannot be read is an error", () => {
  const folder = scratch({ "broken.ncl": "{ a = }\n", "a.md": "text\n", "long.ncl": `[${"1,".repeat(30_000)}]` });
  const cases: [args: string[], message: RegExp][] = [
    [["broken.ncl"], /^broken\.ncl:1:7: /],
    [["missing.ncl"], /^missing\.ncl.*cannot read/],
    [["a.md"], /not Markdown/],
    [["long.ncl"], /more than 50,000 characters/],
    [["long.ncl", "--check"], /cannot be used together/],
    [[], /--suggest-rule/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = folder.nclFmt(["--suggest-rule", ...args]);
    assert.deepEqual([status, stdout], [2, ""], stderr);
    assert.match(stderr, message);
  }
});

test("it works for another language", () => {
  const folder = scratch({
    ".ncl-fmtrc":
      "languages:\n  toy: { extensions: [toy], grammar: ./toy.wasm, style: ./toy.scm, queries: [./team.scm] }\n",
    "toy.wasm": readFileSync(TOY_GRAMMAR),
    "toy.scm": readFileSync(TOY_STYLE),
    "team.scm": "",
    "wish.toy": "sizes=[ a, b ];\n",
    "a.toy": "pen = { ink = [x]; cap = []; };\n",
    "b.ncl": "{ a = [1] }\n",
  });
  const { stdout, stderr } = folder.nclFmt(["--suggest-rule", "wish.toy", "a.toy", "b.ncl"]);
  assert.match(stdout, /^; No space around `=` in an entry\./);
  assert.match(stderr, /1 line in 1 of 1 file\./);
  folder.write("team.scm", stdout);
  folder.nclFmt(["a.toy"]);
  assert.equal(folder.read("a.toy"), "pen={ ink=[ x ]; cap=[]; };\n");
});
