import assert from "node:assert/strict";
import { renameSync, symlinkSync, utimesSync } from "node:fs";
import { relative } from "node:path";
import { test } from "node:test";
import { commitAll, git, repository } from "../support/git.js";
import { scratch } from "../support/scratch.js";
import { needsGit, needsPosix } from "./harness.js";
import { BROKEN, MESSY, record, TIDY } from "./samples.js";

const needsBoth = { skip: needsGit.skip || needsPosix.skip };
const OLD = "{\na=1,\nb=2,\nc=3,\nd=4,\n}\n";
const EDITED = OLD.replace("b=2", "b=20");
const RESULT = OLD.replace("b=2", "b = 20");
const SINCE = ["--changed-since", "main"];

test("formats the lines that differ, new files whole, and no other file", needsGit, () => {
  const dir = repository({ "a.ncl": OLD, "same.ncl": OLD, "broken.ncl": BROKEN, "shorter.ncl": OLD, "gone.ncl": OLD });
  git(dir, "switch", "-qc", "work");
  git(dir, "rm", "-q", "gone.ncl");
  dir.write("a.ncl", EDITED);
  dir.write("committed.ncl", "[1,2]");
  commitAll(dir);
  dir.write("a.ncl", EDITED.replace("d=4", "d=40"));
  dir.write("shorter.ncl", OLD.replace("b=2,\n", ""));
  dir.write("untracked.ncl", MESSY);

  const check = dir.nclFmt(["--check", ...SINCE, "."]);
  const names = ["a.ncl", "committed.ncl", "untracked.ncl"];
  assert.deepEqual([check.status, check.stdout], [1, names.map((name) => `would reformat ${name}\n`).join("")]);
  assert.equal(dir.nclFmt(SINCE).status, 0);
  assert.deepEqual([...names, "same.ncl"].map(dir.read), [RESULT.replace("d=4", "d = 40"), "[1, 2]\n", TIDY, OLD]);
  assert.equal(dir.nclFmt(["--check", ...SINCE]).status, 0);
});

test("a file that was renamed keeps its old lines", needsGit, () => {
  const dir = repository({ "old/a.ncl": record(20, false) });
  git(dir, "mv", "old", "new");
  dir.write("new/a.ncl", record(20, false).replace("f3=", "g="));
  dir.nclFmt([...SINCE, "new"]);
  assert.equal(dir.read("new/a.ncl"), record(20, false).replace("f3=[3,2]", "g = [3, 2]"));
});

