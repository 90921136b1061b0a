import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { test } from "node:test";
import { cacheFolders } from "../../src/hosts/node/packages/cache-folders.js";
import { fromIndex, world } from "./world.js";

test("the cache is where Nickel has it on each platform", () => {
  const first = (...args: Parameters<typeof cacheFolders>) => cacheFolders(...args)[0];
  assert.equal(first("linux", {}, "/home/a"), "/home/a/.cache/nickel");
  assert.equal(first("linux", { XDG_CACHE_HOME: "/c" }, "/home/a"), "/c/nickel");
  assert.equal(first("darwin", { XDG_CACHE_HOME: "/c" }, "/Users/a"), "/Users/a/Library/Caches/org.nickel-lang.nickel");
  assert.deepEqual(cacheFolders("win32", { LOCALAPPDATA: "D:\\Local" }, "C:\\Users\\a"), [
    "D:\\Local\\nickel-lang\\nickel\\cache",
    "D:\\Local\\nickel",
  ]);
});

test("on macOS, what is in the old cache is still read", { skip: process.platform === "win32" }, () => {
  const w = world();
  w.write("macos.cjs", 'Object.defineProperty(process, "platform", { value: "darwin" });');
  const onMacos = (...flags: string[]) => {
    const env = { NODE_OPTIONS: `--require=${JSON.stringify(w.path("macos.cjs"))}` };
    const { status, stdout, stderr } = w.nclEval(["export", "app/main.ncl", ...flags], { env });
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  };
  const [current, old] = ["org.nickel-lang.nickel", "nickel"].map((name) => `home/Library/Caches/${name}`);
  for (const name of ["lib", "more"]) {
    w.addPackage(name);
    w.commit(name);
  }
  w.publish("org/base", "1.0.0");
  const dependencies = { lib: w.fromGit("lib"), base: fromIndex("org/base", "1") };
  w.addPackage("app", dependencies);
  assert.deepEqual(onMacos(), ["app", "lib", "org/base 1.0.0"]);

  renameSync(w.path(current), w.path(old));
  assert.deepEqual(onMacos("--offline", "--locked"), ["app", "lib", "org/base 1.0.0"]);
  w.addPackage("app", { ...dependencies, more: w.fromGit("more") });
  assert.deepEqual(onMacos(), ["app", "lib", "org/base 1.0.0", "more"]);
  assert.deepEqual(
    [current, old].map((cache) => w.namesIn(`${cache}/git-packages`).length),
    [1, 1],
  );
});
