import assert from "node:assert/strict";
import { chmodSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { test } from "node:test";
import { commitAll, git, repository } from "../support/git.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { needsGit, needsPosix, SHELL_COMMAND } from "./harness.js";
import { BROKEN, MESSY, TIDY } from "./samples.js";

const needsBoth = { skip: needsGit.skip || needsPosix.skip };
const staged = (dir: Scratch, name: string) => git(dir, "show", `:0:${name}`);
const committed = (dir: Scratch, name: string) => git(dir, "show", `HEAD:${name}`);
const status = (dir: Scratch) => git(dir, "status", "--short");

function stage(dir: Scratch, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) dir.write(name, text);
  git(dir, "add", "--force", "--", ...Object.keys(files));
}

function writeScript(dir: Scratch, name: string, body: string) {
  dir.write(name, `#!/bin/sh\n${body}\n`);
  chmodSync(dir.path(name), 0o755);
}

function withHook(dir: Scratch, flags = "") {
  writeScript(dir, ".git/hooks/pre-commit", `exec ${SHELL_COMMAND} --staged ${flags}`);
  return dir;
}

/** Formats a staged text beside a working copy that differs from it, and returns the working copy. */
function workingCopyAfter(stagedText: string, workingText: string, ...flags: string[]) {
  const dir = repository();
  stage(dir, { "a.ncl": stagedText });
  dir.write("a.ncl", workingText);
  const { status, stderr } = dir.nclFmt(["--staged", ...flags]);
  assert.equal(status, 0, stderr);
  assert.equal(staged(dir, "a.ncl"), dir.nclFmt(flags, { input: stagedText }).stdout);
  return dir.read("a.ncl");
}

test("--check and --diff read the index, not the working copies, and write nothing", needsGit, () => {
  const dir = repository({ "old.ncl": MESSY });
  stage(dir, { "bad.ncl": MESSY, "good.ncl": TIDY, "gone.ncl": MESSY, "notes.txt": MESSY });
  dir.write("bad.ncl", TIDY);
  dir.write("good.ncl", BROKEN);
  rmSync(dir.path("gone.ncl"));
  dir.write("untracked.ncl", MESSY);
  dir.write("announced.ncl", MESSY);
  git(dir, "add", "--intent-to-add", "announced.ncl");
  const index = dir.readBytes(".git/index");

  const check = dir.nclFmt(["--staged", "--check"]);
  assert.deepEqual([check.status, check.stdout], [1, "would reformat bad.ncl\nwould reformat gone.ncl\n"]);
  assert.match(check.stderr, /staged text\. To format it, run the same command without --check/);
  dir.write("patch", dir.nclFmt(["--staged", "--diff"]).stdout);
  assert.deepEqual(dir.readBytes(".git/index"), index);
  git(dir, "apply", "--cached", "patch");
  assert.equal(dir.nclFmt(["--staged", "--check"]).status, 0);
});

test("a commit records the formatted text, and unstaged work stays unstaged", needsBoth, () => {
  const dir = withHook(repository({ "a.ncl": "{\n  a = 1,\n}\n" }));
  stage(dir, { "a.ncl": "{\n  a=1,\n  b=2,\n  c=3,\n}\n", "whole.ncl": MESSY, "deleted.ncl": MESSY });
  dir.write("a.ncl", "{\n  a=1,\n  b=20,\n  new=4,\n  c=3,\n}\n");
  rmSync(dir.path("deleted.ncl"));
  git(dir, "commit", "-qm", "Part");
  assert.equal(committed(dir, "a.ncl"), "{\n  a = 1,\n  b = 2,\n  c = 3,\n}\n");
  assert.equal(dir.read("a.ncl"), "{\n  a = 1,\n  b=20,\n  new=4,\n  c = 3,\n}\n");
  assert.deepEqual([committed(dir, "whole.ncl"), committed(dir, "deleted.ncl")], [TIDY, TIDY]);
  assert.equal(status(dir), " M a.ncl\n D deleted.ncl\n");
});

