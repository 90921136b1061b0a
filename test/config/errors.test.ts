import assert from "node:assert/strict";
import { test } from "node:test";
import { ConfigResolver } from "../../src/core/config/index.js";
import { ConfigError } from "../../src/core/errors/index.js";
import { didYouMean } from "../../src-common/suggest.js";
import { scratch } from "../support/scratch.js";

const ALIAS_BOMB = Array.from({ length: 12 }, (_, n) => `k${n}: &k${n} [${n ? `*k${n - 1},`.repeat(9) : "a"}]\n`).join(
  "",
);

const CASES: [name: string, text: string | Buffer, place: string, message: RegExp][] = [
  [".ncl-fmtrc", "indent: 2\nline-width: 80", "2:1", /^unknown key "line-width"\. Did you mean "lineWidth"\?$/],
  [".ncl-fmtrc", "colour: red", "1:1", /^unknown key "colour"\. The keys are style, queries, /],
  [".ncl-fmtrc", "__proto__: {}", "1:1", /^unknown key "__proto__"/],
  [
    ".ncl-fmtrc",
    "style: compcat",
    "1:8",
    /^style must be "standard", "compact".* or the path .* Did you mean "compact"\?$/,
  ],
  [".ncl-fmtrc", "verify: progam", "1:9", /Did you mean "program"\?$/],
  [
    ".ncl-fmtrc",
    "indent: tabs",
    "1:9",
    /^indent must be a whole number from 1 to 16 or "tab", .* Did you mean "tab"\?$/,
  ],
  [".ncl-fmtrc", "lineWidth: 2.5", "1:12", /^lineWidth must be a whole number of at least 1 or "off", but is 2\.5\.$/],
  [".ncl-fmtrc", "queries: team.scm", "1:10", /^queries must be a list/],
  [
    ".ncl-fmtrc",
    "queries: [./taem.scm]",
    "1:11",
    /^the query file ".\/taem.scm" does not exist\. Did you mean ".\/team.scm"\?$/,
  ],
  [
    ".ncl-fmtrc",
    "overrides:\n  - files: [a]\n    stlye: compact",
    "3:5",
    /"stlye" in overrides\[0\]\. Did you mean "style"/,
  ],
  [".ncl-fmtrc", "overrides:\n  - indent: 4", "2:5", /^overrides\[0\] needs the key "files"/],
  [".ncl-fmtrc", "languages:\n  json: { extensions: [json] }", "2:3", /^languages\.json needs the key "grammar"/],
  [".ncl-fmtrc", "- a", "1:1", /^the configuration must be a mapping/],
  [".ncl-fmtrc", "indent: 2\nindent: 4", "2:1", /^invalid YAML: Map keys must be unique/],
  [".ncl-fmtrc", "ignore:\n  - *.gen.ncl", "2:5", /put a pattern that starts with \* in quotes/],
  [".ncl-fmtrc", ALIAS_BOMB, "1:1", /^invalid YAML: Excessive alias count/],
  [".ncl-fmtrc", Buffer.from("indent: 2\n# caf\xe9", "latin1"), "2:6", /legacy encoding/],
  [".ncl-fmtrc", "indent:\u00a04", "1:8", /non-breaking space \(U\+00A0\)/],
  [".ncl-fmtrc", "# \u00a0\nindent: 4\u00a0", "2:10", /non-breaking space/],
  [".ncl-fmtrc", "overrides:\n  - files: a\n\u00a0   indent: 4", "3:1", /non-breaking space/],
  [".ncl-fmtrc", "ignore:\n\u00a0\u00a0- a", "2:1", /non-breaking space/],
  [".ncl-fmtrc", 'ignore: ["a\u00a0b"]\nindnet: 4', "2:1", /^unknown key "indnet"/],
  [".ncl-fmtrc", "indent: 4\rstyle: compact\n", "1:10", /lone carriage return/],
  [".ncl-fmtrc.json", '{\u00a0"indent": 4 }', "1:2", /non-breaking space/],
  [".ncl-fmtrc", '{\n  // ours\n  "indent": 4,\n}', "2:3", /^a \/\/ comment is not allowed here: write # instead$/],
  [".ncl-fmtrc", '/* ours */\n{ "indent": 4 }', "1:1", /^a \/\* comment/],
  [".ncl-fmtrc", '{ "ignore": ["a/*", // old\n "b"] }', "1:21", /^a \/\/ comment/],
  [".ncl-fmtrc", "indent: 4\n// ours\nstyle: compact", "2:1", /^a \/\/ comment/],
  [".ncl-fmtrc.json", '{ "indent": 4 } // ours', "1:17", /^a \/\/ comment .* JSON has no comments/],
  [".ncl-fmtrc.json", '{\n  "indent": 2,\n}', "2:14", /^invalid JSON: remove this comma after the last item$/],
  [".ncl-fmtrc.json", '{\n  "style": compact\n}', "2:12", /^invalid JSON: unexpected "c"$/],
  [".ncl-fmtrc.json", '{ "indent": 2', "1:14", /^invalid JSON: unexpected end of file$/],
  ["package.json", '{\n  "ncl-fmt": { "indnet": 2 }\n}', "2:16", /Did you mean "indent"\?$/],
  ["package.json", '{\n  "name": "a"\n  "ncl-fmt": {}\n}', "3:3", /^invalid JSON/],
  [".ncl-fmtrc.ncl", "{\n  stlye = 'compact,\n}", "2:3", /Did you mean "style"\?$/],
  [".ncl-fmtrc.ncl", "{ overrides = [{ files = [], indent = 0 }] }", "1:39", /^overrides\[0\]\.indent must be/],
  [".ncl-fmtrc.ncl", "{\n  indent = ,\n}", "2:12", /expected/],
  [".ncl-fmtrc.ncl", "{\n  indent = 1 + nothing,\n}", "2:16", /unbound identifier `nothing`/],
];

for (const [name, text, place, message] of CASES) {
  test(`${name}: ${JSON.stringify(String(text).slice(0, 50))}`, () => {
    const dir = scratch({ [name]: text, "team.scm": "" });
    assert.throws(
      () => new ConfigResolver().resolve(dir.path("a.ncl")),
      (error) => {
        assert.ok(error instanceof ConfigError);
        assert.match(error.message, message);
        assert.deepEqual([error.file, `${error.position?.line}:${error.position?.column}`], [dir.path(name), place]);
        return true;
      },
    );
  });
}

for (const [kind, text, message] of [
  ["loops", "let rec spin = fun n => spin (n + 1) in { indent = spin 0 }", /time budget|too deep/],
  ["recurses without end", "let rec down = fun n => 1 + down n in { indent = down 0 }", /budget|too deep/],
  ["eats memory", "{ disable = std.array.generate std.to_string 1000000000 }", /memory budget/],
  ["imports itself", '{ indent = (import ".ncl-fmtrc.ncl").indent }', /infinite recursion/],
] as const) {
  test(`a Nickel configuration that ${kind} ends the run before anything is written`, () => {
    const dir = scratch({ "a.ncl": "[1,2]", "sub/.ncl-fmtrc.ncl": text, "sub/b.ncl": "[1,2]" });
    const { status, stderr } = dir.nclFmt(["a.ncl", "sub/b.ncl"]);
    assert.match(stderr, /^sub.\.ncl-fmtrc\.ncl:1:\d+: cannot evaluate the configuration: /);
    assert.match(stderr, message);
    assert.deepEqual([status, dir.read("a.ncl")], [2, "[1,2]"]);
  });
}

test("a package.json that only mentions ncl-fmt is passed over, even if it is broken", () => {
  for (const text of [
    '{ "devDependencies": { "ncl-fmt": "^1", } }',
    '{ "name": "ncl-fmt" "scripts": { "ncl-fmt": "ncl-fmt ." }',
    '{\n<<<<<<< HEAD\n "devDependencies": { "ncl-fmt": "1" }\n=======\n "dependencies": { "ncl-fmt": "2" }\n>>>>>>> b\n}',
    '{ // a comment\n "keywords": ["ncl-fmt"] }',
    '"ncl-fmt',
  ]) {
    const dir = scratch({ ".ncl-fmtrc": "indent: 3", "app/package.json": text });
    assert.equal(new ConfigResolver().resolve(dir.path("app/a.ncl")).settings.indent, 3, text);
  }
});

test("--print-config names the files that look like a configuration and are not read", () => {
  const dir = scratch({ ".ncl-fmtrc": "", ".ncl-fmtrc.json": "{}", "app/ncl-fmt.config.js": "process.exit(9)" });
  const { passedOver } = JSON.parse(dir.nclFmt(["--print-config", "app/a.ncl"]).stdout);
  assert.deepEqual(passedOver, [dir.path("app/ncl-fmt.config.js"), dir.path(".ncl-fmtrc.json")]);
});

test("a named configuration must exist, and flags are checked too", () => {
  const file = scratch().path("none.yaml");
  assert.throws(() => new ConfigResolver({ config: file }), { name: "ConfigError", file, message: /no such file/ });
  assert.throws(() => new ConfigResolver({ flags: { style: "Standart" } }), /Did you mean "standard"\?/);
});

test("a suggestion is made only when a candidate is close", () => {
  assert.equal(didYouMean("width", ["indent", "lineWidth"]), ' Did you mean "lineWidth"?');
  assert.equal(didYouMean("zebra", ["indent", "lineWidth"]), "");
  assert.equal(didYouMean("a", []), "");
});
