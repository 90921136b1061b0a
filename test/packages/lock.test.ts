import assert from "node:assert/strict";
import { test } from "node:test";
import { path, world } from "./world.js";

/** `app` is locked at "first", and the branch has moved on since. */
function movedOn() {
  const w = world();
  w.addPackage("remote", {}, '"first"');
  const tree = w.commit("remote");
  w.addPackage("app", { net: w.fromGit("remote") }, "import net");
  const { stderr } = w.nclEval(["export", "app/main.ncl"]);
  assert.equal(stderr, `Fetching ${w.url("remote")}\n`);
  for (const text of ["second", "third"]) {
    w.write("remote/main.ncl", `"${text}"`);
    w.commit("remote");
  }
  return { w, tree, lock: w.lock() };
}

/** Makes git speak its first protocol, in which a server gives nothing by its hash. */
const OLD_SERVER = { GIT_CONFIG_KEY_0: "protocol.version", GIT_CONFIG_VALUE_0: "0" };

test("a locked dependency is fetched at its locked content, until `package lock` moves it", () => {
  const { w, lock } = movedOn();
  assert.deepEqual(w.nclEval(["export", "app/main.ncl"]), { status: 0, stdout: '"first"\n', stderr: "" });
  for (const env of [{}, OLD_SERVER]) {
    w.remove(w.cache);
    assert.equal(w.nclEval(["export", "app/main.ncl", "--locked"], { env }).stdout, '"first"\n');
  }
  w.remove(w.cache);
  assert.equal(w.nclEval(["package", "fetch"], { cwd: w.path("app") }).status, 0);
  assert.equal(w.value("--offline"), "first");
  assert.match(w.nclEval(["package", "lock", "--locked"], { cwd: w.path("app") }).stderr, /`net` is out of date/);
  assert.equal(w.lock(), lock);
  assert.equal(w.nclEval(["package", "lock", "--manifest-path", "app/Nickel-pkg.ncl"]).status, 0);
  assert.equal(w.value("--locked", "--offline"), "third");
});

test("content that does not have the locked hash is refused", () => {
  const { w, tree, lock } = movedOn();
  w.remove(w.cache);
  w.write("app/Nickel-pkg.lock", lock.replace(tree, "a".repeat(40)));
  assert.match(w.failure(), /nothing in the repository has the hash a{40}/);
  w.write("app/Nickel-pkg.lock", lock.replace(tree, w.git("remote", "rev-parse", "HEAD")));
  assert.match(w.failure(), /is not the hash of a tree/);
  assert.deepEqual(w.namesIn(w.cache), []);
});

test("a new dependency leaves the others locked, and a changed one is resolved again", () => {
  const { w, lock } = movedOn();
  w.addPackage("lib", { same: w.fromGit("remote") });
  w.addPackage("app", { net: w.fromGit("remote"), lib: path("../lib") });
  assert.match(w.failure(["--locked"]), /would have to change, and --locked forbids that: its entry for `lib`/);
  assert.equal(w.lock(), lock);
  assert.deepEqual(w.value("--offline"), ["app", "first", ["lib", "first"]]);

  w.addPackage("lib", { same: w.fromGit("remote", `ref = 'Branch "main"`) });
  assert.match(w.failure(["--locked"]), /^error: .*does not hold `same`/);
  assert.match(w.failure(["--offline"]), /\(branch main\) would have to be fetched, and --offline forbids that/);
  assert.deepEqual(w.value(), ["app", "first", ["lib", "third"]]);
});

test("a lock that still serves is left as it is, as in Nickel", () => {
  const { w, lock } = movedOn();
  const spare = JSON.parse(lock);
  spare.packages.old = { precise: "Path", dependencies: {} };
  const text = `\ufeff${JSON.stringify(spare, null, 4)}\n`.replaceAll("\n", "\r\n");
  w.write("app/Nickel-pkg.lock", text);
  assert.equal(w.value("--locked"), "first");
  assert.equal(w.value(), "first");
  assert.equal(w.lock(), text);
});

test("a lock that cannot be read is kept, until `package lock` replaces it", () => {
  const { w, tree, lock } = movedOn();
  for (const [text, cause] of [
    [`<<<<<<< ours\n${lock}`, /it holds a merge conflict/],
    ["[]", /expected an object/],
    [lock.replace(tree, "../../../remote"), /expected a hash/],
  ] as const) {
    w.write("app/Nickel-pkg.lock", text);
    assert.match(w.failure(), cause);
    assert.equal(w.lock(), text);
  }
  assert.equal(w.nclEval(["package", "lock"], { cwd: w.path("app") }).status, 0);
  assert.equal(w.value("--locked"), "third");
});

test("`package` needs an action and a manifest, and locks a package with no dependencies", () => {
  const w = world();
  assert.equal(w.nclEval(["package"]).status, 2);
  assert.equal(w.nclEval(["package", "lock", "more"]).status, 2);
  assert.match(w.nclEval(["package", "lock"]).stderr, /^error: there is no Nickel-pkg\.ncl in/);
  w.addPackage("app");
  assert.match(w.nclEval(["package", "lock", "--locked"], { cwd: w.path("app") }).stderr, /it does not exist/);
  w.nclEval(["package", "lock"], { cwd: w.path("app") });
  assert.equal(w.lock(), '{\n  "dependencies": {},\n  "packages": {}\n}');
});