test("the working copy keeps its meaning", needsGit, () => {
  const string = (line: string) => `{\na=m%"\nx\n${line}"%,\nb=1\n}\n`;
  const kept = '{\n  a = m%"\nx\ny\n"%,\n  b = 1\n}\n';
  for (const verify of ["program", "off"]) {
    assert.equal(workingCopyAfter(string(""), string("y\n"), "--style", "compact", "--verify", verify), kept);
    const flags = ["--enable", "no-redundant-parentheses", "--verify", verify];
    const brackets = (end: string) => `{\n  a = ([\n    1\n  ])${end},\nb=1\n}\n`;
    assert.equal(
      workingCopyAfter(brackets(""), brackets(" @ []"), ...flags),
      brackets(" @ []").replace("b=1", "  b = 1"),
    );
  }
  const quoted = 'm%"\n{a=1}\n"%\n';
  assert.equal(workingCopyAfter("{a=1}\n", quoted), quoted);
});

test("a working copy in mid-edit gets the change too", needsGit, () => {
  assert.equal(workingCopyAfter("{\na=1,\n}\n", "{\na=1,\nb=\n}\n"), "{\n  a = 1,\nb=\n}\n");
});

test("git commit -a", needsBoth, () => {
  const dir = withHook(repository({ "a.ncl": "1\n" }));
  dir.write("a.ncl", MESSY);
  git(dir, "commit", "-qam", "All");
  assert.deepEqual([committed(dir, "a.ncl"), dir.read("a.ncl"), status(dir)], [TIDY, TIDY, ""]);
});

test("git commit FILE takes that file alone, and leaves nothing of it staged", needsBoth, () => {
  const dir = withHook(repository({ "a.ncl": "1\n" }));
  stage(dir, { "other.ncl": MESSY });
  dir.write("a.ncl", MESSY);
  git(dir, "commit", "-qm", "One", "a.ncl");
  assert.deepEqual([committed(dir, "a.ncl"), dir.read("a.ncl"), status(dir)], [TIDY, TIDY, "A  other.ncl\n"]);
  assert.equal(staged(dir, "other.ncl"), MESSY);
});

test("a checking hook stops each kind of commit", needsBoth, () => {
  const dir = withHook(repository({ "a.ncl": "1\n" }), "--check");
  dir.write("a.ncl", MESSY);
  for (const how of ["--all", "a.ncl"])
    assert.throws(() => git(dir, "commit", "-m", "No", how), /would reformat a\.ncl/);
  assert.deepEqual([dir.read("a.ncl"), status(dir)], [MESSY, " M a.ncl\n"]);
});

test("a first commit", needsBoth, () => {
  for (const flags of ["", "--changed-since HEAD"]) {
    const dir = withHook(repository({ "lib/a.ncl": MESSY }, { commit: false }), flags);
    commitAll(dir);
    assert.deepEqual([committed(dir, "lib/a.ncl"), status(dir)], [TIDY, ""]);
  }
});

test("a merge", needsBoth, () => {
  const dir = repository({ "a.ncl": "1\n" });
  git(dir, "switch", "-qc", "side");
  stage(dir, { "a.ncl": "2\n" });
  commitAll(dir);
  git(dir, "switch", "-q", "main");
  stage(dir, { "a.ncl": "3\n" });
  commitAll(dir);
  assert.throws(() => git(dir, "merge", "side"));
  const conflicted = dir.nclFmt(["--staged"]);
  assert.equal(conflicted.status, 2);
  assert.match(conflicted.stderr, /a\.ncl:1:1: the file has a merge conflict/);

  stage(withHook(dir), { "a.ncl": MESSY });
  git(dir, "commit", "-qm", "Merge");
  assert.deepEqual([committed(dir, "a.ncl"), status(dir)], [TIDY, ""]);
  assert.equal(git(dir, "rev-parse", "HEAD^2"), git(dir, "rev-parse", "side"));
});

test("a linked worktree has its own index", needsBoth, () => {
  const [dir, linked] = [withHook(repository({ "a.ncl": "1\n" })), scratch()];
  git(dir, "worktree", "add", "-q", linked.root, "-b", "side");
  stage(dir, { "main.ncl": MESSY });
  for (const [name, how] of [
    ["b.ncl", "--all"],
    ["c.ncl", "c.ncl"],
    ["d.ncl", "--quiet"],
  ]) {
    stage(linked, { [name]: MESSY });
    git(linked, "commit", "-m", "Linked", how);
    assert.deepEqual([committed(linked, name), status(linked)], [TIDY, ""]);
  }
  assert.equal(staged(dir, "main.ncl"), MESSY);
});

