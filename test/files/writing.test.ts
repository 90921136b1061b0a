import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { canMount, installedCopy, isRoot, needsPosix, SHELL_COMMAND, withPrivateMounts } from "../cli/harness.js";
import { MESSY, record, TIDY } from "../cli/samples.js";
import { scratch, type Scratch } from "../support/scratch.js";

const NOBODY = 65534;
const needsRoot = { skip: !isRoot && "needs root" };
const needsMount = { skip: !canMount() && "needs a private mount" };

function asOrdinaryUser(dir: Scratch, args: string[]) {
  if (!isRoot) return dir.nclFmt(args);
  chownSync(dir.root, NOBODY, NOBODY);
  const [tool, user] = [installedCopy(), { uid: NOBODY, gid: NOBODY }];
  const node = spawnSync(process.execPath, ["-v"], user).error ? tool.path("node") : process.execPath;
  if (node !== process.execPath) tool.run("cp", [process.execPath, node]);
  return spawnSync(node, [tool.path("bin/ncl-fmt.js"), ...args], { cwd: dir.root, env: {}, encoding: "utf8", ...user });
}

test("a write keeps the mode, goes through a symbolic link, and keeps hard links", needsPosix, () => {
  const dir = scratch({ "mode.ncl": MESSY, "other/target": MESSY, "hard.ncl": MESSY });
  chmodSync(dir.path("mode.ncl"), 0o754);
  symlinkSync("other/target", dir.path("link.ncl"));
  linkSync(dir.path("hard.ncl"), dir.path("other/twin"));
  const before = dir.list();
  assert.equal(dir.nclFmt(["."]).status, 0);
  assert.equal(statSync(dir.path("mode.ncl")).mode & 0o7777, 0o754);
  assert.ok(lstatSync(dir.path("link.ncl")).isSymbolicLink());
  for (const name of ["mode.ncl", "other/target", "other/twin"]) assert.equal(dir.read(name), TIDY);
  assert.deepEqual(dir.list(), before);
});

test("a write keeps the owner, also for a user who cannot give files away", needsRoot, () => {
  for (const format of [(dir: Scratch) => dir.nclFmt(["."]), (dir: Scratch) => asOrdinaryUser(dir, ["."])]) {
    const dir = scratch({ "a.ncl": MESSY });
    chownSync(dir.path("a.ncl"), 1234, 5678);
    chmodSync(dir.path("a.ncl"), 0o666);
    assert.equal(format(dir).status, 0);
    const { uid, gid, mode } = statSync(dir.path("a.ncl"));
    assert.deepEqual([uid, gid, mode & 0o777, dir.read("a.ncl"), dir.list()], [1234, 5678, 0o666, TIDY, ["a.ncl"]]);
  }
});

test("read-only and unreadable files and folders are errors, and stay as they were", needsPosix, () => {
  const files = ["closed/a.ncl", "fine.ncl", "fixed/a.ncl", "locked.ncl", "secret.ncl"];
  const dir = scratch(Object.fromEntries(files.map((name) => [name, MESSY])));
  if (isRoot) for (const name of dir.list()) chownSync(dir.path(name), NOBODY, NOBODY);
  const modes = { closed: 0, fixed: 0o555, "locked.ncl": 0o444, "secret.ncl": 0 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(dir.path(name), mode);
  const { status, stderr } = asOrdinaryUser(dir, ["."]);
  for (const name of Object.keys(modes)) chmodSync(dir.path(name), 0o755);
  assert.deepEqual(stderr.split("\n"), [
    "closed/:1:1: cannot read the folder: permission denied",
    "reformatted fine.ncl",
    "fixed/a.ncl:1:1: cannot write the file: permission denied, its folder is read-only",
    "locked.ncl:1:1: cannot write the file: permission denied, the file is read-only",
    "secret.ncl:1:1: cannot read the file: permission denied",
    "5 files: 1 reformatted, 4 failed.",
    "",
  ]);
  assert.equal(status, 2);
  for (const name of files) assert.equal(dir.read(name), name === "fine.ncl" ? TIDY : MESSY);
});

test("a full disk is an error, and every file stays as it was", needsMount, () => {
  // The old text takes 4 pages and the new one 6. With 5 free, a safety copy fits and then the write in place fails.
  const dir = scratch({ original: record(1100, false), "disk/.keep": "" });
  const script = `
    mount -t tmpfs -o size=52k none disk && cd disk && cp ../original a.ncl && cp ../original b.ncl && ln b.ncl twin
    ${SHELL_COMMAND} -q a.ncl; ${SHELL_COMMAND} -q b.ncl; echo $?
    cmp a.ncl ../original; cmp b.ncl ../original; ls -A`;
  const { stdout, stderr } = withPrivateMounts(dir, script);
  assert.equal(stdout, "2\na.ncl\nb.ncl\ntwin\n");
  assert.match(stderr, /^(?:[ab]\.ncl:1:1: cannot write the file: no space is left on the disk\n){2}$/);
});

test("a read-only file system is an error, and a file that is a mount point is written", needsMount, () => {
  const dir = scratch({ "ro/a.ncl": MESSY, "mounted.ncl": "", source: MESSY });
  const script = `mount --bind -o ro ro ro && mount --bind source mounted.ncl && ${SHELL_COMMAND} -q .`;
  const { status, stderr } = withPrivateMounts(dir, script);
  assert.deepEqual([status, stderr], [2, "ro/a.ncl:1:1: cannot write the file: the file system is read-only\n"]);
  assert.deepEqual([dir.read("source"), dir.list()], [TIDY, ["mounted.ncl", "ro", "ro/a.ncl", "source"]]);
});

test("a write that fails half-way leaves the old content", needsPosix, () => {
  const original = record(1000, false);
  const dir = scratch({ "a.ncl": original, "b.ncl": original });
  linkSync(dir.path("b.ncl"), dir.path("twin"));
  const { status, stderr } = dir.run("bash", ["-c", `ulimit -f 17; ${SHELL_COMMAND} -q .`]);
  assert.equal(status, 2);
  assert.match(stderr, /^(?:[ab]\.ncl:1:1: cannot write the file: .*larger than the system allows\n){2}$/);
  assert.deepEqual(
    [dir.read("a.ncl"), dir.read("b.ncl"), dir.list()],
    [original, original, ["a.ncl", "b.ncl", "twin"]],
  );
});
