// Path and git dependencies. Those from the index are in index.recheck.ts.
import assert from "node:assert/strict";
import { chmodSync, lstatSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import fc from "fast-check";
import { Choices } from "../properties/choices.js";
import { nickel, recheck } from "../recheck/nickel.js";
import { nestedProject } from "./nested.js";
import { path, world, type World } from "./world.js";

function nickelValue(w: World) {
  const { status, stdout, stderr } = nickel(["export", "app/main.ncl"], { cwd: w.root, env: w.env });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

function cachedFiles(w: World) {
  const names = w.list().filter((name) => name.startsWith(`${w.cache}/git-packages/`));
  return names.map((name) => {
    const stats = lstatSync(w.path(name));
    return [name, stats.mode, stats.isFile() && w.read(name)];
  });
}

/** Five packages in two repositories and four beside the project, which depend on each other under three names. */
function randomProject(choices: Choices) {
  const w = world();
  const made: string[] = [];
  const isFetched = (folder: string) => /^(one|two)/.test(folder);
  const sourceOf = (folder: string, from: string) => {
    const [repository, ...steps] = folder.split("/");
    const isNear = !isFetched(folder) || (repository === from.split("/")[0] && isFetched(from));
    if (isNear) return path(posix.relative(from, folder));
    const ref = choices.pick([
      "'Head",
      `'Branch "main"`,
      `'Tag "v1"`,
      `'Commit "${w.git(repository, "rev-parse", "HEAD")}"`,
    ]);
    return w.fromGit(repository, `ref = ${ref}, path = "${steps.join("/")}"`);
  };
  for (const folder of ["one/a/b", "one/a", "one", "two/c", "two", "libs/x", "libs/y", "app/z", "app"]) {
    const count = made.length === 0 ? 0 : folder === "app" ? 3 : choices.below(4);
    const names = ["util", "Lib", "util-2"].slice(0, count);
    w.addPackage(folder, Object.fromEntries(names.map((name) => [name, sourceOf(choices.pick(made), folder)])));
    made.push(folder);
    if (folder === "one" || folder === "two") {
      w.write(`${folder}/.gitattributes`, "*.bat eol=crlf\n*.sh export-ignore\n");
      w.write(`${folder}/run.bat`, "a\nb\n");
      w.write(`${folder}/run.sh`, "");
      chmodSync(w.path(folder, "run.sh"), 0o755);
      symlinkSync("main.ncl", w.path(folder, "link.ncl"));
      w.commit(folder);
      w.git(folder, "tag", "v1");
    }
  }
  return w;
}

recheck("the lock that the tests expect", ["nested.lock"], () => {
  const { w, lock, value } = nestedProject();
  assert.deepEqual(nickelValue(w), value);
  assert.equal(w.lock(), lock);

  // It still serves, and so is left as it is, after a dependency has gone.
  w.addPackage("app", { util: path("../libs/util") });
  assert.deepEqual(nickelValue(w), w.value());
  assert.equal(w.lock(), lock);
});

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const choicesFrom = (seed: number) => new Choices(fc.sample(fc.noBias(fc.nat(9_999)), { seed, numRuns: 100 }));

recheck("the names in the lock of a tangle of packages", seeds(100), (seed) => {
  const [w, choices] = [world(), choicesFrom(seed)];
  const folders = ["a", "b", "c", "d", "e", "f", "g", "h"];
  for (const folder of [...folders, "app"]) {
    const names = ["util", "Lib", "util-2"].filter(() => folder === "app" || !choices.oneIn(3));
    const dependencies = Object.fromEntries(names.map((name) => [name, path(`../${choices.pick(folders)}`)]));
    w.addPackage(folder, dependencies, folder === "app" ? "import util" : `"${folder}"`);
  }
  const ours = [w.value(), w.lock()];
  w.remove("app/Nickel-pkg.lock");
  assert.deepEqual([nickelValue(w), w.lock()], ours);
});

recheck("both tools write the same lock and cache, and use each other's", seeds(30), (seed) => {
  const w = randomProject(choicesFrom(seed));
  const ours = { value: w.value(), lock: w.lock(), files: cachedFiles(w) };
  const hide = (from: string, to: string) => w.run("sh", ["-c", `mv one${from} one${to}; mv two${from} two${to}`]);
  hide("", ".away");
  assert.deepEqual(nickelValue(w), ours.value);
  assert.equal(w.lock(), ours.lock);

  hide(".away", "");
  w.remove("app/Nickel-pkg.lock");
  w.run("rm", ["-rf", "cache"]);
  assert.deepEqual({ value: nickelValue(w), lock: w.lock(), files: cachedFiles(w) }, ours);
  hide("", ".away");
  assert.deepEqual(w.value("--locked", "--offline"), ours.value);
});
