// What a team meets when it writes rules of its own for Nickel, through the built command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";

function run(query: string, text: string, ...flags: string[]) {
  const folder = scratch({ "team.scm": query, "a.ncl": text });
  const result = folder.nclFmt(["--query", "team.scm", ...flags, "a.ncl"]);
  return {
    ...result,
    text: folder.read("a.ncl"),
    check: () => folder.nclFmt(["--query", "team.scm", ...flags, "--check", "a.ncl"]),
  };
}

function assertFormats(query: string, input: string, output: string, ...flags: string[]) {
  const { status, stderr, text, check } = run(query, input, ...flags);
  assert.equal(status, 0, stderr);
  assert.equal(text, output);
  assert.equal(check().status, 0);
}

const DELETE_PARENTHESES = '(atom "(" @delete ")" @delete)';

test("a pair of brackets can be deleted", () => {
  assertFormats(DELETE_PARENTHESES, "if(a)then(\nf(b)\n)else((c))", "if a then\n  f b\nelse\n  c\n");
  assertFormats(
    '(atom "(" @delete ")" @delete (#single_line_only!))',
    "if (a) then (b) else c",
    "if a then b else c\n",
  );
});

test("a rule that reads the text of several tokens settles in one run, however long the chain", () => {
  const query = `(ite_expr cond: (_) @_part "then" @append_antibreak t1: (_) @_part
    "else" @prepend_antibreak @append_antibreak t2: (_) @_part (#not-match? @_part "\\n"))`;
  for (const links of [2, 15]) {
    assertFormats(query, `${"if a then\n  1\nelse ".repeat(links)}\n  3`, `${"if a then 1 else ".repeat(links)}3\n`);
  }
});

test("a refusal points at the edit that broke the program, and names its rule", () => {
  const query = '(atom "(" @delete ")" @delete (#query_name! "bare"))';
  const { status, stderr } = run(query, "{\n  a = (1),\n  b = [(2)],\n  c = (3 + 4) * 5,\n  d = (6),\n}\n");
  assert.equal(status, 2);
  assert.match(
    stderr,
    /^a\.ncl:4:7: formatting would change the program.*the rule "bare" \(.*team\.scm, line 1\) deletes "\(" here/,
  );
});

test("so it does when the output is invalid, and when the edit comes in a later pass", () => {
  const invalid = run(
    '((ident) @append_delimiter (#eq? @append_delimiter "c") (#delimiter! "=") (#query_name! "odd"))',
    "[ a,b,\n c]",
  );
  assert.match(invalid.stderr, /^a\.ncl:2:3: formatting would make the file invalid.*"odd".*inserts "=" here/);

  const second = '(applicative t2: (record_operand (atom (num_literal) @delete)) (#query_name! "late"))';
  const later = run(`${DELETE_PARENTHESES} ${second}`, "[(a),(b),\n\n\n  f ((1))]");
  assert.match(later.stderr, /^a\.ncl:4:7: .*"late".*deletes "1" here/);
});

test("a refusal for white space names the rule that removed it", () => {
  const { stderr } = run('(applicative t2: (_) @prepend_antispace (#query_name! "tight"))', "[f  (a),\n g b]");
  assert.match(stderr, /^a\.ncl:2:4: .*"tight".*removes the white space before this/);
});

test("two rules that contradict each other are both named", () => {
  const query = '("," @delete (#followed-by? @delete "]") (#query_name! "no-last-comma"))';
  for (const flags of [[], ["--reflow", "--line-width", "4"]]) {
    const { status, stderr, text } = run(query, "[\n  1,\n  2\n]\n", "--enable", "trailing-commas", ...flags);
    assert.equal(status, 2);
    assert.match(
      stderr,
      /"no-last-comma".*"trailing-commas".* contradict each other|"trailing-commas".*"no-last-comma".* contradict/,
    );
    assert.equal(text, "[\n  1,\n  2\n]\n");
  }
});

test("a delimiter whose line break would spoil the indentation is an error that shows the way", () => {
  const { status, stderr } = run('(uni_record (last_field) @prepend_delimiter (#delimiter! "\\n"))', "{\na=1,b=2}");
  assert.equal(status, 2);
  assert.match(stderr, /has a line break in its delimiter.*@prepend_blank_line.*\nteam\.scm:1:1: /);
});

