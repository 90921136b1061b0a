import assert from "node:assert/strict";
import { linkSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { needsGit, needsPosix } from "../cli/harness.js";
import { MESSY, TIDY } from "../cli/samples.js";
import { scratch, type Scratch } from "../support/scratch.js";

const messy = (...names: string[]) => Object.fromEntries(names.map((name) => [name, MESSY]));

function found(dir: Scratch, paths: string[], from = ".") {
  const { stdout } = dir.nclFmt(["--check", "--output-format", "json", ...paths], { cwd: dir.path(from) });
  return JSON.parse(stdout).map(({ file }) => file.replaceAll("\\", "/"));
}

test("a walk enters dot-folders and folders named like files, and skips .git and node_modules", () => {
  const dir = scratch(messy("a.ncl", ".github/b.ncl", "x.ncl/c.ncl", ".git/d.ncl", "s/node_modules/e.ncl", "f.txt"));
  assert.deepEqual(found(dir, ["."]), [".github/b.ncl", "a.ncl", "x.ncl/c.ncl"]);
  assert.deepEqual(found(dir, ["x.ncl/", "f.txt", "s/node_modules"]), ["x.ncl/c.ncl", "f.txt", "s/node_modules/e.ncl"]);
});

test("a walk ignores what git ignores", needsGit, () => {
  const dir = scratch({
    ...messy("a.ncl", "top.ncl", "x.gen.ncl", "build/a.ncl", "local.ncl", "only/keep.ncl", "only/not.ncl"),
    ...messy("sub/top.ncl", "sub/y.gen.ncl", "sub/keep.gen.ncl", "sub/build/a.ncl", "sub/deep/z.ncl", "sub/z.ncl"),
    ".gitignore": "\ufeff/top.ncl\r\n*.gen.ncl\r\nbuild/\r\nonly/*\r\n!only/keep.ncl\r\n",
    "sub/.gitignore": "!keep.gen.ncl\n!build/\n/z.ncl\n",
  });
  dir.run("git", ["init", "-q"]);
  dir.write(".git/info/exclude", "local.ncl\n");
  for (const from of [".", "sub"]) {
    const listed = dir.run("git", ["ls-files", "--others", "--exclude-standard", "*.ncl"], { cwd: dir.path(from) });
    assert.deepEqual(found(dir, ["."], from), listed.stdout.trim().split("\n"));
  }
  assert.deepEqual(found(dir, ["top.ncl", "build"]), ["top.ncl", "build/a.ncl"]);
});

test("paths may have spaces, brackets, accents, emoji and a leading dash", () => {
  const names = ["with space.ncl", "[a]{b}(c).ncl", "é/日本/🎉.ncl", "-dash.ncl"];
  const dir = scratch(messy(...names));
  assert.equal(dir.nclFmt(["--", ...names]).status, 0);
  for (const name of names) assert.equal(dir.read(name), TIDY);
});

test("a file named twice, or through links, is formatted once", needsPosix, () => {
  const dir = scratch(messy("real.ncl"));
  symlinkSync("real.ncl", dir.path("a.ncl"));
  symlinkSync("a.ncl", dir.path("b.ncl"));
  linkSync(dir.path("real.ncl"), dir.path("z.ncl"));
  const { status, stderr } = dir.nclFmt([".", "real.ncl", "./real.ncl", "b.ncl"]);
  assert.deepEqual([status, stderr], [0, "reformatted real.ncl\n1 file: 1 reformatted.\n"]);
  assert.equal(dir.read("z.ncl"), TIDY);
});

test("a walk follows no link to a folder, and passes over an editor's lock", needsPosix, () => {
  const dir = scratch(messy("in/a.ncl", "out/b.ncl"));
  symlinkSync("../out", dir.path("in/link"));
  symlinkSync("../out", dir.path("in/link.ncl"));
  symlinkSync(".", dir.path("in/self"));
  symlinkSync("user@host.123", dir.path("in/.#a.ncl"));
  assert.deepEqual(found(dir, ["in"]), ["in/a.ncl"]);
});

test("dangling links, link loops, pipes and devices are named as such", needsPosix, () => {
  const dir = scratch(messy("good.ncl"));
  symlinkSync("nowhere", dir.path("dangling.ncl"));
  symlinkSync("loop.ncl", dir.path("loop.ncl"));
  symlinkSync("/dev/zero", dir.path("device.ncl"));
  dir.run("mkfifo", ["pipe.ncl"]);
  const { status, stderr } = dir.nclFmt([".", "pipe.ncl"]);
  assert.equal(status, 2);
  assert.deepEqual(stderr.split("\n"), [
    "dangling.ncl:1:1: cannot read the file: it is a dangling symbolic link, whose target does not exist",
    "device.ncl:1:1: cannot read the file: it is a device, not a regular file",
    "reformatted good.ncl",
    "loop.ncl:1:1: cannot read the file: its symbolic links form a loop",
    "pipe.ncl:1:1: cannot read the file: it is a pipe, not a regular file",
    "5 files: 1 reformatted, 4 failed.",
    "",
  ]);
});

test("a path that does not exist is a pattern, and finds what a walk would", () => {
  const dir = scratch({
    ...messy("a.ncl", "b.nickel", "src/c.ncl", "src/notes.txt", "src/.d/e.ncl", "src/x.gen.ncl", "node_modules/f.ncl"),
    ...messy("(g)/h.ncl", "[i]/j.ncl", "i/k.ncl", "vendor/l.ncl"),
    ".gitignore": "*.gen.ncl",
    ".ncl-fmtrc": "ignore: [vendor]",
  });
  const inSource = ["src/.d/e.ncl", "src/c.ncl"];
  const cases = {
    "src/**/*.ncl": inSource,
    "src/**": inSource,
    "src/*": inSource,
    "s*": inSource,
    "s*/": inSource,
    "**/*.ncl": ["(g)/h.ncl", "[i]/j.ncl", "a.ncl", "i/k.ncl", ...inSource],
    "./*.{ncl,nickel}": ["a.ncl", "b.nickel"],
    "{src,i}/?.ncl": ["i/k.ncl", "src/c.ncl"],
    "{a.ncl,src/c.ncl}": ["a.ncl", "src/c.ncl"],
    "(g)/*.ncl": ["(g)/h.ncl"],
    "[i]/*.ncl": ["[i]/j.ncl"],
    "node_modules/*.ncl": ["node_modules/f.ncl"],
    "vendor/*.ncl": [],
  };
  for (const [pattern, files] of Object.entries(cases)) assert.deepEqual(found(dir, [pattern]), files, pattern);
  assert.deepEqual(found(dir, ["../*.ncl"], "src"), ["../a.ncl"]);
  assert.deepEqual(found(dir, [dir.path("*.ncl")]), [dir.path("a.ncl").replaceAll("\\", "/")]);
});

test("a pattern that matches nothing is an error, and a file's own name is no pattern", () => {
  const dir = scratch({ "[a].ncl": MESSY, "a.ncl": MESSY });
  for (const pattern of ["*.nickel", "missing/**/*.ncl", "a.ncl/*", "[", "{"]) {
    const { status, stderr } = dir.nclFmt(["--check", pattern]);
    assert.ok(status === 2 && stderr.startsWith(`${pattern}:1:1: `), stderr);
  }
  assert.match(dir.nclFmt(["*.nickel"]).stderr, /no file has this name or matches it as a pattern/);
  assert.deepEqual(found(dir, ["[a].ncl"]), ["[a].ncl"]);
});
