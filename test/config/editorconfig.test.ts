import assert from "node:assert/strict";
import { test } from "node:test";
import { ConfigResolver } from "../../src/core/config/index.js";
import { scratch } from "../support/scratch.js";

function settingsWith(editorconfig: string | Buffer, config = "editorconfig: true", flags = {}) {
  const dir = scratch({ ".editorconfig": editorconfig, ".ncl-fmtrc": config });
  const { indent, lineWidth } = new ConfigResolver({ flags }).resolve(dir.path("lib/a.ncl")).settings;
  return [indent, lineWidth];
}

for (const [text, expected] of [
  ["[*]\nindent_size = 4\nmax_line_length = 90", [4, 90]],
  ["[*.ncl]\nindent_style = Tab\nindent_size = 4", ["tab", undefined]],
  ["[*]\nindent_style = space\nindent_size = tab\ntab_width = 3", [3, undefined]],
  [
    "[*]\nindent_size = 4\nmax_line_length = 90\n[lib/**.{ncl,x}]\nindent_size = unset\nmax_line_length = off",
    [2, undefined],
  ],
  ["[*.js]\nindent_size = 8", [2, undefined]],
  ["[*]\nindent_size = 99\nmax_line_length = 0", [2, undefined]],
  ["\ufeff# é\r\n[*]\r\nindent_size = 5\r\n", [5, undefined]],
  [Buffer.from("\ufeff[*]\nindent_size = 6\n", "utf16le"), [6, undefined]],
  ["[*]\ntrim =\n  indent_size=3  \n\n \n[{a,b}/[x]*.md]\nkey with space = a=b", [3, undefined]],
  ["", [2, undefined]],
] as const) {
  test(`.editorconfig ${JSON.stringify(String(text))}`, () => assert.deepEqual(settingsWith(text), expected));
}

test("it is off by default, and keys and flags win over it", () => {
  const text = "[*]\nindent_size = 4\nmax_line_length = 90";
  assert.deepEqual(settingsWith(text, ""), [2, undefined]);
  assert.deepEqual(settingsWith(text, "{ editorconfig: true, lineWidth: off }"), [4, undefined]);
  assert.deepEqual(settingsWith(text, "editorconfig: true", { indent: 3 }), [3, 90]);
});

test("nearer files win, a root ends the search, and each setting names its file", () => {
  const dir = scratch({
    ".ncl-fmtrc": "extends: base.yaml",
    "base.yaml": "editorconfig: true",
    ".editorconfig": "root = true\n[*.ncl]\nindent_size = 4\nmax_line_length = 90",
    "a/.editorconfig": "[*]\nindent_size = 3",
    "b/.editorconfig": "root = true\n[*]\nindent_style = tab",
  });
  const resolver = new ConfigResolver();
  const found = ["x.ncl", "a/x.ncl", "b/x.ncl"].map((path) => resolver.resolve(dir.path(path)).settings);
  assert.deepEqual(
    found.map(({ indent, lineWidth }) => `${indent} ${lineWidth}`),
    ["4 90", "3 90", "tab undefined"],
  );
  const { sources } = JSON.parse(dir.nclFmt(["--print-config", "a/x.ncl"]).stdout);
  assert.deepEqual([sources.indent, sources.lineWidth], [dir.path("a/.editorconfig"), dir.path(".editorconfig")]);
  assert.equal(dir.nclFmt([], { input: "[\n1]" }).stdout, "[\n    1\n]\n");
});

test("a line that cannot be parsed is named", () => {
  assert.throws(() => settingsWith("[*]\r\n; a\r\nindent_size 4"), {
    name: "ConfigError",
    file: /\.editorconfig$/,
    sourceLine: "indent_size 4",
  });
});

test("only root = true ends the search, in any case", () => {
  const indentBelow = (value: string) => {
    const dir = scratch({
      ".ncl-fmtrc": "editorconfig: true",
      ".editorconfig": "root = true\n[*]\nindent_size = 4",
      "a/.editorconfig": `root = ${value}\n[*]\nmax_line_length = 90`,
    });
    return new ConfigResolver().resolve(dir.path("a/x.ncl")).settings.indent;
  };
  assert.deepEqual(["False", "false", "FALSE", "no", "True", "true # top"].map(indentBelow), [4, 4, 4, 4, 2, 2]);
});

for (const [properties, config, expected] of [
  ["tab_width = 8", "lineWidth: 80", 8],
  ["indent_size = 8", "reflow: true", 8],
  ["tab_width = 2", "lineWidth: 80", 2],
  ["tab_width = 8", "lineWidth: 80, tabWidth: 3", 3],
  ["tab_width = 2", "reflow: true, tabWidth: 2", 2],
  // Here the width of a tab would change files that a release formatted without a fault.
  ["tab_width = 2", "reflow: true", 4],
  ["tab_width = 2", "lineWidth: 80, enable: [fill-arrays]", 4],
  ["tab_width = 8", "enable: [fill-arrays]", 4],
  ["tab_width = 8", "lineWidth: 80, indent: 2", 4],
] as const) {
  test(`with ${properties} and ${config}, a tab takes ${expected} columns`, () => {
    const dir = scratch({
      ".editorconfig": `root = true\n[*]\nindent_style = tab\n${properties}`,
      ".ncl-fmtrc": `{ editorconfig: true, ${config} }`,
    });
    assert.equal(new ConfigResolver().resolve(dir.path("a.ncl")).settings.tabWidth, expected);
  });
}

test("tab_width counts in the line width", () => {
  const linesWith = (tabWidth: number) => {
    const properties = `[*]\nindent_style = tab\ntab_width = ${tabWidth}\nmax_line_length = 20`;
    const dir = scratch({ ".editorconfig": properties, ".ncl-fmtrc": "editorconfig: true" });
    return ["100, 200, 300", "100, 200, 30000"].map(
      (items) => dir.nclFmt([], { input: `[\n[${items}]\n]` }).stdout.split("\n").length - 1,
    );
  };
  assert.deepEqual([2, 4, 8].map(linesWith), [
    [3, 3],
    [3, 7],
    [7, 7],
  ]);
});
