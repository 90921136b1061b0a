import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import { ConfigError, QueryError } from "../../src/core/errors/index.js";
import { formatToy, toyFormatter } from "./toy.js";

const CASES: [query: string, place: string, message: RegExp][] = [
  ["; é\n(name) @append_spcae", "2:8", /^unknown capture @append_spcae\. Did you mean "append_space"\?/],
  ["(name) @x", "1:8", /starts with _/],
  ["((name) @leaf\n  (#multiline_only!))", "2:4", /^unknown predicate #multiline_only!.*"multi_line_only!"/],
  ["; é😀\n(entri) @leaf", "2:2", /^unknown node type "entri"\. Did you mean "entry"\?/],
  ["(entry kye: (name) @leaf)", "1:8", /^unknown field "kye"/],
  ["(list (entry) @leaf)", "1:7", /can never match/],
  ["(name) @leaf\n(list (name) @leaf", "2:1", /never closed/],
  ['"= @leaf', "1:1", /string is never closed/],
  ["name @leaf", "1:1", /a node is written \(name\)/],
  ["@append_space (name)", "1:1", /^expected a pattern/],
  ["(name) @append_delimiter", "1:8", /needs a #delimiter!/],
  ["(name) @append_begin_scope", "1:8", /needs a #scope_id!/],
  ["((name) @leaf (#query_name!))", "1:16", /needs a string/],
  ["((name) @leaf (#single_line_only!) (#multi_line_only!))", "1:37", /only one/],
  ['((name) @leaf (#match? @leaf "("))', "1:30", /invalid regular expression/],
  ['((name) @leaf (#eq? @other "a"))', "1:21", /no capture @other/],
  ['((name) @leaf (#parent? @leaf "lst"))', "1:31", /unknown node type "lst"/],
  ["(text) @multi_line_string", "1:8", /needs @multi_line_string.start/],
  ['((name) @fit_scope (#scope_id! "s"))', "1:9", /needs a #measure! or a #try!/],
  ['((name) @fit_scope (#scope_id! "s") (#try! "hnag"))', "1:44", /expected one of yield, .*found "hnag"/],
  ["(name) @line_start", "1:8", /needs a #indent!/],
  ['((name) @line_start (#indent! "left"))', "1:31", /expected one of .*flush.*found "left"/],
  ["((name) @append_space (#same_line_only!) (#line_break_only!))", "1:43", /only one of #line_break_only!/],
  ["(".repeat(5000), "1:202", /nest at most/],
];

/** These are errors only in Nickel. Topiary's queries for other languages rely on their being passed over. */
const IMBALANCES: typeof CASES = [
  [
    '\n("[" @append_indent_start (#query_name! "open"))',
    "2:1",
    /"open" starts an indent that no rule ends \(at line 1, column 4/,
  ],
  ['"]" @prepend_indent_end', "1:1", /ends an indent that no rule started/],
  ['("[" @append_begin_scope (#scope_id! "s"))', "1:1", /begins a scope "s" that no rule ends/],
  ['("]" @append_end_scope (#scope_id! "s"))', "1:1", /ends a scope "s" that no rule began/],
];

const AS_NICKEL = { grammar: undefined };

for (const each of [...CASES, ...IMBALANCES]) {
  const [query, place, message] = each;
  test(`${message.source} at ${place}`, async () => {
    const result = CASES.includes(each) ? formatToy(query, "a=[b]") : formatToy(query, "a@[b]", AS_NICKEL);
    await assert.rejects(result, (error: QueryError) => {
      assert.ok(error instanceof QueryError);
      assert.match(error.message, message);
      assert.equal(`${basename(error.file ?? "")}:${error.position?.line}:${error.position?.column}`, `0.scm:${place}`);
      return true;
    });
  });
}

test("an unbalanced indent is blamed on the rule at fault, not on a balanced one around it", async () => {
  const balanced = '(atom "[" @append_indent_start "]" @prepend_indent_end)';
  for (const faulty of ['"," @append_indent_start', '"," @append_indent_end']) {
    const formatter = await toyFormatter([balanced, faulty], AS_NICKEL);
    assert.throws(() => formatter.format("[b,c]"), { file: /1\.scm$/ });
  }
});

test("queries that never settle are reported", async () => {
  const neverSettles = { name: "QueryError", message: /never settle/ };
  await assert.rejects(formatToy('(list (name) @append_delimiter (#delimiter! "x"))', "a=[b]"), neverSettles);
  await assert.rejects(formatToy('("[" @append_hardline (#single_line_only!))', "a=[b]"), neverSettles);
});

test("disabling an unknown rule names the nearest", async () => {
  const loading = toyFormatter(['((name) @leaf (#query_name! "names"))'], { disable: ["nmes"] });
  await assert.rejects(loading, (error) => error instanceof ConfigError && /"nmes".*"names"/.test(error.message));
});
