// The examples and the warnings of --test-rules.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { shippedPath } from "../../src/core/format/assets.js";
import { BUILT_IN_STYLES } from "../../src/core/format/query-files.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { testQuery } from "../../src/core/rule-tests/index.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

const FILE = scratch().path("team.scm");

async function findings(text: string, settings: Partial<Settings> = {}) {
  const report = await testQuery({ file: FILE, text }, { ...DEFAULT_SETTINGS, queries: [FILE], ...settings });
  return report.findings.map(
    ({ position, severity, message, mend, output = "" }) =>
      `${position.line}:${position.column} ${severity}: ${message} / ${mend}${output}`,
  );
}

const COLON = '(annot_atom (#query_name! "colon") ":" @prepend_antispace)';
const comment = (...lines: string[]) => lines.map((line) => `; ${line}\n`).join("");
const PASSING = comment("Example: 1 : Number", "Becomes: 1: Number");

const CLEAN: [name: string, query: string, settings?: Partial<Settings>][] = [
  ["the manual's example", codeBlocks("testing-rules.md", "scheme")[0]],
  ["the recipes", codeBlocks("recipes.md", "scheme").join("\n")],
  ["CRLF", (comment("Example:", "  1 : Number", "", "Becomes:", "  1: Number") + COLON).replaceAll("\n", "\r\n")],
  ["an example inside its pattern", `(annot_atom\n${PASSING} ":" @prepend_antispace)`],
  ["an example of a rule that the project disables", PASSING + COLON, { disable: ["colon"] }],
  ["prose after an example", PASSING + comment("For example: this is prose.") + COLON],
  ["a blank line in the code", comment("Unchanged:", "  {", "    a = 1,", "", "    b = 2,", "  }") + COLON],
  [
    "settings that add to the project's",
    comment("Example (enable: [no-brace-padding], lineWidth: off): { a : Dyn, }", "Becomes: {a: Dyn}") + COLON,
    { enable: ["no-comma-before-bracket"], lineWidth: 4 },
  ],
  [
    "an example that turns the check off",
    comment("Example (verify: off): 1", "Becomes: 2") + '((num_literal) @rewrite (#replace! "1" "2"))',
  ],
  ["the first of a field, by an anchor", "(atom . terms: (term) @prepend_space)"],
  ["a field that only has to be there", '(atom terms: (term) "]" @prepend_space)'],
  ["a field with one node of that type", "(field_def t: (term) @prepend_space)"],
  ["a repeated field at the root", "terms: (term) @prepend_space"],
  ["a scope of the style", '(ite_expr "then" @prepend_spaced_scoped_softline (#scope_id! "if"))'],
  ["a rule that replaces another", '(atom "[" @append_space (#query_name! "array-brackets"))'],
];

for (const [name, query, settings] of CLEAN) {
  test(`nothing is found in ${name}`, async () => assert.deepEqual(await findings(query, settings), []));
}

for (const [style, files] of BUILT_IN_STYLES) {
  test(`nothing is found in the ${style} style`, async () => {
    const file = shippedPath(files.at(-1)!);
    const report = await testQuery({ file, text: readFileSync(file, "utf8") }, { ...DEFAULT_SETTINGS, style });
    assert.deepEqual(report.findings, []);
  });
}

