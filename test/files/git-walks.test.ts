// Folder walks beside git's own listing.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { findFiles } from "../../src/files/find.js";
import { needsGit, needsPosix } from "../cli/harness.js";
import { git, repository } from "../support/git.js";
import { scratch, type Scratch } from "../support/scratch.js";

const needsBoth = { skip: needsGit.skip || needsPosix.skip };
const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));
const EVERY_SOURCE = {
  resolve: (path: string) => ({ isSource: path.endsWith(".ncl"), ignored: false }),
  ignoresFolder: () => false,
};

async function walked(dir: Scratch, folder = ".") {
  const files = await findFiles([dir.path(folder)], EVERY_SOURCE);
  return files.map(({ path }) => relative(dir.root, path).replaceAll(sep, "/")).sort();
}

function listed(dir: Scratch, folder = ".") {
  const names = git(dir, "-C", folder, "ls-files", "-z", "--others", "--exclude-standard").split("\0");
  return names
    .filter((name) => name.endsWith(".ncl"))
    .map((name) => join(folder, name).replaceAll(sep, "/"))
    .sort();
}

test("a walk finds what git lists, on generated trees", needsBoth, async () => {
  const folder = fc.constantFrom("build", "pkg", "Pkg", "é", "a b", "x.ncl", "...", "[a]");
  const file = fc.constantFrom("a.ncl", "b.gen.ncl", "é.ncl", "#c.ncl", "!d.ncl", " e.ncl", "f\\g.ncl", "h\ni.ncl");
  const folders = fc.array(folder, { maxLength: 3 });
  const step = fc.oneof(
    folder,
    file.filter((name) => !name.includes("\n")),
    fc.constantFrom("*", "**", "***", "*.ncl", "*.gen.ncl", "?.ncl", "??.ncl", "[a-c]*", "[!a]*", "[^p]kg", "b*"),
    fc.constantFrom("\\#c.ncl", "\\!d.ncl", "\\[a]", "a\\ b", "[[:upper:]]*", "[", "f\\\\g.ncl", "[é]*", "."),
  );
  const pattern = fc
    .tuple(
      fc.constantFrom("", "", "!", "/", "!/", "**/"),
      fc.array(step, { minLength: 1, maxLength: 3, size: "xsmall" }),
      fc.constantFrom("", "", "", "/", " ", "\r", "\t"),
    )
    .map(([start, steps, end]) => start + steps.join("/") + end);
  const patterns = fc.array(pattern, { maxLength: 6 }).map((lines) => lines.join("\n"));
  const tree = fc.record({
    files: fc.array(fc.tuple(folders, file), { minLength: 15, maxLength: 30 }),
    ignoreFiles: fc.array(fc.tuple(fc.array(folder, { maxLength: 1 }), patterns), { minLength: 1, maxLength: 5 }),
    exclude: patterns,
  });
  await fc.assert(
    fc.asyncProperty(tree, async ({ files, ignoreFiles, exclude }) => {
      const dir = scratch(empty(...files.map(([path, name]) => join(...path, name))));
      git(dir, "init", "-q", "--template=");
      dir.write(".git/info/exclude", exclude);
      for (const [path, text] of ignoreFiles) dir.write(join(...path, ".gitignore"), text);
      assert.deepEqual(await walked(dir), listed(dir));
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test("a folder that is taken back keeps the other patterns of the file that ignored it", needsGit, async () => {
  const dir = repository(empty("pkg/build/a.ncl", "pkg/build/b.gen.ncl", "build/c.ncl"), { commit: false });
  dir.write(".gitignore", "build/\n*.gen.ncl\n");
  dir.write("pkg/.gitignore", "!build/\n");
  assert.deepEqual(await walked(dir), ["pkg/build/a.ncl"]);
  assert.deepEqual(await walked(dir, "pkg/build"), listed(dir, "pkg/build"));
});

test("naming a folder overrides whatever ignores all of it, and nothing else", needsGit, async () => {
  const dir = repository(empty("build/a.ncl", "build/b.gen.ncl", "build/sub/c.ncl"), { commit: false });
  const catchAlls = ["build", "build/", "build/*", "/build/**", "**/build/*", "build/**/*", "/*", "*", "build/* \r"];
  for (const pattern of [...catchAlls, "build/*\n!build/.gitkeep"]) {
    dir.write(".gitignore", `${pattern}\n*.gen.ncl\n`);
    assert.deepEqual(await walked(dir), [], pattern);
    assert.deepEqual(await walked(dir, "build"), ["build/a.ncl", "build/sub/c.ncl"], pattern);
    assert.deepEqual(await walked(dir, "build/sub"), ["build/sub/c.ncl"], pattern);
  }
  dir.write(".gitignore", "*.gen.ncl\n");
  dir.write("build/.gitignore", "*\n!.gitignore\n");
  assert.deepEqual(await walked(dir, "build"), ["build/a.ncl", "build/sub/c.ncl"]);
});

test("naming a folder does not override a list of what is allowed", needsGit, async () => {
  const dir = repository(empty("src/a.ncl", "src/b.keep.ncl"), { commit: false });
  dir.write(".gitignore", "*\n!*/\n!*.keep.ncl\n");
  assert.deepEqual(await walked(dir, "src"), ["src/b.keep.ncl"]);
});

test("info/exclude counts in a linked worktree and in a submodule", needsGit, async () => {
  const dir = repository({ ".gitignore": "outer.ncl\n" });
  git(dir, "-c", "protocol.file.allow=always", "submodule", "add", "-q", repository({ README: "" }).root, "sub");
  git(dir, "worktree", "add", "-q", "tree");
  dir.write(".git/info/exclude", "top.ncl\n");
  dir.write(".git/modules/sub/info/exclude", "local.ncl\n");
  for (const folder of ["sub", "tree"]) {
    for (const name of ["top.ncl", "local.ncl", "outer.ncl"]) dir.write(`${folder}/in/${name}`, "");
  }
  const expected = ["sub/in/outer.ncl", "sub/in/top.ncl", "tree/in/local.ncl"];
  assert.deepEqual([...listed(dir, "sub"), ...listed(dir, "tree")], expected);
  assert.deepEqual(await walked(dir), expected);
  assert.deepEqual([...(await walked(dir, "sub/in")), ...(await walked(dir, "tree/in"))], expected);
});

test("a .git that is no repository changes nothing", needsGit, async () => {
  const dir = repository({ ".gitignore": "*.gen.ncl\n" });
  for (const name of ["a/x.gen.ncl", "a/x.ncl", "b/x.gen.ncl", "b/.git"]) dir.write(name, "");
  mkdirSync(dir.path("a/.git"));
  assert.deepEqual([await walked(dir), await walked(dir, "a"), listed(dir)], Array(3).fill(["a/x.ncl"]));
});

test("a .gitignore that is a link is not read", needsBoth, async () => {
  const dir = repository({ patterns: "a.ncl\n", "a.ncl": "" }, { commit: false });
  symlinkSync("patterns", dir.path(".gitignore"));
  assert.deepEqual([await walked(dir), listed(dir)], [["a.ncl"], ["a.ncl"]]);
});

test("a folder that is named through a link has the patterns of where it lies", needsBoth, async () => {
  const dir = repository({ ".gitignore": "/real/in/b.ncl\n/link/a.ncl\n", ...empty("real/in/a.ncl", "real/in/b.ncl") });
  symlinkSync("real/in", dir.path("link"));
  assert.deepEqual(await walked(dir, "link"), ["link/a.ncl"]);
});

test("core.ignoreCase decides whether case counts", needsGit, async () => {
  const dir = repository({ ".gitignore": "GEN.ncl\n", "gen.ncl": "" }, { commit: false });
  for (const value of ["true", "false"]) {
    git(dir, "config", "core.ignoreCase", value);
    assert.deepEqual([await walked(dir), listed(dir)], Array(2).fill(value === "true" ? [] : ["gen.ncl"]));
  }
});

test("a tracked file that matches a pattern is skipped", needsGit, async () => {
  const dir = repository(empty("a.gen.ncl", "b.ncl"));
  dir.write(".gitignore", "*.gen.ncl\n");
  assert.deepEqual(await walked(dir), ["b.ncl"]);
});

test("a link does not lead a walk to a file that it would skip", needsBoth, async () => {
  const targets = ["node_modules/p/a.ncl", "build/b.ncl", "c.gen.ncl", "lib/d.ncl"];
  const dir = repository({ ".gitignore": "build/\n*.gen.ncl\n", ...empty(...targets, "app/x") });
  targets.forEach((target, index) => symlinkSync(`../${target}`, dir.path(`app/${index}.ncl`)));
  symlinkSync("../c.gen.ncl", dir.path("build/link.ncl"));
  assert.deepEqual(await walked(dir, "app"), ["app/3.ncl"]);
  assert.deepEqual(await walked(dir, "app/0.ncl"), ["app/0.ncl"]);
  assert.deepEqual(await walked(dir, "build"), ["build/b.ncl", "build/link.ncl"]);
});
