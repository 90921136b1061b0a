// The README's examples hold, and every link in the manual leads somewhere.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { readyMadeRules } from "../../src/core/format/query-files.js";
import { NEWEST_EDITION } from "../../src/core/format/settings.js";
import { nclFmt, PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

const README = "../README.md";
const read = (page: string) => readFileSync(join(PROJECT_ROOT, page), "utf8");

test("the first input gives the output that is shown", () => {
  const [input, output] = codeBlocks(README, "nickel");
  assert.equal(nclFmt(["--no-config"], { input }).stdout, output);
});

test("the configuration opens, and names the newest edition", () => {
  const folder = scratch({ ".ncl-fmtrc": codeBlocks(README, "yaml")[0] });
  const { settings } = JSON.parse(nclFmt(["--print-config", "a.ncl"], { cwd: folder.root }).stdout);
  assert.equal(settings.edition, NEWEST_EDITION);
});

test("the wish gets the rule that is shown", () => {
  const [echo, , ...rule] = codeBlocks(README, "console")[0].split("\n");
  const folder = scratch({ "wish.ncl": `${echo.split("'")[1]}\n` });
  assert.equal(
    nclFmt(["--suggest-rule", "wish.ncl"], { cwd: folder.root }).stdout.trimEnd(),
    rule.join("\n").trimEnd(),
  );
});

test("the ready-made rules are counted right", () => {
  assert.ok(read("README.md").includes(`| ${readyMadeRules().size} ready-made`));
});

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "grammar/README.md",
  ...readdirSync(join(PROJECT_ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const proseOf = (page: string) => read(page).replace(/^(`{3,}).*?^\1$/gms, "");

/** As GitHub makes them from headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link in the manual leads to a file, and to a heading if it names one", () => {
  const broken = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path === "" ? page : join(dirname(page), path);
      const exists = existsSync(join(PROJECT_ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return exists ? [] : `${page}: ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});

test("the README lists every page of the manual", () => {
  const unlisted = PAGES.slice(1).filter((page) => !read("README.md").includes(`](${page})`));
  assert.deepEqual(unlisted, []);
});