const FOUND: [query: string, finding: RegExp, settings?: Partial<Settings>][] = [
  [
    comment("Example: 1 : Number", "Becomes: 1:Number") + COLON,
    /^2:14 failure: .*another output.*"colon".*1: Number\n$/,
  ],
  [comment("Example: [1]", "Becomes:", "  [1]", "  # more") + COLON, /^4:5 failure: .*another output/],
  [comment("Unchanged: 1 : Number") + COLON, /^1:15 failure: this code does not stay unchanged/],
  [comment("Example: [1,2]", "Becomes: [1, 2]") + COLON, /^1:3 failure: .*same output without the rule "colon"/],
  [
    comment("Example: f  x", "Becomes: f x") + '(applicative t2: (_) @prepend_space (#query_name! "argument-space"))',
    /^1:3 failure: .*same output without the rule "argument-space"/,
  ],
  [comment("Example:", "  [1,", "   2 +]", "Becomes: 1") + COLON, /^3:9 failure: the example cannot be read/],
  [
    comment("Example: 1", "Becomes: 2") + '((num_literal) @rewrite (#replace! "1" "2"))',
    /^1:12 failure: the example fails the meaning check/,
    { verify: "off" },
  ],
  [comment("Example: [1]", "Becomes: [1]") + '"[" @append_indent_start', /^1:\d+ failure: .*cannot be formatted/],
  [comment("Example: 1 : Number") + COLON, /^1:3 failure: .*does not say what it becomes/],
  [comment("Becomes: 1") + COLON, /^1:3 failure: "Becomes:" has no input/],
  [comment("Example:", "1", "Becomes: 1") + COLON, /^1:3 failure: "Example:" has no code/],
  [comment("Example: 1", "Becomes (indent: 4): 1") + COLON, /^2:3 failure: "Becomes" takes no settings/],
  [`${COLON}\n${PASSING}`, /^2:3 failure: no rule follows/],
  [comment("Unchanged (line-width: 4): 1") + COLON, /^1:14 failure: .*Did you mean "lineWidth"/],
  [comment("Unchanged (style: compct): 1") + COLON, /^1:14 failure: .*Did you mean "compact"/],
  [comment("Unchanged (enable: [align-field]): 1") + COLON, /^1:14 failure: .*Did you mean "align-fields"/],
  [comment("Unchanged (enable: [): 1") + COLON, /^1:14 failure: invalid YAML/],

  ...[
    "atom terms: (term)",
    "uni_record fields: (field_decl)",
    "fun_expr pats: (_)",
    "match_expr cases: (match_branch)",
    "forall ids: (ident)",
    "record_include_list ids: (ident)",
    "str_chunks_single chunks: (_)",
    "str_chunks_multi chunks: (chunk_literal_multi)",
    "str_chunks_single chunks: (chunk_expr)",
    "let_in_block bindings: (let_binding)",
    "annot anns: (annot_atom)",
    "type_atom rows: (enum)",
    "array_pattern patterns: (pattern)",
  ].map((body): [string, RegExp] => [
    `(${body} @prepend_space)`,
    new RegExp(`^1:${body.indexOf(" ") + 3} warning: .*only the first / Leave out "${body.split(" ")[1]}"`),
  ]),
  ["(term (_ (_ (_ (_ (atom terms: (term (_) @prepend_space)*))))))", /^1:25 warning: "terms:"/],
  ['(comment) @prepend_space\n(#match? @prepend_space "a")', /^2:1 warning: #match\? stands outside/],
  ['"[" @prepend_space @append_space @append_antispace @append_hardline', /^1:52 warning: @append_hardline is ignored/],
  ['["[" @_a @_b "]"] @_c @append_space', /^1:23 warning: @append_space is ignored/],
  ['(("[" @_a @_b @_c) @append_space)', /^1:20 warning: @append_space is ignored/],
  ['((ident) @leaf (#match? @leaf "\\\\Aa(?=b)"))', /^1:31 warning: \\A is Rust's syntax.*look-ahead/],
  ['\n(atom "[")', /^2:1 warning: this pattern has no capture, /],
  ['((ident) @_name (#eq? @_name "a"))', /^1:1 warning: this pattern has no capture but/],
  ['("," @append_empty_scoped_softline (#scope_id! "vaule"))', /^1:48 warning: .*"vaule" \/ Did you mean "value"/],
  ['("," @append_space (#multi_line_scope_only! "mine"))', /^1:45 warning: no rule begins the scope "mine"/],
  [
    '("," @append_space (#multi_line_scope_only! "call"))',
    /"argument-per-line" would, but it is disabled/,
    { disable: ["argument-per-line"] },
  ],
  ...["array-bracket", "array_brackets", "brackets-array", "Aray-Brackets"].map((name): [string, RegExp] => [
    `("[" @append_space (#query_name! "${name}"))`,
    /^1:34 warning: .*does not replace the rule "array-brackets"/,
  ]),
  ['("=" @align (#query_name! "align-field"))', /the rule "align-fields"/, { enable: ["align-fields"] }],
];

for (const [query, finding, settings] of FOUND) {
  test(`one finding in ${JSON.stringify(query)}`, async () => {
    const found = await findings(query, settings);
    assert.equal(found.length, 1, found.join("\n"));
    assert.match(found[0], finding);
  });
}
