// Formatting uses the packages that are on disk, and never fetches one or writes a lock.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fromIndex, path, world } from "./world.js";

const FETCH_ADVICE = /has not been fetched\. In .*app, run `ncl-eval package fetch`/;

test("a team's style can live in a package", () => {
  const w = world();
  w.addPackage("style", {}, "{ indent = 8 }");
  w.commit("style");
  w.addPackage("app", { style: w.fromGit("style") }, "{\na = 1 }");
  w.write("app/.ncl-fmtrc.ncl", "import style\n");
  const refused = () => {
    const before = w.list();
    const { status, stderr } = w.nclFmt(["app/main.ncl"]);
    assert.equal(status, 2);
    assert.match(stderr, FETCH_ADVICE);
    assert.deepEqual(w.list(), before);
  };
  refused();
  assert.equal(w.nclEval(["package", "fetch"], { cwd: w.path("app") }).status, 0);
  assert.equal(w.nclFmt(["app/main.ncl"]).status, 0);
  assert.equal(w.read("app/main.ncl"), "{\n        a = 1\n}\n");
  w.remove(w.cache);
  refused();
});

test("a path dependency needs no lock, and no other dependency has to be there", () => {
  const w = world();
  w.addPackage("style", {}, "{ indent = 8 }");
  const dependencies = { style: path("../style"), big: w.fromGit("absent"), other: fromIndex("org/other", "1") };
  w.addPackage("app", dependencies, "{\na = 1 }");
  w.write("app/.ncl-fmtrc.ncl", "import style\n");
  const before = w.list();
  assert.equal(w.nclFmt(["app/main.ncl"]).status, 0);
  assert.equal(w.read("app/main.ncl"), "{\n        a = 1\n}\n");
  assert.deepEqual(w.list(), before);
});

test("the value check evaluates with the packages on disk", () => {
  const w = world();
  w.publish("org/base", "1.0.0");
  const source = 'let base = import base in { on = !(base == "") }';
  w.addPackage("app", { base: fromIndex("org/base", "1") }, source);
  w.write("harm.scm", '"!" @delete');
  const harmed = () => w.nclFmt(["--verify", "value", "--query", "harm.scm", "app/main.ncl"]).stderr;
  const before = w.list();
  assert.match(harmed(), FETCH_ADVICE);
  assert.deepEqual(w.list(), before);

  w.nclEval(["package", "fetch"], { cwd: w.path("app") });
  assert.match(harmed(), /the value of `on` would change from true to false/);
  const { status, stderr } = w.nclFmt(["--verify", "value", "app/main.ncl"]);
  assert.equal(status, 0);
  assert.match(stderr, /confirmed by value/);
});
