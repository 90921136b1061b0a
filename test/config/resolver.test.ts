import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { ConfigResolver, describeConfig } from "../../src/core/config/index.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { scratch } from "../support/scratch.js";

const settingsIn = (files: Parameters<typeof scratch>[0], name = "a.ncl") =>
  new ConfigResolver().resolve(scratch(files).path(name)).settings;

test("without a configuration, every file shares the defaults", () => {
  const dir = scratch();
  const resolver = new ConfigResolver();
  const { settings, configFile, ignored } = resolver.resolve(dir.path("a.ncl"));
  assert.deepEqual([settings, configFile, ignored], [DEFAULT_SETTINGS, undefined, false]);
  assert.equal(resolver.resolve(dir.path("deep/er/b.ncl")).settings, settings);
});

for (const [name, text] of [
  [".ncl-fmtrc", "# ours\nindent: 4\n"],
  [".ncl-fmtrc", '{\n\t"indent": 4\n}\n'],
  [".ncl-fmtrc.json", '{\n"indent": 4 }\n'],
  [".ncl-fmtrc.yaml", "indent: 4\n"],
  [".ncl-fmtrc.yml", "indent: 4\n"],
  [".ncl-fmtrc.ncl", "let half = 2 in\n{ indent = 2 * half }\n"],
  ["package.json", '{\n"ncl-fmt": { "indent": 4 } }\n'],
]) {
  test(`reads ${name}, also as Windows saves it`, () => {
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const content of [text, windows, Buffer.from(windows, "utf16le")]) {
      assert.equal(settingsIn({ [name]: content }, "sub/a.ncl").indent, 4);
    }
  });
}

test("the nearest configuration applies alone, even an empty one", () => {
  const files = { ".ncl-fmtrc": "{ indent: 4, lineWidth: 90 }", "a/.ncl-fmtrc.yml": "indent: tab", "b/.ncl-fmtrc": "" };
  assert.deepEqual(settingsIn(files, "a/x/y.ncl"), { ...DEFAULT_SETTINGS, indent: "tab" });
  assert.deepEqual(settingsIn(files, "b/y.ncl"), DEFAULT_SETTINGS);
  assert.deepEqual(settingsIn({ ...files, "b/.ncl-fmtrc": "# nothing yet\n" }, "b/y.ncl"), DEFAULT_SETTINGS);
});

test("a package.json counts only if it has the key, and yields to a file beside it", () => {
  const outer = { ".ncl-fmtrc": "indent: 4" };
  assert.equal(
    settingsIn({ ...outer, "p/package.json": '{"devDependencies": {"ncl-fmt": "1"}}' }, "p/a.ncl").indent,
    4,
  );
  assert.equal(settingsIn({ ...outer, "p/package.json": "{ broken" }, "p/a.ncl").indent, 4);
  assert.equal(settingsIn({ ...outer, "package.json": '{"ncl-fmt": {"indent": 3}}' }).indent, 4);
});

test("no JavaScript is run", (context) => {
  const script = 'require("node:fs").writeFileSync(__dirname + "/ran", ""); module.exports = { indent: 8 };';
  const dir = scratch({
    ".ncl-fmtrc.js": script,
    "ncl-fmt.config.cjs": script,
    ".config/config.js": script,
    ".ncl-fmtrc.yaml": "indent: 4",
    "imports/.ncl-fmtrc": "$import: ../.ncl-fmtrc.js",
  });
  const previous = process.cwd();
  process.chdir(dir.root);
  context.after(() => process.chdir(previous));
  assert.equal(new ConfigResolver().resolve("a.ncl").settings.indent, 4);
  assert.throws(() => new ConfigResolver().resolve("imports/a.ncl"), /unknown key "\$import"/);
  assert.throws(() => new ConfigResolver({ config: ".ncl-fmtrc.js" }), /JavaScript configuration is not loaded/);
  assert.ok(!existsSync(dir.path("ran")) && !existsSync(dir.path(".config/ran")));
});

test("paths are relative to the configuration, and flags win or add", () => {
  const dir = scratch({
    "c/team.yaml": "{ style: ../s.scm, queries: [q.scm], disable: [a], importPaths: [lib], indent: 4, lineWidth: 80 }",
    "c/q.scm": "",
    "s.scm": "",
    "flag.scm": "",
  });
  const flags = {
    indent: 3,
    lineWidth: undefined,
    queries: [dir.path("flag.scm")],
    importPaths: [dir.root],
    enable: [],
    disable: [],
    reflow: false,
  };
  assert.deepEqual(
    new ConfigResolver({ config: dir.path("c/team.yaml"), flags }).resolve("/elsewhere/a.ncl").settings,
    {
      ...DEFAULT_SETTINGS,
      style: dir.path("s.scm"),
      queries: [dir.path("c/q.scm"), dir.path("flag.scm")],
      enable: [],
      disable: ["a"],
      reflow: false,
      importPaths: [dir.root, dir.path("c/lib")],
      indent: 3,
      lineWidth: 80,
    },
  );
});

test("a named configuration's extension may be in capitals", () => {
  const config = scratch({ "TEAM.NCL": "{ indent = 4 }" }).path("TEAM.NCL");
  assert.equal(new ConfigResolver({ config }).resolveUnnamed().settings.indent, 4);
});

