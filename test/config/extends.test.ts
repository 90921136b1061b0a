import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { format } from "ncl-fmt";
import { ConfigResolver } from "../../src/core/config/index.js";
import { scratch, type Scratch } from "../support/scratch.js";

const configOf = (dir: Scratch, path = "a.ncl") => new ConfigResolver().resolve(dir.path(path));

test("later configurations and the file itself win, and lists add up", () => {
  const dir = scratch({
    ".ncl-fmtrc":
      "{ extends: [./shared/a.yaml, b.json], indent: 3, queries: [own.scm], disable: [z], ignore: '!keep.gen.ncl' }",
    "shared/a.yaml":
      "{ indent: 8, lineWidth: 60, style: compact, queries: [q.scm], enable: [e], disable: [x], ignore: ['*.gen.ncl'], importPaths: [lib] }",
    "b.json": '{ "lineWidth": 70, "enable": ["f", "e"], "disable": ["y"], "importPaths": ["b"] }',
    "shared/q.scm": "",
    "own.scm": "",
  });
  const { style, indent, lineWidth, queries, enable, disable, importPaths } = configOf(dir).settings;
  assert.deepEqual([style, indent, lineWidth, enable, disable], ["compact", 3, 70, ["e", "f"], ["x", "y", "z"]]);
  assert.deepEqual([queries, importPaths], [[dir.path("shared/q.scm"), dir.path("own.scm")], [dir.path("b")]]);
  assert.deepEqual([configOf(dir, "a.gen.ncl").ignored, configOf(dir, "keep.gen.ncl").ignored], [true, false]);
});

test("patterns are relative to the project's own configuration, and overrides add up", () => {
  const dir = scratch({
    "app/.ncl-fmtrc": "{ extends: ../base.yaml, overrides: [{ files: new/*.ncl, indent: 5 }] }",
    "base.yaml": "{ ignore: [/gen], overrides: [{ files: old/*.ncl, indent: 4 }] }",
  });
  const resolver = new ConfigResolver();
  const indents = ["old", "new", "other"].map(
    (name) => resolver.resolve(dir.path(`app/${name}/a.ncl`)).settings.indent,
  );
  assert.deepEqual([indents, configOf(dir, "app/gen/a.ncl").ignored], [[4, 5, 2], true]);
});

test("a rule that a shared configuration turned off can be turned on again", () => {
  const dir = scratch({ ".ncl-fmtrc": "{ extends: b.yaml, enable: [x] }", "b.yaml": "disable: [x, y]" });
  assert.deepEqual(configOf(dir).settings.disable, ["y"]);
});

test("a later language takes over a name or an ending", () => {
  const language = (ending: string, indent: number) =>
    `{ extensions: [${ending}], grammar: g, style: s, indent: ${indent} }`;
  const dir = scratch({
    ".ncl-fmtrc": `{ extends: base/b.yaml, languages: { one: ${language("x", 5)} } }`,
    "base/b.yaml": `languages: { one: ${language("old", 3)}, two: ${language("x, y", 4)} }`,
    ...{ g: "", s: "", "base/g": "", "base/s": "" },
  });
  assert.deepEqual([configOf(dir, "a.x").settings.indent, configOf(dir, "a.old").isSource], [5, false]);
  assert.equal(configOf(dir, "a.y").settings.grammar, dir.path("base/g"));
});

test("packages are found from the file that names them, and none of their code runs", () => {
  const dir = scratch({
    "app/.ncl-fmtrc": "extends: [team-style, '@org/style/strict.ncl', keyed]",
    "node_modules/team-style/package.json": '{ "main": "index.js", "exports": "./index.js" }',
    "node_modules/team-style/index.js": "process.exit(9)",
    "node_modules/@org/style/strict.ncl": "{ verify = 'value }",
    "node_modules/keyed/package.json": '{ "ncl-fmt": { "lineWidth": 90 } }',
    "node_modules/team-style/.ncl-fmtrc": "extends: linked",
    // As pnpm lays it out: a package's dependencies lie beside the target of its link.
    "store/node_modules/linked/.ncl-fmtrc": "extends: inner/base.yaml",
    "store/node_modules/inner/base.yaml": "indent: 7",
  });
  symlinkSync(dir.path("store/node_modules/linked"), dir.path("node_modules/linked"), "junction");
  const { indent, verify, lineWidth } = configOf(dir, "app/a.ncl").settings;
  assert.deepEqual([indent, verify, lineWidth], [7, "value", 90]);
});