test("a repository of dotfiles, which has no .git", needsBoth, () => {
  const [home, store] = [scratch({ ".config/a.ncl": MESSY }), scratch()];
  git(store, "init", "--quiet", "--bare");
  writeScript(store, "hooks/pre-commit", `exec ${SHELL_COMMAND} --staged --changed-since HEAD`);
  const dotfiles = (...args: string[]) => git(home, `--git-dir=${store.root}`, `--work-tree=${home.root}`, ...args);
  dotfiles("add", ".config");
  dotfiles("commit", "-qm", "First");
  assert.deepEqual([dotfiles("show", "HEAD:.config/a.ncl"), home.read(".config/a.ncl")], [TIDY, TIDY]);
});

test("GIT_INDEX_FILE names the index", needsGit, () => {
  const dir = repository({ "a.ncl": "1\n" });
  const env = { GIT_INDEX_FILE: scratch().path("index") };
  dir.write("a.ncl", MESSY);
  dir.run("git", ["add", "a.ncl"], { env });
  assert.equal(dir.nclFmt(["--staged", "--check"]).status, 0);
  assert.equal(dir.nclFmt(["--staged"], { env }).status, 0);
  assert.deepEqual([dir.run("git", ["show", ":a.ncl"], { env }).stdout, staged(dir, "a.ncl")], [TIDY, "1\n"]);
});

test("paths choose among the staged files", needsGit, () => {
  const dir = repository({ ".ncl-fmtrc": "ignore: [gen]", ".gitignore": "lib/b.ncl", "same.ncl": MESSY });
  stage(dir, Object.fromEntries(["a.ncl", "lib/b.ncl", "lib/c.txt", "gen/d.ncl"].map((name) => [name, MESSY])));
  const found = (paths: string[], cwd = ".") =>
    dir
      .nclFmt(["--staged", "--check", ...paths], { cwd: dir.path(cwd) })
      .stdout.replaceAll("\\", "/")
      .match(/\S+$/gm);
  assert.deepEqual(found([]), ["a.ncl", "lib/b.ncl"]);
  assert.deepEqual(found(["lib/c.txt", "same.ncl", "gen/d.ncl", "lib", "lib/b.ncl"]), ["lib/c.txt", "lib/b.ncl"]);
  assert.deepEqual(found(["*/*.ncl"]), ["lib/b.ncl"]);
  assert.deepEqual(found([], "lib"), ["b.ncl"]);
  assert.deepEqual(found([".."], "lib"), ["../a.ncl", "../lib/b.ncl"]);
  assert.match(dir.nclFmt(["--staged", "typo.ncl"]).stderr, /typo\.ncl:1:1: no such file/);
  assert.match(scratch().nclFmt(["--staged"]).stderr, /--staged needs a git repository/);
});

test("with --changed-since, the staged lines that differ", needsGit, () => {
  const old = "{\n    a=1,\n    b=2,\n    c=3,\n}\n";
  const dir = repository({ "a.ncl": old, "moved.ncl": "[1,2,3]\n" });
  git(dir, "mv", "moved.ncl", "renamed.ncl");
  stage(dir, { "a.ncl": old.replace("b=2", "b=20") });
  dir.write("a.ncl", old.replace("b=2", "b=20").replace("c=3", "c=30"));
  assert.equal(dir.nclFmt(["--staged", "--changed-since", "HEAD"]).status, 0);
  assert.deepEqual([staged(dir, "a.ncl"), staged(dir, "renamed.ncl")], [old.replace("b=2", "b = 20"), "[1,2,3]\n"]);
  assert.equal(dir.read("a.ncl"), old.replace("b=2", "b = 20").replace("c=3", "c=30"));
});

test("modes, flags, links and odd names survive", needsBoth, () => {
  const dir = repository();
  const names = ["run.ncl", "sparse.ncl", 'é "\t\n*.ncl', "-x.ncl"];
  dir.write("run.ncl", "");
  chmodSync(dir.path("run.ncl"), 0o755);
  symlinkSync("./{a=1}", dir.path("link.ncl"));
  git(dir, "add", "link.ncl");
  stage(dir, Object.fromEntries(names.map((name) => [name, MESSY])));
  git(dir, "update-index", "--skip-worktree", "sparse.ncl");
  rmSync(dir.path("sparse.ncl"));
  const entries = () => git(dir, "ls-files", "--stage", "-v").replace(/ \w{40,} /g, " ");
  const before = entries();
  assert.equal(dir.nclFmt(["--staged", "--jobs", "2"]).status, 0);
  for (const name of names) assert.equal(staged(dir, name), TIDY);
  assert.deepEqual([entries(), git(dir, "diff-files"), existsSync(dir.path("sparse.ncl"))], [before, "", false]);
});