test("--explain gives the final spacing, and names the rules on a deleted token", () => {
  const query = '("," @prepend_hardline @delete (#followed-by? @delete "}") (#query_name! "swap"))';
  const before = run(query, "{ a = 1, }", "--explain", "1:10").stdout;
  assert.match(before, /^Before "}" at 1:10: a line break/);
  assert.match(before, /swap \(.*team\.scm:1\) deletes what follows, at the deleted ","/);
  assert.match(before, /no-space-before-comma .* cancels spaces, at the deleted ","/);
  assert.match(run(query, "{ a = 1, }", "--explain", "1:8").stdout, /since it is deleted\n[^]*swap/);
});

test("--list-rules says which matches are inside a leaf, and lists the rules that are off", () => {
  const query =
    '(chunk_expr (term) @prepend_space (#query_name! "in-string")) ((ident) @append_space (#query_name! "names"))';
  const { stdout } = run(query, 'a ++ "%{b}"', "--list-rules", "--disable", "forall", "--enable", "align-arms");
  assert.match(stdout, /^ +1 {2}in-string .*\(no effect: inside a leaf/m);
  assert.match(stdout, /^ +2 {2}names .*\(1 with no effect: inside a leaf/m);
  assert.match(stdout, /^ +- {2}forall +\(off: disabled\) `forall a b/m);
  assert.match(stdout, /^ +- {2}align-fields +\(off: turn it on with --enable\) The `=` .* ends the run\.$/m);
  assert.match(stdout, /^ +0 {2}align-arms +The `=>`/m);
});

test("--list-rules prints each rule once, with its comment, and only names start a line with a small letter", () => {
  const query = '; Mine.\n; Unchanged: 1\n("," @leaf (#query_name! "mine"))\n(";" @leaf (#query_name! "mine"))';
  const { stdout } = scratch({ "team.scm": query }).nclFmt([
    "--list-rules",
    "--style",
    "compact",
    "--query",
    "team.scm",
  ]);
  const names = stdout.match(/^[a-z][\w-]*/gm)!;
  assert.deepEqual(names, [...new Set(names)]);
  assert.deepEqual(
    names.filter((name) => !new RegExp(`^${name} {2,}\\S`, "m").test(stdout)),
    [],
  );
  assert.match(stdout, /^mine +team\.scm, line 3: Mine\.$/m);
  assert.doesNotMatch(stdout, /queries[/\\]/);
});

test("#instead_of! replaces a rule of another name, unless its own rule is disabled", () => {
  const query = '(atom "[" @append_space (#query_name! "mine") (#instead_of! "no-array-padding"))';
  assertFormats(query, "[1]", "[ 1]\n", "--style", "compact");
  assertFormats(query, "[null]", "[null]\n", "--style", "compact", "--disable", "mine");
});

test("an unknown ready-made rule is an error that names the nearest, and disable wins over enable", () => {
  assert.match(
    run("", "1", "--enable", "align-field").stderr,
    /no ready-made rule named "align-field".*"align-fields"/,
  );
  assertFormats("", "{a=1}", "{ a = 1 }\n", "--enable", "no-brace-padding", "--disable", "no-brace-padding");
});

test("the meaning check ignores blanks right after a comment's `#`, and no others", () => {
  assertFormats('((comment) @rewrite (#replace! "^# +" "#"))', "#   a b\n1", "#a b\n1\n");
  assert.match(run('((comment) @rewrite (#replace! "a b" "a  b"))', "# a b\n1").stderr, /would turn this comment into/);
});

test("the compact style gives way to a team's own line breaks", () => {
  const below = (parent: string, before: string, node: string) =>
    `(${parent} ${before} @append_hardline @append_indent_start . ${node} @append_indent_end)`;
  for (const [query, input, output] of [
    [below("ite_expr", '"if"', "(term)"), "if a then b else c", "if\n  a then\n  b\nelse\n  c\n"],
    [below("let_binding", '"="', "(term)"), 'let a = "b" in a', 'let a =\n  "b" in a\n'],
    [below("applicative", "t1: (_)", "t2: (_)"), "f a", "f\n  a\n"],
    [below("fun_expr", '"fun"', "(pattern_fun)"), "fun a => a", "fun\n  a => a\n"],
    ['"in" @prepend_hardline', "let a = {} in a", "let a = {}\nin a\n"],
  ]) {
    assertFormats(query, input, output, "--style", "compact");
  }
});