test("a file that is reached by many ways counts once", () => {
  const levels = Array.from({ length: 40 }, (_, n) => [`${n}.yaml`, `extends: [${n + 1}.yaml, ./${n + 1}.yaml]`]);
  const dir = scratch({
    ...Object.fromEntries(levels),
    ".ncl-fmtrc": "extends: 0.yaml",
    "40.yaml": "queries: [q]",
    q: "",
  });
  assert.deepEqual(configOf(dir).settings.queries, [dir.path("q")]);
});

for (const [name, place, message] of [
  ["a.yaml", "b.yaml:2:10", /in a cycle: a\.yaml → b\.yaml → a\.yaml\.$/],
  ["./", ".ncl-fmtrc:1:11", /in a cycle: \.ncl-fmtrc → \.ncl-fmtrc\.$/],
  ["./bda.yaml", ".ncl-fmtrc:1:11", /no such file\. Did you mean "\.\/bad\.yaml"\?$/],
  ["not-installed-here", ".ncl-fmtrc:1:11", /no npm package "not-installed-here"\. Is the package installed\?$/],
  ["pkg", ".ncl-fmtrc:1:11", /pkg has no \.ncl-fmtrc/],
  ["pkg/base.yml", ".ncl-fmtrc:1:11", /Did you mean "pkg\/base\.yaml"\?$/],
  ["pkg/index.js", "node_modules/pkg/index.js:1:1", /JavaScript configuration is not loaded/],
  ["bad.yaml", "bad.yaml:1:9", /indent must be/],
  ["rule.yaml", "rule.yaml:1:11", /no rule named "no-such-rule"/],
] as const) {
  test(`extending ${name} is an error at ${place}`, () => {
    const dir = scratch({
      ".ncl-fmtrc": `extends: [${name}]`,
      "a.yaml": "extends: b.yaml",
      "b.yaml": "indent: 2\nextends: a.yaml",
      "bad.yaml": "indent: 0",
      "rule.yaml": "disable: [no-such-rule]",
      "node_modules/pkg/base.yaml": "",
      "node_modules/pkg/index.js": "process.exit(9)",
      "a.ncl": "[1,2]",
    });
    const { status, stderr } = dir.nclFmt(["a.ncl"]);
    const [first] = stderr.replaceAll("\\", "/").split("\n");
    assert.ok(first.startsWith(`${place}: `), first);
    assert.match(first, message);
    assert.deepEqual([status, dir.read("a.ncl")], [2, "[1,2]"]);
  });
}

test("--print-config and --cache follow an extended file", () => {
  const dir = scratch({ ".ncl-fmtrc": "extends: base.yaml", "base.yaml": "indent: 4", "a.ncl": "[\n    1\n]\n" });
  const description = JSON.parse(dir.nclFmt(["--print-config", "a.ncl"]).stdout);
  assert.deepEqual([description.extends, description.sources.indent], [[dir.path("base.yaml")], dir.path("base.yaml")]);
  const check = () => dir.nclFmt(["--check", "--cache-dir", "cache", "a.ncl"]).status;
  assert.equal(check(), 0);
  dir.write("base.yaml", "indent: 3");
  assert.equal(check(), 1);
});

test("the API takes extends as an option", async () => {
  assert.equal(await format("[\n1]", { extends: scratch({ "b.yaml": "indent: 3" }).path("b.yaml") }), "[\n   1\n]\n");
});

for (const name of ["../../.ncl-fmtrc", "../..", "../../shared/member.yaml"]) {
  test(`the configuration of a folder above keeps the meaning of its patterns, extended by way of ${name}`, () => {
    const messy = "[\n1]";
    const dir = scratch({
      ".ncl-fmtrc": "{ extends: shared/base.yaml, ignore: ['packages/*/gen/**', /out] }",
      "shared/base.yaml": "overrides: [{ files: packages/*/old/*.ncl, indent: 4 }]",
      "shared/member.yaml": "extends: ../.ncl-fmtrc",
      "packages/a/.ncl-fmtrc": `{ extends: ${name}, ignore: [/own, '!gen/kept.ncl'] }`,
      ...Object.fromEntries(
        ["gen/a", "gen/kept", "out/a", "old/a", "own/a"].map((file) => [`packages/a/${file}.ncl`, messy]),
      ),
    });
    const { stdout } = dir.nclFmt(["--check", "."]);
    const reported = stdout.replaceAll("\\", "/").match(/\w+\/\w+(?=\.ncl)/g);
    assert.deepEqual(reported, ["gen/kept", "old/a", "out/a"]);
    assert.equal(configOf(dir, "packages/a/old/a.ncl").settings.indent, 4);
  });
}
