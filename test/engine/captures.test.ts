import assert from "node:assert/strict";
import { test } from "node:test";
import { formatToy, toyFormatter } from "./toy.js";

const MIXED = "a=[[b,c],d\n,e,\nf]";
const SCOPE = '(entry "=" @append_begin_scope value: (_) @append_end_scope (#scope_id! "s"))';
const BRACKETS =
  '(list "[" @append_empty_softline @append_indent_start "]" @prepend_empty_softline @prepend_indent_end)';
const ENTRIES = "(entry) @prepend_hardline (comment) @prepend_input_softline @append_hardline";
const TEXT = '(text "<" @multi_line_string.start ">" @multi_line_string.end';

const KEEP_LINES = '((_) @keep_lines (#root? @keep_lines) (#indent! "deeper"))';

const CASES: [name: string, query: string, input: string, output: string][] = [
  ["no rule leaves no white space", "", " a = [ b ,\n c ] ", "a=[b,c]"],
  ["spaces add up to one", '"=" @prepend_space @append_space (name) @prepend_space', "a=b", "a = b"],
  [
    "antispace",
    '(name) @append_space "," @prepend_antispace "[" @append_space @append_antispace',
    "a=[b,c]",
    "a =[b,c ]",
  ],
  ["an antispace leaves a line break", '"," @append_hardline @append_antispace', "a=[b,c]", "a=[b,\nc]"],
  ["hardlines", '"," @prepend_hardline @append_hardline', "a=[b,c]", "a=[b\n,\nc]"],
  ["append_empty_softline", '"," @append_empty_softline', MIXED, "a=[[b,c],\nd,\ne,\nf]"],
  ["prepend_empty_softline", '"," @prepend_empty_softline', MIXED, "a=[[b,c]\n,d\n,e\n,f]"],
  ["append_spaced_softline", '"," @append_spaced_softline', MIXED, "a=[[b, c],\nd,\ne,\nf]"],
  ["prepend_spaced_softline", '"," @prepend_spaced_softline', MIXED, "a=[[b ,c]\n,d\n,e\n,f]"],
  ["append_input_softline", '"," @append_input_softline', MIXED, "a=[[b, c], d, e,\nf]"],
  ["prepend_input_softline", '"," @prepend_input_softline', MIXED, "a=[[b ,c] ,d\n,e ,f]"],
  ["append_empty_input_softline", '"," @append_empty_input_softline', MIXED, "a=[[b,c],d,e,\nf]"],
  ["prepend_empty_input_softline", '"," @prepend_empty_input_softline', MIXED, "a=[[b,c],d\n,e,f]"],
  ["a line break stands before the outermost node only", '"[" @prepend_input_softline', "a=\n[b]", "a= [b]"],
  ["blank lines", "(entry) @allow_blank_line_before @prepend_hardline", "a=b\n\n\nc=\n\nd\ne=f", "a=b\n\nc=d\ne=f"],
  ["indentation nests", BRACKETS, "a=[[\nb]]", "a=[\n  [\n    b\n  ]\n]"],
  [
    "scoped softlines",
    `${SCOPE} ("," @append_spaced_scoped_softline (#scope_id! "s"))`,
    "a=[[b,c]\n];d=[e,f]",
    "a=[[b,\nc]];d=[e, f]",
  ],
  [
    "empty scoped softlines",
    `${SCOPE} ("," @prepend_empty_scoped_softline (#scope_id! "s"))`,
    "a=\n[b,c];d=[e,f]",
    "a=[b\n,c];d=[e,f]",
  ],
  [
    "scope_row",
    `${SCOPE} ("[" @append_empty_scoped_softline (#scope_id! "s")) ("," @scope_row @prepend_empty_input_softline (#scope_id! "s"))`,
    "a=[b\n,c\n,d];e=[f\n,g,h];i=[j\n,\nk]",
    "a=[b\n,c\n,d];e=[\nf\n,g,h];i=[\nj\n,k]",
  ],
  [
    "a scoped softline outside its scope",
    '("," @append_spaced_scoped_softline (#scope_id! "s"))',
    "a=[b,\nc]",
    "a=[b,c]",
  ],
  [
    "measuring scopes",
    `${SCOPE} (list "[" @append_begin_measuring_scope "," @prepend_end_measuring_scope @prepend_spaced_scoped_softline (#scope_id! "s"))`,
    "a=[b,\nc];d=[e\n,f]",
    "a=[b ,c];d=[e\n,f]",
  ],
  [
    "single_line_only",
    '("," @append_space (#single_line_only!)) "," @append_empty_softline',
    MIXED,
    "a=[[b, c],\nd,\ne,\nf]",
  ],
  ["multi_line_only", '("," @append_hardline (#multi_line_only!))', MIXED, "a=[[b,c],\nd,\ne,\nf]"],
  [
    "scope conditions",
    `${SCOPE} ("," @append_hardline (#multi_line_scope_only! "s")) ("," @prepend_space (#single_line_scope_only! "s"))`,
    "a=\n[b,c];d=[e,f]",
    "a=[b,\nc];d=[e ,f]",
  ],
  ["a leaf under a condition", "((list) @leaf (#single_line_only!))", "a=[b , c];d=\n[e , f]", "a=[b , c];d=[e,f]"],
  [
    "delimiter and do_nothing",
    '(entry value: (_) @append_delimiter . ";"? @do_nothing (#delimiter! ";"))',
    "a=b;c=d",
    "a=b;c=d;",
  ],
  [
    "a delimiter of white space",
    '((entry) . (entry) @prepend_delimiter (#delimiter! "\\n\\n"))',
    "a=b;c=d",
    "a=b;\n\nc=d",
  ],
  ["delete", '";" @delete (entry) @prepend_hardline', "a=b;c=d;", "a=b\nc=d"],
  ["leaf", '(list) @leaf "," @append_space', "a = [ b,\n c ]", "a=[ b,\n c ]"],
  ["case", "(entry key: (_) @lower_case value: (_) @upper_case) (text) @leaf", "Ab=[cd,<ef>]", "ab=[CD,<ef>]"],
  ["the case of a leaf that is named itself", "(text) @leaf @upper_case", "a=<ef>", "a=<EF>"],
  ["a token loses its last line breaks", "", "a=<b\n\n>", "a=<b>"],
  ["keep_whitespace", "(content) @keep_whitespace", "a=<b\n\n>", "a=<b\n\n>"],
  [
    "multi_line_indent_all",
    `${BRACKETS} (comment) @multi_line_indent_all @append_hardline`,
    "a=[\n      /* b\n         c */ d]",
    "a=[\n  /* b\n     c */\n  d\n]",
  ],
  [
    "single_line_no_indent",
    `${BRACKETS} (comment) @single_line_no_indent`,
    "a=[\nb, /* c */ d]",
    "a=[\n  b,\n/* c */\n  d\n]",
  ],
  ["multi_line_string", `${TEXT}) @multi_line_string`, "a=<b\n c>", "a=<\n  b\n   c>"],
  [
    "last_insignificant",
    `${TEXT} (#multi_line_string.last_insignificant!)) @multi_line_string`,
    "a=<b\nc>",
    "a=<\n  b\n  c\n>",
  ],
  [
    "tab_significant",
    `${TEXT} (#multi_line_string.tab_significant!)) @multi_line_string`,
    "a=<\n\tb\n\tc\n>",
    "a=<\n  \tb\n  \tc\n>",
  ],
  [
    "block_only",
    `${TEXT} (#multi_line_string.block_only!)) @multi_line_string`,
    "a=<b\nc>;d=<\n\te\n   >",
    "a=<b\nc>;d=<\n  e\n>",
  ],
  [
    "antibreak leaves a softline's space",
    '"," @append_spaced_softline (list (list) @prepend_antibreak)',
    "a=[b,\nc,[d]]",
    "a=[b,\nc, [d]]",
  ],
  ["antibreak spares a comment's line break", "(comment) @append_hardline @append_antibreak", "a=// b\nc", "a=// b\nc"],
  ["hardspace overrules the rest", '"," @append_hardline @append_antispace @append_hardspace', "a=[b,\nc]", "a=[b, c]"],
  [
    "antisoftline gives way to a hardline",
    '"," @append_empty_softline @append_antisoftline (list (list) @prepend_hardline)',
    "a=[b,\nc,[d]]",
    "a=[b,c,\n[d]]",
  ],
  ["same_line_only", '"," @append_hardline ("," @append_antibreak (#same_line_only!))', "a=[b,c,\nd]", "a=[b,c,\nd]"],
  ["line_break_only", '("," @append_hardline (#line_break_only!))', "a=[b,c,\nd\n]", "a=[b,c,\nd]"],
  [
    "keep_lines mutes the line breaks of earlier rules, and keeps their spaces",
    `"," @append_spaced_softline ${KEEP_LINES}`,
    "a=[b,c,\n      d\n]",
    "a=[b, c,\n  d\n  ]",
  ],
  [
    "line_start keeps the author's choice, and otherwise takes the first place",
    `${KEEP_LINES} ("]" @line_start (#indent! "flush" "start"))`,
    "a=[b\n  ];\nc=[d\n     ]",
    "a=[b\n  ];\nc=[d\n]",
  ],
  ["keep_columns", `${KEEP_LINES} ((_) @keep_columns (#root? @keep_columns))`, "a  =b;\nccc=d   ;", "a  =b;\nccc=d;"],
  ["input_antibreak", '"," @append_hardline @append_input_antibreak', "a=[b,c,\nd]", "a=[b,c,\nd]"],
  ["stay_on_line", `${BRACKETS} (comment) @stay_on_line @append_hardline`, "a=[// b\nc]", "a=[ // b\n  c\n]"],
  [
    "scoped_indent",
    `${SCOPE} ("=" @append_scoped_indent @append_empty_scoped_softline (#scope_id! "s"))`,
    "a=\n{b=c}",
    "a=\n  {b=c}",
  ],
  [
    "scoped_outdent, which stops at the margin",
    `${SCOPE} ${BRACKETS} ${ENTRIES} (block "{" @append_indent_start "}" @prepend_indent_end) ("=" @append_scoped_outdent @append_empty_scoped_softline (#scope_id! "s"))`,
    "a=\nb c={d=\ne}",
    "a=\nb\nc=\n{\nd=\ne}",
  ],
  [
    "an indent that ends before it starts",
    `${BRACKETS} "," @prepend_empty_softline @prepend_indent_end @append_indent_start`,
    "a=[b,\n[c,\nd]]",
    "a=[\n  b\n,[\n    c\n  ,d\n  ]\n]",
  ],
  [
    "scope_skips_brackets",
    `${SCOPE} ${BRACKETS} (list) @bracketed ("=" @append_empty_scoped_softline (#scope_id! "s")) (entry value: (_) @scope_skips_brackets (#scope_id! "s"))`,
    "a=[\nb];c=\n[d]",
    "a=[\n  b\n];c=\n[d]",
  ],
  [
    "gather_scope",
    `${SCOPE} ${BRACKETS} ("=" @append_empty_scoped_softline (#scope_id! "s")) (entry value: (_) @prepend_end_measuring_scope @gather_scope (#scope_id! "s"))`,
    `a=\n[\nb];c=\n[d];${"e".repeat(80)}=\n[\nf]`,
    `a=[\n  b\n];c=\n[d];${"e".repeat(80)}=\n[\n  f\n]`,
  ],
  [
    "allow_blank_line_after",
    "(comment) @allow_blank_line_after @append_hardline",
    "// a\n\n\n// b\nc=d",
    "// a\n\n// b\nc=d",
  ],
  [
    "prepend_blank_line goes above comments",
    `${ENTRIES} ((entry key: (_) @_key) @prepend_blank_line (#eq? @_key "c"))`,
    "a=b;\n// x\n// y\nc=d;",
    "a=b;\n\n// x\n// y\nc=d;",
  ],
  [
    "append_blank_line goes past the line's end",
    `${ENTRIES} ";" @prepend_antispace (entry value: (_) @append_blank_line)`,
    "a=b; // x\nc=d;",
    "a=b; // x\n\nc=d;",
  ],
  [
    "two blank lines asked for",
    '((entry) . (entry) @prepend_blank_line (#blank_lines! "2"))',
    "a=b;c=d",
    "a=b;\n\n\nc=d",
  ],
  [
    "limit_blank_lines, where the innermost node wins",
    `(entry) @prepend_hardline @allow_blank_line_before ((_) @limit_blank_lines (#root? @limit_blank_lines) (#blank_lines! "2")) ((block) @limit_blank_lines (#blank_lines! "0"))`,
    "a=b;\n\n\n\nc={d=e;\n\nf=g}",
    "a=b;\n\n\nc={\nd=e;\nf=g}",
  ],
  [
    "align, over consecutive lines",
    `${ENTRIES} (entry) @allow_blank_line_before "=" @align`,
    "a=b;ccc=d;\n\nee=f;g=h;",
    "a  =b;\nccc=d;\n\nee=f;\ng =h;",
  ],
  [
    "align counts terminal cells",
    `${ENTRIES} (text) @leaf (comment) @align`,
    "a=<東京>; // x\nb=<c>; // y",
    "a=<東京>; // x\nb=<c>;    // y",
  ],
  [
    "align_row passes comments, and ends at an item that spans lines",
    `${ENTRIES} ${BRACKETS} ((entry "=" @align) @align_row)`,
    "a=b;\n// x\nccc=d;e=[\nf];gg=h;i=j;",
    "a  =b;\n// x\nccc=d;\ne=[\n  f\n];\ngg=h;\ni =j;",
  ],
  [
    "columns are aligned from left to right",
    `${ENTRIES} (comment) @align "=" @align`,
    "a=bb; // x\nccc=d; // y",
    "a  =bb; // x\nccc=d;  // y",
  ],
  [
    "table_cell",
    `${BRACKETS} "," @append_spaced_softline (list (name) @table_cell)`,
    "a=[\n  b,   c,\n     d,e];f=[g,h,\ni]",
    "a=[\n  b,   c,\n     d, e\n];f=[\n  g,\n  h,\n  i\n]",
  ],
  [
    "rewrite",
    '((comment) @rewrite @append_hardline (#replace! "^//(\\\\S)" "// $1"))',
    "//a\n// b\nc=d",
    "// a\n// b\nc=d",
  ],
  [
    "join_scope",
    `${SCOPE} ("," @append_spaced_scoped_softline @join_scope (#scope_id! "s")) (comment) @append_hardline`,
    "a=[b,\nc];d=[e,// x\nf]",
    "a=[b, c];d=[e,\n// x\nf]",
  ],
  [
    "hug_content",
    `${BRACKETS} (list) @bracketed ((list . (list) .) @hug_content)`,
    "a=[[\nb]];c=[\n[\nd]]",
    "a=[[\n  b\n]];c=[\n  [\n    d\n  ]\n]",
  ],
  [
    "children-wrap",
    '((list) @prepend_space (#children-wrap? @prepend_space "name"))',
    "a=[b,/**/c];d=[e,[]]",
    "a= [b,/**/c];d=[e, []]",
  ],
  ["ends-with", '((entry) @prepend_space (#ends-with? @prepend_space "list"))', "a=b;c=[d]", "a=b; c=[d]"],
  [
    "eq and not-eq",
    '((name) @append_space (#eq? @append_space "a")) ((name) @prepend_space (#not-eq? @prepend_space "b"))',
    "a=[b,c]",
    "a =[b, c]",
  ],
  [
    "eq between captures",
    '(entry key: (_) @_k "=" @append_space value: (_) @_v (#eq? @_k @_v))',
    "a=a;b=c",
    "a= a;b=c",
  ],
  ["match, with Rust's flags", '((name) @append_space (#match? @append_space "(?i)^B"))', "a=[bc,cb]", "a=[bc ,cb]"],
  ["any-of", '((name) @append_space (#any-of? @append_space "b" "d"))', "a=[b,c,d]", "a=[b ,c,d ]"],
  ["parent", '((name) @prepend_space (#parent? @prepend_space "list"))', "a=[b]", "a=[ b]"],
  [
    "followed-by looks past comments",
    '((name) @prepend_space (#followed-by? @prepend_space ","))',
    "a=[b/**/,c]",
    "a=[ b/**/,c]",
  ],
  [
    "preceded-by sees comments",
    '((name) @append_space (#preceded-by? @append_space "comment"))',
    "a=[b,/**/c]",
    "a=[b,/**/c ]",
  ],
  [
    "wraps",
    '(entry value: (_) @prepend_space (#wraps? @prepend_space "[" "name"))',
    "a=[];b={};c=d",
    "a= [];b={};c= d",
  ],
  ["same-type", "(list (_) @_a . (_) @prepend_space (#same-type? @_a @prepend_space))", "a=[b,c,[]]", "a=[b, c,[]]"],
];

