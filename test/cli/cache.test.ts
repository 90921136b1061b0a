import assert from "node:assert/strict";
import { appendFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { NCL_FMT, start } from "../support/commands.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { installedCopy } from "./harness.js";
import { manyFiles, MESSY, TIDY } from "./samples.js";

const CACHE = ["--cache-dir", "cache"];
const cachedCount = (stderr: string) => Number(/\((\d+) cached\)/.exec(stderr)?.[1] ?? 0);
const check = (dir: Scratch, ...args: string[]) => dir.nclFmt([...CACHE, "--check", ...args, "."]);

test("files known to be formatted are skipped, until their content changes", () => {
  const dir = scratch({ "a.ncl": MESSY, "b.ncl": "1\n" });
  const options = { env: { XDG_CACHE_HOME: dir.path("xdg") } };
  dir.nclFmt(["--cache", "."], options);
  assert.equal(readdirSync(dir.path("xdg/ncl-fmt")).length, 1);
  assert.equal(dir.nclFmt(["--cache", "."], options).stderr, "2 files: 2 already formatted (2 cached).\n");
  dir.write("a.ncl", MESSY);
  assert.equal(dir.nclFmt(["--cache", "--check", "."], options).status, 1);
  assert.equal(dir.read("a.ncl"), MESSY);
});

test("the key covers the settings and the queries", () => {
  const dir = scratch({ "a.ncl": TIDY, "q.scm": "" });
  assert.equal(check(dir, "--query", "q.scm").status, 0);
  assert.equal(check(dir, "--query", "q.scm", "--line-width", "10").status, 1);
  dir.write("q.scm", '(uni_record "," @append_antispace)');
  assert.equal(check(dir, "--query", "q.scm").status, 1);
});

test("the key covers the built-in style, the grammar and the build", () => {
  const [dir, tool] = [scratch({ "a.ncl": TIDY }), installedCopy()];
  const cached = () => cachedCount(dir.run(process.execPath, [tool.path("bin/ncl-fmt.js"), ...CACHE, "."]).stderr);
  assert.deepEqual([cached(), cached()], [0, 1]);
  const emptyCustomSection = Buffer.from([0, 2, 1, 120]);
  const edits = {
    "queries/standard.scm": "\n",
    "grammar/tree-sitter-nickel.wasm": emptyCustomSection,
    "dist/build-id": "2",
  };
  for (const [file, addition] of Object.entries(edits)) {
    appendFileSync(tool.path(file), addition);
    assert.equal(cached(), 0, file);
  }
  assert.equal(cached(), 1);
});

test("a partly formatted file is not remembered", () => {
  const dir = scratch({ "a.ncl": `# fine\n${MESSY}` });
  assert.equal(check(dir, "--lines", "1:1").status, 0);
  assert.equal(check(dir).status, 1);
});

test("a damaged or unwritable cache gives the right result", () => {
  const dir = scratch({ "a.ncl": MESSY, "b.ncl": TIDY, "in-the-way": "" });
  const expected = check(dir);
  dir.write(`cache/${readdirSync(dir.path("cache"))[0]}`, Buffer.from([0xff, 0, 10, 65]));
  assert.deepEqual(check(dir), expected);
  assert.equal(cachedCount(check(dir).stderr), 1);
  const { status, stderr } = check(dir, "--cache-dir", "in-the-way/cache");
  assert.equal(status, 1);
  assert.match(stderr, /the cache was not saved/);
});

test("two runs at once agree, and leave a usable cache", async () => {
  const dir = scratch({ ...manyFiles(20, TIDY), "z.ncl": MESSY });
  const runs = [1, 2].map(
    () => start(process.execPath, [NCL_FMT, ...CACHE, "--check", "."], { cwd: dir.root }).finished,
  );
  for (const { status, stdout } of await Promise.all(runs))
    assert.deepEqual([status, stdout], [1, "would reformat z.ncl\n"]);
  assert.equal(cachedCount(check(dir).stderr), 20);
  assert.equal(readdirSync(dir.path("cache")).length, 1);
});

test("the key follows every file that the configuration involves", () => {
  const files = {
    "a.ncl": "{\n  a = 1,\n  bcd = 2\n}\n",
    ".ncl-fmtrc": "{ extends: team-style, editorconfig: true }",
    ".editorconfig": "root = true\n",
    "node_modules/team-style/package.json": '{ "name": "team-style" }',
    "node_modules/team-style/.ncl-fmtrc": "{ extends: ./base.yaml, queries: [q.scm] }",
    "node_modules/team-style/base.yaml": "{}",
    "node_modules/team-style/q.scm": "",
  };
  const edits = {
    ".editorconfig": "root = true\n[*]\nindent_size = 4\n",
    "node_modules/team-style/base.yaml": "enable: [align-fields]",
    "node_modules/team-style/q.scm": '(field_def "=" @prepend_antispace)',
  };
  const dir = scratch(files);
  for (const [name, text] of Object.entries(edits)) {
    check(dir);
    assert.equal(cachedCount(check(dir).stderr), 1, name);
    dir.write(name, text);
    assert.equal(check(dir).status, 1, name);
    dir.write(name, files[name]);
  }
});

test("the key covers a ready-made rule, and a wrong name for one is reported as without the cache", () => {
  const [dir, tool] = [scratch({ "a.ncl": TIDY, ".ncl-fmtrc": "enable: [align-fields]" }), installedCopy()];
  const cached = () => cachedCount(dir.run(process.execPath, [tool.path("bin/ncl-fmt.js"), ...CACHE, "."]).stderr);
  assert.deepEqual([cached(), cached()], [0, 1]);
  appendFileSync(tool.path("queries/rules/align-fields.scm"), "\n");
  assert.equal(cached(), 0);
  dir.write(".ncl-fmtrc", "enable: [align-feilds]");
  assert.deepEqual(check(dir), dir.nclFmt(["--check", "."]));
});