test("line endings and filters of git's", needsBoth, () => {
  const dir = repository({ ".gitattributes": "crlf* text eol=crlf\ncoded.ncl filter=coded\n" });
  git(dir, "config", "filter.coded.clean", "base64");
  git(dir, "config", "filter.coded.smudge", "base64 -d");
  stage(dir, { "crlf.ncl": "{\r\na=1}\r\n", "crlf-part.ncl": "{\r\na=1}\r\n", "coded.ncl": MESSY });
  dir.write("crlf-part.ncl", "# New\r\n{\r\na=1}\r\n");
  assert.equal(dir.nclFmt(["--staged"]).status, 0);
  assert.deepEqual([staged(dir, "crlf.ncl"), dir.read("crlf.ncl")], ["{\n  a = 1\n}\n", "{\r\n  a = 1\r\n}\r\n"]);
  assert.equal(dir.read("crlf-part.ncl"), "# New\r\n{\r\n  a = 1\r\n}\r\n");
  assert.deepEqual([atob(staged(dir, "coded.ncl")), dir.read("coded.ncl")], [TIDY, TIDY]);
});

test("the cache goes by the staged text", needsGit, () => {
  const dir = repository();
  const cache = ["--check", "--cache-dir", scratch().root];
  stage(dir, { "a.ncl": MESSY });
  dir.write("a.ncl", TIDY);
  assert.equal(dir.nclFmt([...cache, "."]).status, 0);
  assert.equal(dir.nclFmt([...cache, "--staged"]).status, 1);
});

test("Markdown", needsGit, () => {
  const page = (first: string, second: string) =>
    `Text  \n\n> \`\`\`nickel\n> ${first}\n> \`\`\`\n\n~~~ncl\n${second}\n~~~\n`;
  const dir = repository();
  stage(dir, { "a.md": page("[1,2]", "[3,4]") });
  dir.write("a.md", page("[1,2]", "[3,40]"));
  assert.equal(dir.nclFmt(["--staged", "--check"]).status, 0);
  assert.equal(dir.nclFmt(["--staged", "--markdown"]).status, 0);
  assert.deepEqual([staged(dir, "a.md"), dir.read("a.md")], [page("[1, 2]", "[3, 4]"), page("[1, 2]", "[3,40]")]);
});

const STAGED = "[\n1,\n2\n]\n";
const WORKING = "[\n1,\n# Unstaged\n2\n]\n";

/** Runs --staged with a git that first runs `action` when it is asked for `subcommand`. */
function interrupted(subcommand: string, action: string) {
  const [dir, bin] = [repository(), scratch()];
  stage(dir, { "a.ncl": STAGED });
  dir.write("a.ncl", WORKING);
  writeScript(bin, "git", `PATH=\${PATH#*:}\nif [ "$1" = ${subcommand} ]; then ${action}; fi\nexec git "$@"`);
  return { dir, ...dir.nclFmt(["--staged"], { env: { PATH: bin.root + delimiter + process.env.PATH } }) };
}

test("a run that is killed loses and stages nothing, and the next one finishes", needsBoth, () => {
  for (const subcommand of ["cat-file", "hash-object", "update-index"]) {
    const { dir, status } = interrupted(subcommand, "kill -KILL $PPID; exit 1");
    assert.deepEqual([status, staged(dir, "a.ncl")], ["SIGKILL", STAGED]);
    assert.match(dir.read("a.ncl"), /^# Unstaged$/m);
    assert.equal(dir.nclFmt(["--staged"]).status, 0);
    assert.deepEqual([staged(dir, "a.ncl"), dir.read("a.ncl")], ["[\n  1,\n  2\n]\n", "[\n  1,\n# Unstaged\n  2\n]\n"]);
  }
});

test("text that is staged during the run is kept, and a locked index is an error", needsBoth, () => {
  const overtaken = interrupted("hash-object", "git add a.ncl");
  assert.match(overtaken.stderr, /a\.ncl:1:1: the file was staged anew/);
  assert.match(staged(overtaken.dir, "a.ncl"), /Unstaged/);
  const locked = interrupted("hash-object", "touch .git/index.lock");
  assert.deepEqual([locked.status, staged(locked.dir, "a.ncl")], [2, STAGED]);
  assert.match(locked.stderr, /a\.ncl:1:1: git failed .*index\.lock/);
});