for (const [name, query, input, output] of CASES) {
  test(name, async () => assert.equal(await formatToy(query, input, { verify: "off" }), `${output}\n`));
}

const LIST = `${BRACKETS} "," @append_spaced_softline`;
const VALUE = `${SCOPE} ("=" @append_empty_scoped_softline @append_scoped_indent (#scope_id! "s"))`;
const HANG = '(list "[" @hang) (entry value: (_) @scope_head @prepend_end_measuring_scope (#scope_id! "s"))';

const AT_WIDTH_12: [name: string, query: string, input: string, output: string][] = [
  [
    "fill_softline",
    `${LIST} "," @append_fill_softline`,
    "a=[b,\ncc,dd,e,f,g];h=[i,j]",
    "a=[\n  b, cc, dd,\n  e, f, g\n];h=[i, j]",
  ],
  [
    "align pushes no line past the width",
    `${ENTRIES} "=" @align`,
    "a=bbbbbbbb;cccc=d;ee=f;",
    "a=bbbbbbbb;\ncccc=d;\nee  =f;",
  ],
  [
    "width_only",
    '(entry) @prepend_hardline ("=" @append_input_softline) ("=" @append_hardline (#width_only!))',
    "a=b;cccccc=ddddddd;",
    "a= b;\ncccccc=\nddddddd;",
  ],
  [
    "as_written_only",
    `${LIST} ("]" @prepend_input_antibreak (#as_written_only!)) (entry) @prepend_hardline`,
    "a=[\nb];c=[ddddd,eeeee]",
    "a=[\n  b];\nc=[\n  ddddd,\n  eeeee\n]",
  ],
  ["a scope breaks before what is inside it", `${LIST} ${VALUE}`, "aaaa=[bbb,ccc]", "aaaa=\n  [bbb, ccc]"],
  ["scope_head", `${LIST} ${VALUE} ${HANG}`, "aaaa=[bbb,ccc]", "aaaa=[\n  bbb,\n  ccc\n]"],
  [
    "scope_moves_whole",
    `${LIST} ${VALUE} ${HANG} (entry value: (_) @scope_moves_whole (#scope_id! "s")) (entry) @prepend_hardline`,
    "aaaa=[bbb,ccc]dddd=[eee,ffff]",
    "aaaa=\n  [bbb, ccc]\ndddd=[\n  eee,\n  ffff\n]",
  ],
  [
    "scope_follows_outer",
    `${VALUE} (block (entry value: (_) @scope_follows_outer) (#scope_id! "s"))`,
    "aaaaaaaaa={b=c}",
    "aaaaaaaaa=\n  {b=\n    c}",
  ],
  [
    "break_only_to_fit",
    `${VALUE} (entry) @break_only_to_fit @prepend_hardline`,
    "aaaa=bbbbbbbbb;cccc=dddddddddd;",
    "aaaa=\n  bbbbbbbbb;\ncccc=dddddddddd;",
  ],
];

