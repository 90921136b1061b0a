import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { format, resolveConfig } from "ncl-fmt";
import { formatToy, TOY_GRAMMAR, TOY_STYLE } from "../engine/toy.js";
import { scratch } from "../support/scratch.js";

const STYLE = readFileSync(TOY_STYLE, "utf8");
const INTO_NICKEL = '((content) @injection.content (#set! injection.language "nickel"))';
const NAMED_BY_KEY = "(entry key: (name) @injection.language value: (text (content) @injection.content))";
/** The toy's own style makes a leaf of `<…>`. */
const OPEN_STYLE = STYLE.replace("[(colour) (text)]", "(colour)");
const BLOCK_STYLE = `${OPEN_STYLE}
(text "<" @append_indent_start (content) @multi_line_indent_all ">" @prepend_empty_softline @prepend_indent_end)`;

/** A project with two languages, `outer` in .toy files and `inner` in .in files. */
function project(injections: string, { style = OPEN_STYLE, inner = {}, ...top }: Record<string, unknown> = {}) {
  const languages = {
    outer: { extensions: ["toy"], grammar: TOY_GRAMMAR, style: "outer.scm", injections: "injections.scm" },
    inner: { extensions: ["in"], grammar: TOY_GRAMMAR, style: "inner.scm", ...inner },
  };
  const dir = scratch({
    ".ncl-fmtrc.json": JSON.stringify({ ...top, languages }),
    "outer.scm": style as string,
    "inner.scm": STYLE,
    "injections.scm": injections,
  });
  return {
    ...dir,
    format: (input: string, ...flags: string[]) => dir.nclFmt([...flags, "--stdin-filepath", "a.toy"], { input }),
  };
}

test("each language formats its own text with its own settings, and an unknown one is left", () => {
  const dir = project(NAMED_BY_KEY, { enable: ["no-brace-padding"], inner: { indent: 5 } });
  const output = "ncl = <{a = 1}>;\ninner = <a = [\n     b\n];>;\nsql = <a=  1>;\n";
  assert.equal(dir.format("ncl=<{a=1}> inner=<a=[\nb]> sql=<a=  1>").stdout, output);
  assert.equal(dir.format(output).stdout, output);
});

test("#set! wins over the captured name", () => {
  const dir = project(`(${NAMED_BY_KEY} (#set! injection.language "nickel"))`);
  assert.equal(dir.format("inner=<1+1>").stdout, "inner = <1 + 1>;\n");
});

test("code is injected inside a leaf too", () => {
  assert.equal(project(INTO_NICKEL, { style: STYLE }).format("a=<1+1>").stdout, "a = <1 + 1>;\n");
});

test("lines move with the first if a rule says so, and blanks that end the node do not pile up", () => {
  const dir = project(INTO_NICKEL, { style: BLOCK_STYLE });
  const output = "a = <[\n       1\n     ]\n>;\n";
  assert.equal(dir.format("a=<[\n1]  \n >").stdout, output);
  assert.equal(dir.format(output).stdout, output);
});

test("moving the lines of an injected string is refused", () => {
  const { status, stderr } = project(INTO_NICKEL, { style: BLOCK_STYLE }).format('a=<"x\ny">');
  assert.equal(status, 2);
  assert.match(stderr, /^a\.toy:1:\d+: formatting would change a string/);
});

test("an error in injected code has its place in the outer file", () => {
  const { status, stderr } = project(INTO_NICKEL).format("a=b\nc=<{d=,}>");
  assert.equal(status, 2);
  assert.match(stderr, /^a\.toy:2:7: expected/);
});

test("code whose result would end its node is refused", () => {
  const dir = project('((content) @injection.content (#set! injection.language "inner"))');
  dir.write("inner.scm", '("=" @append_delimiter . (name) (#delimiter! "/*>*/"))');
  assert.equal(dir.format("a=<b=c>").status, 2);
});

test("a broken query matters only once its language is met, and hints at the grammar's version", () => {
  const dir = project(NAMED_BY_KEY);
  dir.write("inner.scm", "(pair) @leaf");
  assert.equal(dir.format("a=b").stdout, "a = b;\n");
  assert.match(
    dir.format("inner=<a=b>").stderr,
    /unknown node type "pair".*another version of the grammar.\ninner\.scm:1:2/,
  );
});

test("a misspelt property is an error, and another tool's is not", () => {
  const withProperty = (name: string) => project(`(${INTO_NICKEL} (#set! ${name}))`).format("a=<1+1>");
  assert.match(withProperty("injection.dednet").stderr, /injections\.scm:1:\d+: unknown property.*dedent/);
  assert.equal(withProperty("injection.include-children").stdout, "a = <1 + 1>;\n");
});

test("a language that injects all of its text into itself ends", () => {
  const dir = project('((document) @injection.content (#set! injection.language "outer"))');
  assert.equal(dir.format("a=b").stdout, "a=b\n");
});

test("--lines formats the injected code on those lines", () => {
  assert.equal(
    project(INTO_NICKEL).format("a=<1+1>;\nb=<2+2>;\n", "--lines", "2:2").stdout,
    "a=<1+1>;\nb = <2 + 2>;\n",
  );
});

test("the cache and the API notice a change to an inner language's query", async () => {
  const dir = project(NAMED_BY_KEY);
  dir.write("a.toy", "inner = <a = b;>;\n");
  const check = () => dir.nclFmt(["--check", "--cache", "--cache-dir", "cache", "a.toy"]).status;
  const formatted = async () => format(dir.read("a.toy"), await resolveConfig(dir.path("a.toy")));
  assert.deepEqual([check(), await formatted()], [0, "inner = <a = b;>;\n"]);
  dir.write("inner.scm", "(name) @leaf");
  assert.deepEqual([check(), await formatted()], [1, "inner = <a=b;>;\n"]);
});

// What Topiary's queries rely on.

test("a scope or an indent that does not balance is passed over", async () => {
  const unbalanced = [
    '("[" @append_begin_scope @append_spaced_scoped_softline (#scope_id! "s"))',
    '("]" @append_end_scope (#scope_id! "s"))',
    '"]" @append_indent_start',
    '"[" @append_indent_end',
  ];
  for (const query of unbalanced) assert.equal(await formatToy(query, "a=[b]"), "a=[b]\n");
});

test("@do_nothing cancels all of a match but its @leaf", async () => {
  const disable =
    '((comment) @do_nothing . (entry) @leaf @append_delimiter (#eq? @do_nothing "//off") (#delimiter! ";"))';
  assert.equal(await formatToy(STYLE + disable, "//off\na=[b,c];\nd=[e,f];"), "//off\na=[b,c];\nd = [e, f];\n");
});

test("the line breaks that end a token count as those after it", async () => {
  const query = '(text ">" @prepend_input_softline @allow_blank_line_before)';
  assert.equal(await formatToy(query, "a=<b\n\n\n>"), "a=<b\n\n>\n");
});

test("commas that the grammar hides may be dropped, if the items stay apart", async () => {
  assert.equal(await formatToy("(tuple (_) @append_space . (_))", "a=(b,[c] , d,)"), "a=(b [c] d)\n");
  await assert.rejects(formatToy("(name) @leaf", "a=([b],[c])"), { name: "MeaningError", message: /would lose/ });
});
