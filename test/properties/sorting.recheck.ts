// Nickel judges sorted programs, with the meaning check off: generated ones, and a folder of real ones.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { format } from "ncl-fmt";
import { nickel, nickelOutput, recheck } from "../recheck/nickel.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";
import { SORTING_SETTINGS, unsortedPrograms } from "./unsorted-program.js";

const {
  PROPERTY_RUNS = "400",
  PROPERTY_SEED = "1",
  SORT_CORPUS = join(PROJECT_ROOT, "..", "shared", "export"),
} = process.env;

const pairs = [];
for (const { text, variation } of fc.sample(unsortedPrograms, { numRuns: +PROPERTY_RUNS, seed: +PROPERTY_SEED })) {
  pairs.push([text, await format(text, { ...SORTING_SETTINGS[variation % SORTING_SETTINGS.length], verify: "off" })]);
}

recheck("sorting keeps the value of a generated program", pairs, ([before, after]) => {
  assert.equal(nickelOutput("export", after), nickelOutput("export", before));
});

if (existsSync(SORT_CORPUS)) {
  // Both copies are formatted, so they differ only where something was sorted.
  const [plain, sorted, checked] = [[], ["--verify", "off"], []].map((flags, index) => {
    const folder = scratch();
    cpSync(SORT_CORPUS, folder.root, { recursive: true, dereference: true });
    folder.run("chmod", ["-R", "u+w", "."]);
    const rules = index === 0 ? [] : SORTING_SETTINGS[0].enable.flatMap((rule) => ["--enable", rule]);
    folder.nclFmt([...rules, ...flags, "."]);
    return folder;
  });
  const files = plain.list().filter((name) => name.endsWith(".ncl"));
  // A file that imports can have a sorted part elsewhere.
  const affected = files.filter(
    (name) => sorted.read(name) !== plain.read(name) || /\bimport\b/.test(plain.read(name)),
  );
  const exported = affected.flatMap((name) => {
    const { status, stdout } = nickel(["export", name], { cwd: SORT_CORPUS });
    return status === 0 ? [{ name, stdout, toJSON: () => name }] : [];
  });

  recheck("sorting keeps the value of a real file, unless the check refuses it", exported, ({ name, stdout }) => {
    const isRefused = checked.read(name) !== sorted.read(name);
    if (isRefused) assert.equal(checked.read(name), readFileSync(join(SORT_CORPUS, name), "utf8"));
    assert.equal(nickel(["export", name], { cwd: checked.root }).stdout, stdout);
    // A refusal must have had a reason.
    assert.equal(nickel(["export", name], { cwd: sorted.root }).stdout !== stdout, isRefused);
  });
}
