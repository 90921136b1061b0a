// Usage: record.ts FOLDER COMMIT. Writes down what the release that is built in FOLDER formats, offers and stores.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { FIXTURES, open, packageWorld, SAMPLE } from "./release.js";

const [folder, commit] = process.argv.slice(2);
const release = await open(resolve(folder));
const target = join(FIXTURES, "releases", commit);
mkdirSync(target, { recursive: true });

/** One line for each key. */
function writeJson(name: string, entries: [string, unknown][]) {
  const lines = entries.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(join(target, name), `{\n${lines.join(",\n")}\n}\n`);
}

const settings: [string, unknown][] = [];
for (const stored of readdirSync(join(FIXTURES, "stored"))) {
  try {
    writeFileSync(join(target, `${stored}.ncl`), await release.format(SAMPLE, stored));
    settings.push([stored, await release.settings(stored)]);
  } catch (error) {
    if ((error as Error).name !== "ConfigError") throw error;
    console.log(`Leaving out ${stored}: ${(error as Error).message}`);
  }
}
writeJson("settings.json", settings);

// Every word of its manual that could be a capture or a predicate is tried.
const manual = readFileSync(join(folder, "docs", "queries.md"), "utf8");
const words = [...new Set(manual.match(/(?<=[`@])[a-z][\w.]*\w/g))];
const names = await release.names({
  captures: [...new Set(words.flatMap((word) => [word, `prepend_${word}`, `append_${word}`]))],
  predicates: [...new Set(manual.match(/(?<=#)[a-z][\w.-]*[!?]/g))],
});
writeJson(
  "names.json",
  Object.entries(names).flatMap(([group, list]) => (list.length > 0 ? [[group, list.sort()]] : [])),
);

if (release.hasPackages) {
  const w = packageWorld();
  const [node, script] = release.command("ncl-eval");
  w.run(node, [script, "package", "lock", "--manifest-path", "app/Nickel-pkg.ncl"], { env: w.env });
  writeFileSync(join(target, "Nickel-pkg.lock"), w.lock());
}