test("any name and any content is read right, whatever git's settings", needsBoth, () => {
  const names = ["a b.ncl", "é/日本.ncl", 'q"\\\t\n.ncl', "*.ncl", "-x.ncl", "b/b.ncl", "no-extension", ":x.ncl"];
  const dir = repository({ ...Object.fromEntries(names.map((name) => [name, OLD])), ".gitattributes": "*.ncl -diff" });
  const settings = { "color.ui": "always", "diff.external": "false", "diff.interHunkContext": "9" };
  for (const setting of Object.entries(settings)) git(dir, "config", ...setting);
  const tricky = (text: string) => `${text}++ b/b.ncl\n`;
  for (const name of names) dir.write(name, tricky(EDITED));
  const env = { GIT_DIFF_OPTS: "-u5", GIT_LITERAL_PATHSPECS: "1", GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" };
  const { status, stderr } = dir.nclFmt([...SINCE, "..", "../no-extension"], { cwd: dir.path("b"), env });
  assert.equal(status, 0, stderr);
  for (const name of names) assert.equal(dir.read(name), `${RESULT}++ b\n/ b.ncl\n`, name);
});

test("line endings that git converts are no change", needsGit, () => {
  const dir = repository({ "a.ncl": OLD, ".gitattributes": "* text eol=crlf" });
  dir.write("a.ncl", EDITED.replaceAll("\n", "\r\n"));
  dir.nclFmt(SINCE);
  assert.equal(dir.read("a.ncl"), RESULT.replaceAll("\n", "\r\n"));
});

test("a submodule is compared with the commit that the ref records for it", needsGit, () => {
  const dir = repository();
  const inner = repository({ "a.ncl": OLD, "same.ncl": OLD });
  git(dir, "-c", "protocol.file.allow=always", "submodule", "add", "-q", inner.root, "sub");
  commitAll(dir);
  git(dir, "tag", "start");
  dir.write("sub/a.ncl", EDITED);
  git(dir, "-C", "sub", "commit", "-qam", "Edit");
  assert.equal(dir.nclFmt(["--changed-since", "start"]).status, 0);
  assert.deepEqual(["sub/a.ncl", "sub/same.ncl"].map(dir.read), [RESULT, OLD]);
});

test("a link counts as its target, and is passed over if that is outside the repository", needsBoth, () => {
  const [dir, outside] = [repository({ "lib/a.ncl": OLD }), scratch({ "b.ncl": MESSY })];
  dir.write("lib/a.ncl", EDITED);
  symlinkSync("lib/a.ncl", dir.path("in.ncl"));
  symlinkSync(outside.path("b.ncl"), dir.path("out.ncl"));
  assert.equal(dir.nclFmt([...SINCE, "in.ncl", "out.ncl"]).status, 0);
  assert.deepEqual([dir.read("lib/a.ncl"), outside.read("b.ncl")], [RESULT, MESSY]);
});

test("a pair of brackets is kept if only one of them is on a changed line", needsGit, () => {
  const dir = repository({ "a.ncl": "{\na=(1\n),\n}\n", ".ncl-fmtrc": "enable: [no-redundant-parentheses]" });
  for (const verify of ["program", "off"]) {
    dir.write("a.ncl", "{\nb=(1\n),\n}\n");
    const refused = dir.nclFmt(["--verify", verify, "--lines", "2:2", "a.ncl"]);
    assert.deepEqual([refused.status, dir.read("a.ncl")], [2, "{\nb=(1\n),\n}\n"]);
    assert.match(refused.stderr, /cannot be formatted without the lines around them/);
    assert.equal(dir.nclFmt(["--verify", verify, ...SINCE]).status, 0);
    assert.equal(dir.read("a.ncl"), "{\n  b = (1\n),\n}\n");
    assert.equal(dir.nclFmt(["--check", ...SINCE]).status, 0);
  }
});

test("the cache never takes a partly formatted file for a formatted one", needsGit, () => {
  const dir = repository({ "a.ncl": OLD });
  dir.write("a.ncl", EDITED);
  const cache = ["--cache-dir", scratch().root];
  for (let run = 0; run < 2; run++) assert.equal(dir.nclFmt([...SINCE, ...cache]).status, 0);
  assert.equal(dir.nclFmt(["--check", ...cache, "."]).status, 1);
});

test("what cannot be compared is an error, and nothing is written", needsGit, () => {
  const dir = repository({ "empty/.keep": "" });
  dir.write("a.ncl", MESSY);
  const cases = [
    [["--changed-since", "mian"], /git knows no "mian"/],
    [["--changed-since", "mian", "empty"], /git knows no "mian"/],
    [["--changed-since", "main...HEAD"], /merge-base/],
    [["--changed-since", "^main"], /git knows no/],
    [["--changed-since=--all"], /git knows no/],
    [[...SINCE, "-"], /standard input/],
    [[...SINCE, "--stdin-filepath", "a.ncl"], /standard input/],
    [[...SINCE, "--lines", "1:1", "a.ncl"], /cannot be used together/],
    [[...SINCE, "missing.ncl"], /no such file/],
    [[...SINCE, scratch({ "b.ncl": MESSY }).root], /needs a git repository/],
  ] as const;
  for (const [args, message] of cases) {
    const { status, stderr } = dir.nclFmt([...args]);
    assert.equal(status, 2, args.join(" "));
    assert.match(stderr, message);
  }
  assert.match(dir.nclFmt(SINCE, { env: { PATH: dir.root } }).stderr, /cannot run git: it is not on the PATH/);
  assert.equal(dir.read("a.ncl"), MESSY);
});

test("a file that was formatted at the ref is held to the whole layout", needsGit, () => {
  const tidy = "{\n  a  = 1,\n  bb = 2,\n}\n";
  const dir = repository({ "longer.ncl": tidy, "wrapped.ncl": tidy, "shorter.ncl": tidy });
  dir.write("longer.ncl", tidy.replace("}", "  longer = 3,\n}"));
  dir.write("wrapped.ncl", `[\n${tidy}]\n`);
  dir.write("shorter.ncl", tidy.replace("  bb = 2,\n", ""));
  const flags = ["--enable", "align-fields"];
  assert.equal(dir.nclFmt([...flags, "--check", ...SINCE]).stdout.match(/would reformat/g)?.length, 3);
  assert.equal(dir.nclFmt([...flags, ...SINCE]).status, 0);
  assert.equal(dir.nclFmt([...flags, "--check", "."]).status, 0);
});

test("a file that has only lost lines must still parse", needsGit, () => {
  const dir = repository({ "a.ncl": OLD });
  dir.write("a.ncl", OLD.replace("}\n", ""));
  const { status, stderr } = dir.nclFmt(["--check", ...SINCE]);
  assert.equal(status, 2);
  assert.match(stderr, /^a\.ncl:\d+:\d+: /);
});

test("a file that was only touched is passed over, and one that did not parse keeps its old lines", needsGit, () => {
  const dir = repository({ "touched.ncl": BROKEN, "mended.ncl": OLD.replace("b=2", "b=") });
  utimesSync(dir.path("touched.ncl"), 1, 1);
  dir.write("mended.ncl", EDITED);
  assert.equal(dir.nclFmt(SINCE).stderr, "reformatted mended.ncl\n1 file: 1 reformatted.\n");
  assert.equal(dir.read("mended.ncl"), RESULT);
});

test("GIT_DIR and GIT_WORK_TREE name a repository that has no .git", needsGit, () => {
  const [home, store] = [repository({ "conf/a.ncl": OLD }), scratch()];
  renameSync(home.path(".git"), store.path("dots"));
  store.write("dots/info/exclude", "cache\n");
  home.write("conf/cache/b.ncl", MESSY);
  const run = (env: Record<string, string>) => {
    home.write("conf/a.ncl", EDITED);
    const { status, stderr } = home.nclFmt(SINCE, { cwd: home.path("conf"), env });
    assert.deepEqual([status, home.read("conf/a.ncl"), home.read("conf/cache/b.ncl")], [0, RESULT, MESSY], stderr);
  };
  run({ GIT_DIR: store.path("dots"), GIT_WORK_TREE: home.root });
  run({ GIT_DIR: relative(home.path("conf"), store.path("dots")), GIT_WORK_TREE: ".." });
  git(store, "--git-dir=dots", "config", "core.worktree", home.root);
  run({ GIT_DIR: store.path("dots") });
});

test("in Markdown, changed lines fit their block, as chosen ones do", needsGit, () => {
  const page = (line: string) =>
    `# A\n\n> \`\`\`nickel\n> {\n>     a=1,\n> ${line},\n> }\n> \`\`\`\n\n\`\`\`ncl\n[1,2]\n\`\`\`\n`;
  const dir = repository({ "a.md": page("    b=2") });
  for (const flags of [SINCE, ["--lines", "6:6"]]) {
    dir.write("a.md", page("b=20"));
    assert.equal(dir.nclFmt([...flags, "a.md"]).status, 0);
    assert.equal(dir.read("a.md"), page("    b = 20"));
  }
});
