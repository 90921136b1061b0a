// Each entry of the table of settings reaches every place that offers settings.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { format, resolveConfig } from "../../src/api/index.js";
import { readArguments } from "../../src/cli/arguments.js";
import { ConfigResolver, describeConfig } from "../../src/core/config/index.js";
import { DEFAULT_SETTINGS, NEWEST_EDITION, SETTING_LIST } from "../../src/core/format/settings.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const manual = (page: string) => readFileSync(join(PROJECT_ROOT, "docs", page), "utf8");

for (const [name, { kind, list, flag, default: usual }] of SETTING_LIST) {
  if (!flag) continue;
  test(`${name} is a flag, a key and an option, and is documented`, async () => {
    const dir = scratch({ "q.scm": "" });
    const samples = { boolean: !usual, choice: "off", number: usual === 2 ? 3 : 2, name: "trailing-commas" };
    const item = { ...samples, file: dir.path("q.scm"), folder: dir.root }[kind.type];
    const value = list ? [item] : item;
    const { flags } = readArguments([`--${flag.name}`, ...(kind.type === "boolean" ? [] : [String(item)])]);
    const byFlag = new ConfigResolver({ flags, config: false }).resolveUnnamed();
    assert.deepEqual(byFlag.settings, { ...DEFAULT_SETTINGS, [name]: value });
    assert.equal(JSON.parse(describeConfig("a.ncl", byFlag)).sources[name], "command line");

    dir.write(".ncl-fmtrc", JSON.stringify({ [name]: value }));
    const resolved = await resolveConfig(dir.path("a.ncl"));
    assert.deepEqual(resolved[name], value);
    assert.equal(await format("1", resolved), "1\n");

    assert.ok(manual("configuration.md").includes(`| \`${name}\` |`));
    assert.ok(manual("command-line.md").includes(`\`--${flag.name}`));
  });
}

test("an edition that is newer than the installed one says to upgrade", () => {
  const dir = scratch({ ".ncl-fmtrc": `indent: 2\nedition: ${NEWEST_EDITION + 1}`, "a.ncl": "1" });
  const { status, stderr } = dir.nclFmt(["a.ncl"]);
  assert.equal(status, 2);
  assert.match(stderr, /\.ncl-fmtrc:2:10: edition is \d+, but .* Upgrade ncl-fmt/);
  assert.match(dir.nclFmt(["--no-config", "--edition", "99", "a.ncl"]).stderr, /Upgrade ncl-fmt/);
});

test("injections belong to a language", () => {
  const language = "languages: { x: { extensions: [x], grammar: q.scm, style: q.scm, injections: q.scm } }";
  const dir = scratch({ ".ncl-fmtrc": language, "q.scm": "", "top/.ncl-fmtrc": "injections: ../q.scm" });
  const resolver = new ConfigResolver();
  assert.equal(resolver.resolve(dir.path("a.x")).settings.injections, dir.path("q.scm"));
  assert.equal(resolver.resolve(dir.path("a.ncl")).settings.injections, undefined);
  assert.throws(() => resolver.resolve(dir.path("top/a.ncl")), /unknown key "injections"/);
});

test("the lenient style with a reflow is an error that names compact", () => {
  const dir = scratch({ ".ncl-fmtrc": "style: lenient\nreflow: true", "a.ncl": "[1,2]" });
  const { status, stderr } = dir.nclFmt(["a.ncl"]);
  assert.match(stderr, /^\.ncl-fmtrc:2:9: .* Use the compact style/);
  assert.deepEqual([status, dir.read("a.ncl")], [2, "[1,2]"]);
  assert.equal(dir.nclFmt(["--no-reflow", "a.ncl"]).status, 0);
});
