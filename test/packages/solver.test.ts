import "../../src/hosts/node/use.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import type { Need, Release } from "../../src-eval/packages/package-index.js";
import { slotFor, slotOf, solve } from "../../src-eval/packages/solver.js";
import { compareVersions, satisfies, versionText } from "../../src-eval/packages/versions.js";

/** From `a 1.2.3` or `a =1.2.3-rc`. */
function need(text: string): Need {
  const [, name, exact, major, minor, patch, pre = ""] = /^(\w+) (=?)(\d+)\.(\d+)\.(\d+)(?:-(.*))?$/.exec(text)!;
  const version = { major: +major, minor: +minor, patch: +patch, pre };
  return { id: { org: "org", name, path: "" }, requirement: { isExact: exact !== "", version } };
}

function releasesOf(index: Record<string, string[]>): Release[] {
  const releases = Object.entries(index).map(([text, needs]) => {
    const { id, requirement } = need(text);
    return { id, version: requirement.version, tree: "", dependencies: new Map(needs.map((one) => [one, need(one)])) };
  });
  return releases.sort((left, right) => compareVersions(left.version, right.version));
}

function choicesFor(needs: string[], releases: Release[]) {
  const demands = needs.map((text) => ({ ...need(text), by: "app" }));
  return solve(
    demands,
    ({ name }) => releases.filter(({ id }) => id.name === name),
    () => false,
  );
}

const chosen = (needs: string[], index: Record<string, string[]>) =>
  [...choicesFor(needs, releasesOf(index)).values()]
    .map(({ id, version }) => `${id.name} ${versionText(version)}`)
    .sort();

test("a requirement is a lower bound within its group, and takes no prerelease", () => {
  const versions = ["0.0.2", "0.1.5", "0.2.0", "1.2.2", "1.3.0-rc", "1.10.0", "1.9.0", "2.0.0"];
  const index = Object.fromEntries(versions.map((version) => [`a ${version}`, []]));
  const needs = ["a 0.0.1", "a 0.1.0", "a 1.2.3", "a =1.3.0-rc"];
  assert.deepEqual(chosen(needs, index), ["a 0.0.2", "a 0.1.5", "a 1.3.0-rc", "a 1.9.0"]);
  assert.throws(() => chosen(["a 0.1.6"], index), /no version of github:org\/a will do/);
});

test("a dependency is raised before the package that needs it is, and a version that is not chosen needs nothing", () => {
  const index = { "a 1.0.0": ["c 1.0.0"], "a 1.2.0": [], "b 1.0.0": ["a 1.2.0"], "b 1.1.0": [], "c 1.0.0": [] };
  assert.deepEqual(chosen(["a 1.0.0", "b 1.0.0"], index), ["a 1.2.0", "b 1.0.0"]);
});

test("a conflict among many packages that have no part in it is found without trying their versions", () => {
  const names = Array.from({ length: 40 }, (_, number) => `p${number}`);
  const index = Object.fromEntries(
    names.flatMap((name) => [`${name} 1.0.0`, `${name} 1.1.0`].map((text) => [text, []])),
  );
  const needs = [...names.map((name) => `${name} 1.0.0`), "z 1.0.0"];
  assert.throws(() => chosen(needs, { ...index, "z 1.0.0": ["y 1.0.0"] }), /has no package github:org\/y/);
});

test("a solution is found whenever there is one, with cycles and exact requirements too", () => {
  const [names, versions] = [
    ["a", "b", "c", "d"],
    ["1.0.0", "1.1.0", "1.2.0"],
  ];
  const all = names.flatMap((name) => versions.map((version) => `${name} ${version}`));
  const needs = fc.array(fc.constantFrom(...all, ...all.map((text) => text.replace(" ", " ="))), { maxLength: 2 });
  const property = fc.property(needs, fc.tuple(...all.map(() => needs)), (rootNeeds, lists) => {
    const releases = releasesOf(Object.fromEntries(all.map((text, at) => [text, lists[at]])));
    const works = (picked: Release[]) => {
      const bySlot = new Map(picked.map((release) => [slotOf(release.id, release.version), release]));
      return [...rootNeeds.map(need), ...picked.flatMap((release) => [...release.dependencies.values()])].every(
        (one) => bySlot.has(slotFor(one)) && satisfies(bySlot.get(slotFor(one))!.version, one.requirement),
      );
    };
    const everyPick = names.reduce<Release[][]>(
      (picks, name) =>
        picks.flatMap((pick) => [pick, ...releases.filter(({ id }) => id.name === name).map((one) => [...pick, one])]),
      [[]],
    );
    if (everyPick.some(works)) assert.ok(works([...choicesFor(rootNeeds, releases).values()]));
    else assert.throws(() => choicesFor(rootNeeds, releases), /no version of/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
