// The three promises, against what each release did. test-fixtures/promises/README.md says how to add a release.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PROJECT_ROOT } from "../support/commands.js";
import { FIXTURES, open, packageWorld } from "./release.js";

const today = await open(PROJECT_ROOT);
const commits = readdirSync(join(FIXTURES, "releases"));
const recorded = (commit: string, name: string) => readFileSync(join(FIXTURES, "releases", commit, name), "utf8");

test("every name that a release offered is still there", async () => {
  const releases = commits.map((commit): Record<string, string[]> => JSON.parse(recorded(commit, "names.json")));
  const all = (group: string) => [...new Set(releases.flatMap((names) => names[group] ?? []))];
  // The made-up names show that trying a name can fail.
  const names = await today.names({
    captures: [...all("captures"), "made_up"],
    predicates: [...all("predicates"), "made_up!"],
  });
  assert.deepEqual([names.captures, names.predicates], [all("captures"), all("predicates")]);
  for (const group of new Set(releases.flatMap(Object.keys))) {
    assert.deepEqual(
      all(group).filter((name) => !names[group]?.includes(name)),
      [],
      `gone from ${group}`,
    );
  }
});

for (const commit of commits) {
  for (const [stored, settings] of Object.entries<object>(JSON.parse(recorded(commit, "settings.json")))) {
    test(`${commit}, ${stored}: what it formatted stays formatted, and the settings mean the same`, async () => {
      const formatted = recorded(commit, `${stored}.ncl`);
      assert.equal(await today.format(formatted, stored), formatted);
      const now = await today.settings(stored);
      assert.deepEqual(now, { ...now, ...settings });
    });
  }

  if (!existsSync(join(FIXTURES, "releases", commit, "Nickel-pkg.lock"))) continue;
  test(`${commit}: its lock still holds packages at their versions`, () => {
    const w = packageWorld();
    w.write("github/shop/net/main.ncl", '"second"');
    w.commit("github/shop/net");
    w.publish("shop/ports", "1.1.0");
    w.write("app/Nickel-pkg.lock", recorded(commit, "Nickel-pkg.lock"));
    assert.deepEqual(w.value("--locked"), ["app", "util", "first", "shop/ports 1.2.0"]);
    assert.equal(w.lock(), recorded(commit, "Nickel-pkg.lock"));
  });
}
