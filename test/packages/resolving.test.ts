import assert from "node:assert/strict";
import { test } from "node:test";
import { Program } from "ncl-fmt/eval";
import { nestedProject } from "./nested.js";
import { path, world } from "./world.js";

test("nested path and git dependencies give Nickel's value, lock and cache", () => {
  const { w, tree, lock, value } = nestedProject();
  assert.deepEqual(w.value(), value);
  assert.equal(w.lock(), lock);
  assert.deepEqual(w.namesIn(w.cache), ["git-packages"]);
  assert.deepEqual(w.namesIn(`${w.cache}/git-packages`), [tree]);
  assert.deepEqual(w.namesIn(`${w.cache}/git-packages/${tree}`), ["Nickel-pkg.ncl", "lib", "main.ncl", "tools"]);
});

test("in every file of a package, a name is that package's own dependency", () => {
  const w = world();
  w.addPackage("remote/pkg", { util: path("../util") }, '[import "deep/part.ncl", import "../shared.ncl"]');
  w.addPackage("remote/util");
  w.write("remote/pkg/deep/part.ncl", "import util");
  w.write("remote/shared.ncl", "import util");
  w.commit("remote");
  w.addPackage("app/lib", { util: path("util") }, 'import "part.ncl"');
  w.write("app/lib/part.ncl", "import util");
  w.addPackage("app/lib/util");
  w.addPackage("own");
  w.write("outside.ncl", "import util");
  const dependencies = { util: path("../own"), lib: path("lib"), net: w.fromGit("remote", 'path = "pkg"') };
  w.addPackage("app", dependencies, '[import "lib/part.ncl", import lib, import net, import "../outside.ncl"]');
  const expected = ["app/lib/util", "app/lib/util", ["remote/util", "remote/util"], "own"];
  assert.deepEqual(w.value("--package-cache-dir", "app/cache"), expected);

  w.write("own/main.ncl", "import lib");
  assert.match(w.failure(), /`lib`: the package in .*own has no such dependency[^]*It has no dependencies/);
});

test("packages may depend on each other, and have names that JavaScript treats specially", () => {
  const w = world();
  w.addPackage("app", { ["__proto__"]: path("../lib") }, "{ a = 1, b = (import __proto__).c }");
  w.addPackage("lib", { constructor: path("../app") }, "{ c = (import constructor).a }");
  assert.deepEqual(w.value(), { a: 1, b: 1 });
  assert.deepEqual(w.value("--locked"), { a: 1, b: 1 });
});

test("the manifest is found above the input, above the working folder, or by --manifest-path", () => {
  const w = world();
  w.addPackage("lib");
  w.addPackage("app", { lib: path("../lib") });
  w.write("app/a/b/file.ncl", "import lib");
  w.write("other.ncl", "import lib");
  const exported = (cwd: string, args: string[], input?: string) =>
    w.nclEval(["export", ...args], { cwd: w.path(cwd), input });
  assert.equal(exported("app/a/b", ["file.ncl"]).stdout, '"lib"\n');
  assert.equal(exported("app/a", [], "import lib").stdout, '"lib"\n');
  assert.equal(exported("app", ["../other.ncl", "../other.ncl"]).stdout, '"lib"\n');
  assert.equal(exported(".", ["other.ncl", "--manifest-path", "app/Nickel-pkg.ncl"]).stdout, '"lib"\n');
  assert.match(
    exported(".", ["other.ncl"]).stderr,
    /`lib`: there is no Nickel-pkg\.ncl in .* or above it[^]*other\.ncl:1:1/,
  );
  assert.match(exported(".", ["other.ncl", "--manifest-path", "app"]).stderr, /cannot read app: it is a folder/);
});

test("a program that imports no package does not look at the manifest", () => {
  const w = world();
  w.write("app/Nickel-pkg.ncl", "{ broken");
  w.write("app/main.ncl", "1");
  assert.equal(w.value("--locked"), 1);
  assert.deepEqual(w.list(), ["app", "app/Nickel-pkg.ncl", "app/main.ncl"]);
});

test("a fault in a manifest or a package is named where it stands", () => {
  const w = world();
  w.addPackage("app", { lib: path("../lib") });
  assert.match(
    w.failure(),
    /`lib` is no package: there is no file .*lib.Nickel-pkg\.ncl[^]*Nickel-pkg\.ncl:2:[^]*declared here/,
  );
  w.write("lib/Nickel-pkg.ncl", '{ name = "lib", version = "1.0.0", minimal_nickel_version = "1" }');
  assert.match(w.failure(), /in the manifest .*lib.Nickel-pkg\.ncl: missing definition for `authors`/);
  w.write("lib/Nickel-pkg.ncl", "import other");
  assert.match(w.failure(), /`other`: a manifest cannot use packages/);
  w.addPackage("lib");
  w.remove("lib/main.ncl");
  assert.match(w.failure(), /there is no file .*lib.main\.ncl/);
  w.write("app/main.ncl", "import lob");
  assert.match(w.failure(), /has no such dependency[^]*Its dependencies are lib\./);
});

test("the type checker follows a package's import", () => {
  const w = world();
  w.addPackage("lib", {}, '"text"');
  w.addPackage("app", { lib: path("../lib") }, "((import lib) + 1 : Number)");
  assert.match(w.nclEval(["typecheck", "app/main.ncl"]).stderr, /^error: incompatible types/);
  w.write("lib/main.ncl", "1");
  assert.deepEqual(w.nclEval(["typecheck", "app/main.ncl"]), { status: 0, stdout: "", stderr: "" });
});

test("the API takes the same options", () => {
  const { w, lock, value } = nestedProject();
  const options = { manifestPath: w.path("app/Nickel-pkg.ncl"), packageCacheDir: w.path("elsewhere") };
  const evaluate = (more = {}) => Program.fromText(w.read("app/main.ncl"), { ...options, ...more }).evaluate();
  Object.assign(process.env, w.env);
  assert.throws(() => evaluate({ offline: true }), { name: "NickelError", message: /--offline/ });
  assert.throws(() => evaluate({ locked: true }), { name: "NickelError", message: /--locked/ });
  assert.deepEqual(evaluate(), value);
  assert.equal(w.lock(), lock);
  assert.deepEqual(evaluate({ locked: true, offline: true }), value);
  assert.deepEqual(w.namesIn("elsewhere"), ["git-packages"]);
});

test("files that are given as text can have path dependencies, and get no lock", () => {
  const w = world();
  w.addPackage("lib");
  w.addPackage("app", { lib: path("../lib") });
  const names = w.list().filter((name) => name.endsWith(".ncl"));
  const files = Object.fromEntries(names.map((name) => [w.path(name), w.read(name)]));
  assert.deepEqual(Program.fromFiles(w.path("app/main.ncl"), { files }).evaluate(), ["app", "lib"]);
  assert.ok(!w.has("app/Nickel-pkg.lock"));
});
