import assert from "node:assert/strict";
import { test } from "node:test";
import { TOY_GRAMMAR } from "../engine/toy.js";
import { scratch } from "../support/scratch.js";

const COLON = '(annot_atom (#query_name! "colon") ":" @prepend_antispace)';
const comment = (...lines: string[]) => lines.map((line) => `; ${line}\n`).join("");
const PASSING = comment("Example: 1 : Number", "Becomes: 1: Number");
const TEAM = `${PASSING}${COLON}
(chunk_expr (term) @prepend_space (#query_name! "in-string"))
(forall "." @prepend_space)
((ident) @prepend_hardline (#width_only!))
${comment("Example: (1)", "Becomes: 1")}(atom "(" @delete ")" @delete)`;

test("the command exits with 0 when all is well, and writes no file", () => {
  const folder = scratch({ ".ncl-fmtrc": "queries: [team.scm]", "team.scm": TEAM });
  const { status, stdout } = folder.nclFmt(["--test-rules"]);
  assert.deepEqual([status, stdout], [0, "5 rules, 2 examples: 0 failures, 0 warnings\n"]);
  assert.match(folder.nclFmt(["--test-rules", "--no-config"]).stdout, /no query to test/);
});

test("given paths, it warns of the rules that match nothing there, and formatting goes on working", () => {
  const folder = scratch({ "team.scm": TEAM, "a.ncl": '"%{a}"', "sub/b.ncl": "1 :  Number" });
  const { status, stdout } = folder.nclFmt(["--test-rules", "--query", "team.scm", "."]);
  assert.equal(status, 1);
  assert.deepEqual(stdout.match(/^team\.scm.*/gm), [
    'team.scm:4:1: warning: the rule "in-string" matches only inside a leaf, such as a string',
    "team.scm:5:1: warning: this rule never matches",
    "team.scm:6:1: warning: this rule never matches",
  ]);
  assert.match(stdout, /only with a line width[^]*0 failures, 3 warnings\n$/);
  assert.equal(folder.read("sub/b.ncl"), "1 :  Number");
  assert.equal(folder.nclFmt(["--query", "team.scm", "."]).status, 0);
});

test("a failure shows its place, and the output as comment lines", () => {
  const folder = scratch({ "team.scm": comment("Example: 1 : Number", "Becomes: 1:Number") + COLON });
  const { status, stdout } = folder.nclFmt(["--test-rules", "--query", "team.scm"]);
  assert.equal(status, 1);
  assert.equal(
    stdout,
    `team.scm:2:14: failure: the example gives another output
; Becomes: 1:Number
             ^
Change the rule "colon", or the example if this output is right:
;   1: Number

1 rule, 1 example: 1 failure, 0 warnings
`,
  );
});

test("an invalid query or file is an error", () => {
  const folder = scratch({ "bad.scm": "(atmo) @leaf", "good.scm": COLON, "a.ncl": "[1" });
  const badQuery = folder.nclFmt(["--test-rules", "--query", "bad.scm"]);
  assert.equal(badQuery.status, 2);
  assert.match(badQuery.stderr, /^bad\.scm:1:2: unknown node type/);
  const badFile = folder.nclFmt(["--test-rules", "--query", "good.scm", "a.ncl"]);
  assert.equal(badFile.status, 2);
  assert.match(badFile.stderr, /^a\.ncl:1:/);
});

test("the queries of another language are tested, and those of an override that a path reaches", () => {
  const folder = scratch({
    ".ncl-fmtrc": JSON.stringify({
      languages: { toy: { extensions: ["toy"], grammar: TOY_GRAMMAR, style: "toy.scm" } },
      overrides: [{ files: ["old/**"], queries: ["team.scm"] }],
    }),
    "toy.scm": `${comment("Example: a=b", "Becomes: a =b")}"=" @prepend_space\n(list)`,
    "team.scm": PASSING + COLON,
    "old/a.ncl": "1 : Number",
  });
  assert.match(folder.nclFmt(["--test-rules"]).stdout, /^toy\.scm:4:1: warning[^]*2 rules, 1 example: 0 failures/);
  assert.match(folder.nclFmt(["--test-rules", "old"]).stdout, /3 rules, 2 examples: 0 failures/);
});