/** Each older spelling in the tables above, and the predicate that gives `@fit_scope` the same effect. */
const GENERAL_FORMS: Record<string, string> = {
  "@scope_row": '#measure! "rows"',
  "@scope_skips_brackets": '#measure! "outside-brackets"',
  "@join_scope": '#try! "join"',
  "@gather_scope": '#try! "gather"',
  "@scope_head": '#try! "hang"',
  "@scope_moves_whole": '#try! "move-down"',
  "@scope_follows_outer": '#try! "with-outer"',
};

for (const [older, predicate] of Object.entries(GENERAL_FORMS)) {
  test(`@fit_scope with ${predicate} does what ${older} does`, async () => {
    const narrow = AT_WIDTH_12.find(([name]) => name === older.slice(1));
    const [, query, input, output] = narrow ?? CASES.find(([name]) => name === older.slice(1))!;
    const rewritten = query.replace(new RegExp(`${older}(.*?)\\(#scope_id!`), `@fit_scope$1(${predicate}) (#scope_id!`);
    assert.notEqual(rewritten, query);
    assert.equal(await formatToy(rewritten, input, { verify: "off", lineWidth: narrow && 12 }), `${output}\n`);
  });
}

test("no-hang takes back another rule's hang", async () => {
  const query = `${LIST} ${VALUE} ${HANG} (entry value: (_) @fit_scope (#try! "no-hang") (#scope_id! "s"))`;
  assert.equal(await formatToy(query, "aaaa=[bbb,ccc]", { lineWidth: 12 }), "aaaa=\n  [bbb, ccc]\n");
});

