import assert from "node:assert/strict";
import { test } from "node:test";
import { fromIndex, path, world } from "./world.js";

test("index packages are chosen, fetched, locked and cached", () => {
  const w = world();
  for (const version of ["1.0.0", "1.3.0", "1.4.0", "2.0.0"]) w.publish("org/base", version);
  w.publish("org/tools/sub/dir", "0.1.0", { base: ["org/base", "1.2.3"] });
  w.addPackage("lib", { base: fromIndex("org/base", "2") });
  w.addPackage("app", {
    base: fromIndex("org/base", "1"),
    tools: fromIndex("org/tools/sub/dir", "0.1"),
    lib: path("../lib"),
  });
  const value = ["app", "org/base 1.3.0", ["org/tools/sub/dir 0.1.0", "org/base 1.3.0"], ["lib", "org/base 2.0.0"]];
  assert.match(w.failure(["--offline"]), /the package index would have to be fetched/);
  assert.deepEqual(w.value(), value);

  const entry = (id: object, [major, minor]: number[], dependencies = {}) => ({
    precise: { Index: { id: { type: "github", org: "org", ...id }, version: { major, minor, patch: 0, pre: "" } } },
    dependencies,
  });
  const lock = {
    dependencies: { base: { name: "base" }, lib: { name: "lib" }, tools: { name: "tools" } },
    packages: {
      base: entry({ name: "base" }, [1, 3]),
      "base 1": entry({ name: "base" }, [2, 0]),
      lib: { precise: "Path", dependencies: { base: { name: "base 1" } } },
      tools: entry({ name: "tools", path: "sub/dir" }, [0, 1], { base: { name: "base" } }),
    },
  };
  assert.equal(w.lock(), JSON.stringify(lock, null, 2));
  assert.deepEqual(w.namesIn(`${w.cache}/index`), ["github"]);
  assert.equal(w.namesIn(`${w.cache}/index-packages/contents`).length, 3);
  assert.equal(w.nclEval(["export", "app/main.ncl"]).stderr, "");
  w.remove(w.cache);
  assert.deepEqual(w.value("--locked"), value);
});

test("a locked version is kept while it fits, and a new requirement fetches the index again", () => {
  const w = world();
  const requiring = (version: string) => w.addPackage("app", { base: fromIndex("org/base", version) }, "import base");
  for (const version of ["1.0.0", "1.1.0"]) w.publish("org/base", version);
  requiring("1.1");
  assert.equal(w.value(), "org/base 1.1.0");
  requiring("1");
  assert.equal(w.value("--locked"), "org/base 1.1.0");
  w.nclEval(["package", "lock"], { cwd: w.path("app") });
  assert.equal(w.value(), "org/base 1.0.0");
  w.publish("org/base", "1.2.0");
  requiring("1.2");
  assert.match(w.failure(["--offline"]), /no version of github:org\/base will do[^]*The index has 1\.0\.0, 1\.1\.0\./);
  assert.equal(w.value(), "org/base 1.2.0");
});

test("a conflict names the packages that disagree", () => {
  const w = world();
  for (const version of ["1.0.0", "1.1.0"]) w.publish("org/base", version);
  w.publish("org/strict", "1.0.0", { base: ["org/base", "=1.0.0"] });
  w.addPackage("app", { base: fromIndex("org/base", "1.1"), strict: fromIndex("org/strict", "1") });
  assert.match(
    w.failure(),
    /github:org\/base will do: `app` needs 1\.1\.0, and github:org\/strict 1\.0\.0 needs =1\.0\.0/,
  );
  w.addPackage("app", { absent: fromIndex("org/absent", "1") });
  assert.match(w.failure(), /the index has no package github:org\/absent/);
  assert.ok(!w.has("app/Nickel-pkg.lock"));
});

test("an entry of the index cannot name a folder outside the cache", () => {
  const w = world();
  w.publish("org/base", "1.0.0");
  const file = "github/nickel-lang/nickel-mine/github/org/base";
  w.write(file, w.read(file).replace(/[\da-f]{40}/, "../../../../app"));
  w.commit("github/nickel-lang/nickel-mine");
  w.addPackage("app", { base: fromIndex("org/base", "1") });
  assert.match(w.failure(), /cannot read line 1 of .*base: expected a hash/);
});

test("a percent sign in a package's folder is doubled in the index", () => {
  const w = world();
  w.publish("org/tools/50%/off", "1.0.0");
  assert.ok(w.has("github/nickel-lang/nickel-mine/github/org/tools%@50%%%@off"));
  w.addPackage("app", { off: fromIndex("org/tools/50%/off", "1") }, "import off");
  assert.equal(w.value(), "org/tools/50%/off 1.0.0");
});

test("an index that cannot be refreshed is a warning if there is a copy, and an error if not", () => {
  const w = world();
  for (const name of ["org/base", "org/more"]) w.publish(name, "1.0.0");
  w.addPackage("app", { base: fromIndex("org/base", "1") }, "import base");
  w.value();
  w.remove("github/nickel-lang");
  w.addPackage("app", { more: fromIndex("org/more", "1") }, "import more");
  const { status, stdout, stderr } = w.nclEval(["export", "app/main.ncl"]);
  assert.deepEqual([status, stdout], [0, '"org/more 1.0.0"\n']);
  assert.match(stderr, /^warning: cannot fetch the package index [^]*^Using the copy in .*index, which may be out/m);
  w.remove(`${w.cache}/index`);
  assert.match(w.failure(), /^error: .*cannot fetch the package index/m);
});
