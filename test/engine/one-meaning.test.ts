// What a pattern does must not depend on the other patterns of its query, nor on which matcher runs it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { scratch } from "../support/scratch.js";

async function format(query: string, text: string) {
  const queries = [scratch({ "team.scm": query }).path("team.scm")];
  return (await loadFormatter({ ...DEFAULT_SETTINGS, queries })).format(text).text;
}

/** None of these matches. The last two put all of the query into the hands of tree-sitter's engine. */
const NEIGHBOURS = [
  "",
  "(forall (ident)+ @prepend_space)",
  '(forall "." @delete)',
  '(forall ((ident) (ident))+ @prepend_space "." @delete)',
  '(_ "forall" @delete)',
];

const COMMA = '(atom (term) @append_delimiter . ","? @do_nothing (#delimiter! ","))';

const CASES: [query: string, input: string, output: string][] = [
  ["t2: (term) @prepend_hardline", "let a = [1] in a", "let a = [1] in\na\n"],
  ["t2: ((term) @prepend_hardline)", "let a = [1] in a", "let a = [1] in\na\n"],
  ["t2: [(term) (record_operand)] @prepend_antispace", "let a = f [1] in [a]", "let a = f[1] in[a]\n"],
  ['(fun_expr [(pattern_fun) (term)] @prepend_hardline (#query_name! "x") .)', "fun a => a", "fun\na =>\n  a\n"],
  ["(fun_expr [(pattern_fun) (term)] @prepend_hardline .)", "fun a => a", "fun a =>\n  a\n"],
  [COMMA, "[1, 2]", "[1, 2, ]\n"],
  // The outer pattern matches later, although its root comes first.
  [
    `(atom (term) @append_delimiter . "]" (#not-followed-by? @append_delimiter ",") (#delimiter! ","))
     ((num_literal) @append_hardline)`,
    "[1]",
    "[\n  1\n  ,\n]\n",
  ],
];

for (const [query, input, output] of CASES) {
  test(query, async () => {
    for (const neighbour of NEIGHBOURS) assert.equal(await format(`${query}\n${neighbour}`, input), output, neighbour);
  });
}