for (const [name, query, input, output] of AT_WIDTH_12) {
  test(name, async () => assert.equal(await formatToy(query, input, { verify: "off", lineWidth: 12 }), `${output}\n`));
}

test("a reflow works in any language, with rules of its own", async () => {
  const query = `${LIST} (entry) @prepend_hardline ("]" @prepend_hardline (#preceded-by? @prepend_hardline ",") (#reflow_only!))`;
  assert.equal(await formatToy(query, "a=[\nb,\nc];d=[e,]", { reflow: true }), "a=[b, c];\nd=[\n  e,\n]\n");
  assert.equal(await formatToy(query, "d=[e,]"), "d=[e, ]\n");
});

test("the output is a fixed point even where one pass is not", async () => {
  const query = `${BRACKETS} (block "{" @append_hardline)`;
  assert.equal(await formatToy(query, "a=[{b=c}]"), "a=[\n  {\n  b=c}\n]\n");
});

test("a later layer replaces every earlier pattern of the same name, and disabling drops them all", async () => {
  const layers = [
    '("=" @prepend_space (#query_name! "eq")) ("=" @append_space (#query_name! "eq")) ("," @append_space (#query_name! "comma"))',
    '("=" @append_hardline (#query_name! "eq"))',
  ];
  assert.equal((await toyFormatter(layers)).format("a=[b,c]").text, "a=\n[b, c]\n");
  assert.equal((await toyFormatter(layers, { disable: ["eq"] })).format("a=[b,c]").text, "a=[b, c]\n");
});

test("the indent can be any width, or a tab", async () => {
  assert.equal(await formatToy(BRACKETS, "a=[\nb]", { indent: 4 }), "a=[\n    b\n]\n");
  assert.equal(await formatToy(BRACKETS, "a=[\nb]", { indent: "tab" }), "a=[\n\tb\n]\n");
});
