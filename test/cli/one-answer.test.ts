// A file gets the same treatment by whichever name, and whichever way, it is reached.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import { resolveConfig } from "ncl-fmt";
import { repository } from "../support/git.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { needsGit, needsPosix, SHELL_COMMAND } from "./harness.js";
import { MESSY, TIDY } from "./samples.js";

const NESTED = "{\na=1}";
const indented = (width: number) => `{\n${" ".repeat(width)}a = 1\n}\n`;

function link(dir: Scratch, name: string, target: string) {
  mkdirSync(dirname(dir.path(name)), { recursive: true });
  symlinkSync(target, dir.path(name));
}

/** Whether each way of reaching `file` would change it. */
function answers(dir: Scratch, file: string) {
  const ways = [["."], [file], [dir.path(file)], [dirname(file)], ["--stdin-filepath", file]];
  return ways.map((args) => dir.nclFmt(["--check", ...args], { input: dir.read(file) }).status);
}

test("a link does not lead round `ignore`", needsPosix, () => {
  const dir = scratch({ ".ncl-fmtrc": "ignore: [vendor]", "vendor/lib.ncl": MESSY });
  link(dir, "app/lib.ncl", "../vendor/lib.ncl");
  link(dir, "alias", "vendor");
  for (const file of ["app/lib.ncl", "alias/lib.ncl"]) assert.deepEqual(answers(dir, file), [0, 0, 0, 0, 0], file);
});

test("a link that is ignored by its own name is not followed", needsPosix, () => {
  const dir = scratch({ ".ncl-fmtrc": "ignore: [vendor]" });
  link(dir, "vendor", scratch({ "lib.ncl": MESSY }).root);
  assert.deepEqual(answers(dir, "vendor/lib.ncl"), [0, 0, 0, 0, 0]);
});

test("a file has the settings of where it lies, by any name", needsPosix, async () => {
  const dir = scratch({
    "app/.ncl-fmtrc": "indent: 8",
    "lib/.ncl-fmtrc": "{ indent: 3, overrides: [{ files: [in/a.ncl], indent: 4 }] }",
    "lib/in/a.ncl": NESTED,
  });
  link(dir, "app/b.ncl", "../lib/in/a.ncl");
  link(dir, "app/folder", "../lib/in");
  for (const path of ["app", "lib", "app/b.ncl", "app/folder", "app/folder/a.ncl", "app/folder/../in/a.ncl"]) {
    dir.write("lib/in/a.ncl", NESTED);
    dir.nclFmt([path]);
    assert.equal(dir.read("lib/in/a.ncl"), indented(4), path);
  }
  assert.equal(dir.nclFmt(["--stdin-filepath", "app/folder/new/c.ncl"], { input: NESTED }).stdout, indented(3));
  assert.equal((await resolveConfig(dir.path("app/b.ncl"))).indent, 4);
});

test("the patterns of a configuration that is named through a link still match", needsPosix, () => {
  const dir = scratch({ "real/style.yaml": "overrides: [{ files: [in/a.ncl], indent: 4 }]", "real/in/a.ncl": NESTED });
  link(dir, "alias", "real");
  dir.nclFmt(["--config", "alias/style.yaml", "alias/in/a.ncl"]);
  assert.equal(dir.read("real/in/a.ncl"), indented(4));
});

test("a configuration in an ignored folder is not seen, valid or not", () => {
  const ignores = ["[vendor]", '["vendor/**"]', '[vendor, "!vendor/keep.ncl"]'];
  const inner = [
    ["vendor/lib/.ncl-fmtrc", "indent: 4"],
    ["vendor/lib/.ncl-fmtrc", "indnet: ["],
    ["vendor/.ncl-fmtrc", "indent: 4"],
  ];
  for (const ignore of ignores) {
    for (const [name, text] of inner) {
      const dir = scratch({ ".ncl-fmtrc": `ignore: ${ignore}`, [name]: text, "vendor/lib/a.ncl": MESSY });
      assert.deepEqual(answers(dir, "vendor/lib/a.ncl"), [0, 0, 0, 0, 0], `${ignore} ${name}`);
    }
  }
});

test("it is seen from inside that folder, and for a file that is taken back", () => {
  const dir = scratch({
    ".ncl-fmtrc": 'ignore: [vendor, "!keep.ncl"]',
    "vendor/lib/.ncl-fmtrc": "indent: 4",
    "vendor/lib/a.ncl": NESTED,
    "vendor/lib/keep.ncl": NESTED,
  });
  dir.nclFmt(["."]);
  assert.deepEqual(["vendor/lib/a.ncl", "vendor/lib/keep.ncl"].map(dir.read), [NESTED, indented(4)]);
  dir.nclFmt(["a.ncl"], { cwd: dir.path("vendor/lib") });
  assert.equal(dir.read("vendor/lib/a.ncl"), indented(4));
});

test("a file beside the working folder is ignored as a walk from their common folder would", () => {
  const files = { "vendor/lib/.ncl-fmtrc": "indent: 4", "vendor/lib/a.ncl": MESSY, "app/b.txt": "" };
  const dir = scratch({ ".ncl-fmtrc": "ignore: [vendor]", ...files });
  assert.equal(dir.nclFmt(["--check", "..", "../vendor/lib/a.ncl"], { cwd: dir.path("app") }).status, 0);
});

test("a link that leads out of the folder is kept out of the patch", { skip: needsGit.skip || needsPosix.skip }, () => {
  const [dir, outside] = [repository({ "a.ncl": MESSY, ".git/annex/c": MESSY }), scratch({ "b.ncl": MESSY })];
  link(dir, "out.ncl", outside.path("b.ncl"));
  link(dir, "annexed.ncl", ".git/annex/c");
  const { status, stderr } = dir.run("sh", ["-c", `${SHELL_COMMAND} --diff . annexed.ncl | git apply`]);
  assert.deepEqual([status, dir.read("a.ncl"), outside.read("b.ncl")], [0, TIDY, MESSY]);
  assert.match(stderr, /^out\.ncl is not in the patch, .*\n--- .*b\.ncl\n/m);
  assert.equal(dir.nclFmt(["--check", "--diff", "."]).status, 1);
  assert.match(dir.nclFmt(["--diff", outside.path("b.ncl")]).stdout, /^\+\{ a = 1/m);
});
