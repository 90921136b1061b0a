import assert from "node:assert/strict";
import { chmodSync, symlinkSync, utimesSync } from "node:fs";
import { delimiter } from "node:path";
import { test } from "node:test";
import { NCL_EVAL, start } from "../support/commands.js";
import { path, world } from "./world.js";

const onUnix = { skip: process.platform === "win32" };

function withRemote() {
  const w = world();
  w.addPackage("remote");
  const tree = w.commit("remote");
  w.addPackage("app", { net: w.fromGit("remote") }, "import net");
  return { w, tree };
}

test("a branch, a tag and a commit each give their own content", () => {
  const w = world();
  const commits = ["old", "tagged", "branch", "head"].map((text) => {
    w.addPackage("remote", {}, `"${text}"`);
    w.commit("remote");
    return w.git("remote", "rev-parse", "HEAD");
  });
  w.git("remote", "tag", "same", commits[1]);
  w.git("remote", "branch", "same", commits[2]);
  const refs = [`'Commit "${commits[0]}"`, `'Tag "same"`, `'Branch "same"`, "'Head"];
  w.addPackage("app", Object.fromEntries(refs.map((ref, at) => [`r${at}`, w.fromGit("remote", `ref = ${ref}`)])));
  assert.deepEqual(w.value(), ["app", "old", "tagged", "branch", "head"]);
});

test("a missing git, repository or branch is said clearly, and writes no lock", () => {
  const { w } = withRemote();
  assert.match(
    w.failure([], { env: { PATH: w.path("nowhere") } }),
    /the `git` program is needed, and is not on the PATH/,
  );
  w.addPackage("app", { net: w.fromGit("remote", `ref = 'Branch "gone"`) });
  assert.match(w.failure(), /cannot fetch .*remote \(branch gone\): git says: .*refs\/heads\/gone[^]*declared here/);
  w.addPackage("app", { net: w.fromGit("absent") });
  assert.match(w.failure(), /cannot fetch .*absent: git says: /);
  w.write("file", "");
  assert.match(
    w.failure(["--package-cache-dir", "file/cache"]),
    /cannot write to .*cache: part of its path is not a folder/,
  );
  assert.ok(!w.has("app/Nickel-pkg.lock"));
});

test("a URL, a ref or a path is only data", onUnix, () => {
  const { w } = withRemote();
  const touch = `touch ${w.path("ran")}`;
  w.addPackage("outside");
  w.addPackage("climber", { out: path("../../../../outside") });
  symlinkSync(w.path("outside"), w.path("climber/link"));
  w.addPackage("climber/relative", { near: `'Git { url = "../remote" }` });
  w.commit("climber");
  for (const [dependency, message] of [
    [`'Git { url = "--upload-pack=${touch}" }`, /git says: .*does not appear to be a git repository/],
    [`'Git { url = "--upload-pack=true:x" }`, /a URL must be/],
    [`'Git { url = "ext::${touch}" }`, /a URL must be/],
    [`'Git { url = "helper://x" }`, /a URL must be/],
    [`'Git { url = "$(${touch})" }`, /git says: /],
    [w.fromGit("remote", `ref = 'Branch "--upload-pack=${touch}"`), /not a valid name/],
    [w.fromGit("remote", `ref = 'Branch "main:refs/heads/x"`), /not a valid name/],
    [w.fromGit("remote", `ref = 'Tag "*"`), /not a valid name/],
    [w.fromGit("remote", `ref = 'Tag "a\\x00"`), /not a valid name/],
    [w.fromGit("remote", 'path = "../../../../outside"'), /expected a folder inside the repository/],
    [w.fromGit("remote", `path = "${w.path("outside")}"`), /expected a folder inside the repository/],
    [w.fromGit("climber"), /`out` leads out of the repository/],
    [w.fromGit("climber", 'path = "link"'), /leads out of its repository, through a symbolic link/],
    [w.fromGit("climber", 'path = "relative"'), /`near` has a relative URL/],
    [`'Index { package = "github:../..", version = "1" }`, /expected the name of an organization/],
  ] as const) {
    w.addPackage("app", { net: dependency });
    assert.match(w.failure(), message, dependency);
  }
  assert.ok(!w.has("ran"));
});

test("the user's repository and git settings have no part in a fetch", onUnix, () => {
  const { w } = withRemote();
  w.write("remote/.gitattributes", "*.txt filter=mine\n");
  w.write("remote/text.txt", "a\n");
  const tree = w.commit("remote");
  w.commit("app");
  w.write("hooks/post-index-change", `#!/bin/sh\ntouch ${w.path("ran")}`);
  chmodSync(w.path("hooks/post-index-change"), 0o755);
  w.write(
    "settings",
    `[core]\nautocrlf = true\nhooksPath = ${w.path("hooks")}\n[filter "mine"]\nsmudge = touch ${w.path("ran")}`,
  );
  const before = [w.readBytes("app/.git/index"), w.git("app", "count-objects")];
  const asInAHook = {
    GIT_DIR: w.path("app/.git"),
    GIT_INDEX_FILE: w.path("app/.git/index"),
    GIT_WORK_TREE: w.path("app"),
  };
  const env = { ...asInAHook, GIT_OBJECT_DIRECTORY: w.path("app/.git/objects"), GIT_CONFIG_GLOBAL: w.path("settings") };
  assert.equal(w.nclEval(["export", "app/main.ncl"], { env }).stdout, '"remote"\n');
  assert.deepEqual([w.readBytes("app/.git/index"), w.git("app", "count-objects")], before);
  assert.equal(w.read(`${w.cache}/git-packages/${tree}/text.txt`), "a\n");
  assert.ok(!w.has("ran"));
});

test("several runs at once all succeed, and leave one whole entry", async () => {
  const { w, tree } = withRemote();
  const runs = [1, 2, 3, 4].map(() =>
    start(process.execPath, [NCL_EVAL, "export", "app/main.ncl"], { cwd: w.root, env: w.env }),
  );
  for (const { finished } of runs) assert.equal((await finished).stdout, '"remote"\n');
  assert.deepEqual([w.namesIn(w.cache), w.namesIn(`${w.cache}/git-packages`)], [["git-packages"], [tree]]);
  assert.deepEqual(w.namesIn("app"), ["Nickel-pkg.lock", "Nickel-pkg.ncl", "main.ncl"]);
});

test("a run that is killed while it writes the files leaves no entry and no lock", onUnix, () => {
  const { w } = withRemote();
  // Stands in for git, and ends the command that started it once the files are written.
  w.write(
    "bin/git",
    `#!/bin/sh\nPATH="$REAL_PATH" git "$@" || exit\ncase "$*" in *read-tree*) kill -KILL $PPID;; esac`,
  );
  chmodSync(w.path("bin/git"), 0o755);
  const env = { PATH: w.path("bin") + delimiter + process.env.PATH, REAL_PATH: process.env.PATH };
  assert.equal(w.nclEval(["export", "app/main.ncl"], { env }).status, "SIGKILL");
  const [leftOver, ...others] = w.namesIn(w.cache);
  assert.deepEqual([leftOver.split("-")[0], others, w.has("app/Nickel-pkg.lock")], [".fetching", [], false]);

  utimesSync(w.path(w.cache, leftOver), 0, 0);
  assert.equal(w.value(), "remote");
  assert.deepEqual(w.namesIn(w.cache), ["git-packages"]);
});
