// Dependencies from the index. Git's `insteadOf` leads both tools to the test's own index and repositories.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { nickel, recheck } from "../recheck/nickel.js";
import { fromIndex, world, type World } from "./world.js";

function nickelExport(w: World) {
  // Nickel asks for each repository with `.git` after its name, which GitHub allows.
  for (const repository of w.list().filter((name) => /^github\/[^/]+\/[^/.]+$/.test(name))) {
    if (!w.has(`${repository}.git`)) symlinkSync(w.path(repository), w.path(`${repository}.git`));
  }
  return nickel(["export", "app/main.ncl"], { cwd: w.root, env: w.env });
}

function nickelValue(w: World) {
  const { status, stdout, stderr } = nickelExport(w);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

recheck("both tools choose, lock and cache alike", ["org/tools", "org/tools/sub/dir", "org/tools/50%/off"], (id) => {
  const w = world();
  for (const version of ["1.0.0", "1.3.0", "2.0.0"]) w.publish("org/base", version);
  w.publish(id, "0.1.0", { base: ["org/base", "1.3.0"] });
  w.addPackage("app", { base: fromIndex("org/base", "1"), tools: fromIndex(id, "0.1") });
  // Nickel also leaves the files that it locks while it fetches.
  const cached = () => w.namesIn(`${w.cache}/index-packages/contents`).filter((name) => !name.endsWith(".lock"));
  const state = (value: unknown) => [value, w.lock(), cached()];
  const ours = state(w.value());
  w.remove("app/Nickel-pkg.lock");
  w.remove(w.cache);
  assert.deepEqual(state(nickelValue(w)), ours);
  assert.deepEqual(w.value("--locked", "--offline"), ours[0]);
});

recheck("Nickel goes on with its copy of an index that it cannot refresh", ["org/more"], (id) => {
  const w = world();
  for (const name of ["org/base", id]) w.publish(name, "1.0.0");
  w.addPackage("app", { base: fromIndex("org/base", "1") }, "import base");
  nickelValue(w);
  w.remove("github/nickel-lang");
  w.addPackage("app", { more: fromIndex(id, "1") }, "import more");
  const { stdout, stderr } = nickelExport(w);
  assert.equal(stdout, `"${id} 1.0.0"\n`, stderr);
  assert.match(stderr, /trying with the old one/);
});

recheck("Nickel crashes on a lock in which a requirement got a later minor version", ["1.2.3"], (requirement) => {
  const w = world();
  w.publish("org/base", "1.3.0");
  w.addPackage("app", { base: fromIndex("org/base", requirement) }, "import base");
  assert.equal(w.value(), "org/base 1.3.0");
  assert.match(nickelExport(w).stderr, /panicked/);
  w.addPackage("app", { base: fromIndex("org/base", "1.3.0") }, "import base");
  assert.equal(nickelValue(w), "org/base 1.3.0");
});
