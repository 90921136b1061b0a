import assert from "node:assert/strict";
import { linkSync } from "node:fs";
import { test } from "node:test";
import { fault, needsPosix } from "../cli/harness.js";
import { manyFiles, MESSY, record, TIDY } from "../cli/samples.js";
import { commandWords, NCL_FMT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const raise = (signal: string) => `process.kill(process.pid, "${signal}")`;

for (const signal of ["SIGINT", "SIGTERM"]) {
  test(`${signal} during a write leaves whole files and no temporary one`, needsPosix, () => {
    const files = manyFiles(60, MESSY);
    for (const [call, when, occurrence] of [
      ["openSync", ".tmp", 1],
      ["renameSync", "", 5],
      ["openSync", "r+", 1],
    ] as const) {
      const dir = scratch(files);
      linkSync(dir.path("f1003.ncl"), dir.path("twin"));
      assert.equal(dir.nclFmt(["."], fault(call, when, raise(signal), occurrence)).status, signal);
      assert.deepEqual(dir.list(), [...Object.keys(files), "twin"]);
      for (const name of dir.list()) assert.ok([MESSY, TIDY].includes(dir.read(name)), name);
    }
  });
}

test("a kill at any step of a write leaves the old file", needsPosix, () => {
  for (const call of ["writeSync", "fsync", "renameSync"]) {
    const dir = scratch({ "a.ncl": MESSY });
    assert.equal(dir.nclFmt(["."], fault(call, "", raise("SIGKILL"))).status, "SIGKILL");
    assert.equal(dir.read("a.ncl"), MESSY);
  }
});

test("a kill while writing a file with hard links leaves its safety copy", needsPosix, () => {
  const original = `${MESSY}\n\n\n\n${" ".repeat(40)}`;
  const dir = scratch({ "a.ncl": original });
  linkSync(dir.path("a.ncl"), dir.path("twin"));
  assert.equal(dir.nclFmt(["."], fault("ftruncateSync", "", raise("SIGKILL"), 2)).status, "SIGKILL");
  const copy = dir.list().find((name) => /^a\.ncl\..*\.ncl-fmt-backup$/.test(name));
  assert.notEqual(dir.read("a.ncl"), original);
  assert.equal(dir.read(copy!), original);
});

test("a file that changes on disk is not overwritten, even if its size and time stay the same", () => {
  const edited = MESSY.replace("1", "7");
  const edit = `const { atime, mtime } = fs.statSync("a.ncl");
    fs.writeFileSync("a.ncl", ${JSON.stringify(edited)});
    fs.utimesSync("a.ncl", atime, mtime);`;
  for (const hardLinked of [false, true]) {
    const dir = scratch({ "a.ncl": MESSY });
    if (hardLinked) linkSync(dir.path("a.ncl"), dir.path("twin"));
    const before = dir.list();
    const { status, stderr } = dir.nclFmt(["."], fault("ftruncateSync", "", edit));
    assert.match(stderr, /^a\.ncl:1:1: the file changed on disk while it was being formatted/);
    assert.deepEqual([status, dir.read("a.ncl"), dir.list()], [2, edited, before]);
  }
});

test("a file that vanishes is an error, and is not brought back", () => {
  for (const [call, when] of [
    ["openSync", "a.ncl"],
    ["ftruncateSync", ""],
  ]) {
    const dir = scratch({ "a.ncl": MESSY, "b.ncl": MESSY });
    const { status, stderr } = dir.nclFmt(["."], fault(call, when, 'fs.unlinkSync("a.ncl")'));
    assert.match(stderr, /^a\.ncl:1:1: (cannot read the file: no such file|the file was removed)/);
    assert.deepEqual([status, dir.list(), dir.read("b.ncl")], [2, ["b.ncl"], TIDY]);
  }
});

/** Large enough to be given to a worker, and quick to format. */
const LARGE = `${"# a comment of some length, to fill the file without much to parse\n".repeat(31_000)}`;

test("a worker that dies fails its file alone", () => {
  const dir = scratch({ "a.ncl": LARGE + MESSY, "b.ncl": LARGE + MESSY, "c.ncl": MESSY });
  const { status, stderr } = dir.nclFmt(["--jobs", "1", "-q", "."], fault("openSync", "a.ncl", "process.exit(9)"));
  assert.deepEqual([status, stderr], [2, "a.ncl:1:1: the worker formatting this file died: it stopped unexpectedly\n"]);
  assert.ok(dir.read("a.ncl") === LARGE + MESSY && dir.read("b.ncl") === LARGE + TIDY);
  assert.equal(dir.read("c.ncl"), TIDY);
});

test("a file that exhausts the heap fails alone", () => {
  const original = record(120_000, false);
  const dir = scratch({ "a.ncl": original, "b.ncl": MESSY });
  const { status, stderr } = dir.nclFmt(["-q", "."], { env: { NODE_OPTIONS: "--max-old-space-size=32" } });
  assert.deepEqual([status, stderr], [2, "a.ncl:1:1: formatting this file took more than the memory limit\n"]);
  assert.ok(dir.read("a.ncl") === original && dir.read("b.ncl") === TIDY);
});

test("a file that exhausts WebAssembly's memory fails alone", () => {
  const original = record(40_000, false);
  const dir = scratch({ "a.ncl": MESSY, "b.ncl": original, "c.ncl": MESSY });
  const { status, stderr } = dir.run(process.execPath, ["--wasm-max-mem-pages=520", NCL_FMT, "-q", "."]);
  assert.equal(status, 2);
  assert.match(stderr, /^b\.ncl:1:1: .*memory.*\n$/);
  assert.ok(dir.read("b.ncl") === original && dir.read("c.ncl") === TIDY);
});

test("a working folder that has been deleted is named as the cause", needsPosix, () => {
  const script = 'mkdir gone && cd gone && rmdir ../gone && exec "$@"';
  const { status, stderr } = scratch().run("sh", ["-c", script, "sh", ...commandWords("ncl-fmt")], { input: TIDY });
  assert.deepEqual([status, stderr], [2, "ncl-fmt: the working folder no longer exists; change to one that does\n"]);
});