test("config: false reads no configuration", () => {
  const dir = scratch({ ".ncl-fmtrc": "nonsense: true" });
  assert.deepEqual(new ConfigResolver({ config: false }).resolve(dir.path("a.ncl")).settings, DEFAULT_SETTINGS);
});

const OVERRIDES = `
style: compact
lineWidth: 100
disable: [a]
overrides:
  - { files: ["legacy/**"], style: standard, disable: [], lineWidth: off }
  - { files: "*.test.ncl", indent: 4, style: compact }
`;

test("overrides apply in order, and replace lists", () => {
  const files = { ".ncl-fmtrc": OVERRIDES };
  assert.deepEqual(settingsIn(files, "legacy/x/a.ncl"), DEFAULT_SETTINGS);
  assert.deepEqual(settingsIn(files, "legacy/a.test.ncl"), { ...DEFAULT_SETTINGS, style: "compact", indent: 4 });
  assert.equal(settingsIn(files, "x/legacy/a.ncl").style, "compact");
});

test("the description says where each setting came from", () => {
  const dir = scratch({ ".ncl-fmtrc": OVERRIDES });
  const [file, configFile] = [dir.path("a.test.ncl"), dir.path(".ncl-fmtrc")];
  const config = new ConfigResolver({ flags: { verify: "off", disable: ["b"] } }).resolve(file);
  const { settings, sources } = JSON.parse(describeConfig(file, config));
  assert.deepEqual(settings, config.settings);
  assert.deepEqual(sources, {
    style: `${configFile} (overrides[1])`,
    queries: "default",
    enable: "default",
    disable: `${configFile} and command line`,
    edition: "default",
    tabWidth: "default",
    markdown: "default",
    reflow: "default",
    lineWidth: configFile,
    indent: `${configFile} (overrides[1])`,
    verify: "command line",
    verifyBudget: "default",
    importPaths: "default",
  });
});

for (const [patterns, ignored, kept] of [
  [["generated/**"], ["generated/a.ncl", "generated/.x/y/a.ncl"], ["x/generated/a.ncl", "generated.ncl"]],
  [["vendor"], ["vendor/a.ncl", "x/vendor/y/a.ncl"], ["vendors/a.ncl"]],
  [["vendor/"], ["vendor/a.ncl", "x/vendor/a.ncl"], ["a.ncl"]],
  [
    ["/a.ncl", "./b.ncl"],
    ["a.ncl", "b.ncl"],
    ["x/a.ncl", "x/b.ncl"],
  ],
  [["*.{gen,lock}.ncl"], ["a.gen.ncl", "x/.a.lock.ncl", "../outside/a.gen.ncl"], ["a.ncl"]],
  [["x/*.ncl"], ["x/a.ncl"], ["x/y/a.ncl", "../x/a.ncl"]],
  [["out/**", "!out/keep.ncl"], ["out/a.ncl"], ["out/keep.ncl", "a.ncl"]],
  [
    ["é (1)/**", "a+b/*.ncl"],
    ["é (1)/a.ncl", "a+b/c.ncl"],
    ["é 1/a.ncl", "aab/c.ncl"],
  ],
]) {
  test(`ignore: ${patterns.join(", ")}`, () => {
    const dir = scratch({ "project/c.json": JSON.stringify({ ignore: patterns }) });
    const resolver = new ConfigResolver({ config: dir.path("project/c.json") });
    const isIgnored = (name: string) => resolver.resolve(dir.path("project", name)).ignored;
    assert.deepEqual([...ignored, ...kept].filter(isIgnored), ignored);
  });
}

test("a walk may skip a folder only if no file in it is taken back", () => {
  const dir = scratch({ "a/.ncl-fmtrc": 'ignore: ["out/**"]', "b/.ncl-fmtrc": 'ignore: ["out/**", "!out/keep.ncl"]' });
  const resolver = new ConfigResolver();
  const skipped = ["a", "a/out", "a/src", "b/out"].filter((name) => resolver.ignoresFolder(dir.path(name)));
  assert.deepEqual(skipped, ["a/out"]);
});

test("another language takes the general settings, but no query meant for Nickel", () => {
  const dir = scratch({
    ".ncl-fmtrc": `
      indent: 4
      queries: [nickel.scm]
      overrides:
        - { files: ["old/**"], style: standard, disable: [a], lineWidth: 70 }
        - { files: ["old/*.json"], queries: [extra.scm] }
      languages:
        json: { extensions: [.json], grammar: json.wasm, style: json.scm }`,
    ...Object.fromEntries(["nickel.scm", "extra.scm", "json.wasm", "json.scm"].map((name) => [name, ""])),
  });
  const resolver = new ConfigResolver({ flags: { style: "compact" } });
  const json = { ...DEFAULT_SETTINGS, indent: 4, grammar: dir.path("json.wasm"), style: dir.path("json.scm") };
  assert.deepEqual(resolver.resolve(dir.path("a.json")).settings, json);
  assert.deepEqual(resolver.resolve(dir.path("old/a.json")).settings, {
    ...json,
    lineWidth: 70,
    queries: [dir.path("extra.scm")],
  });
  const isSource = (name: string) => resolver.resolve(dir.path(name)).isSource;
  assert.deepEqual(["a.ncl", "a.json", "a.toml", "ajson"].map(isSource), [true, true, false, false]);
});
