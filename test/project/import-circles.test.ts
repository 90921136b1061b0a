import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { PROJECT_ROOT } from "../support/commands.js";

function importsOf(file: string) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
  return importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, ".ts")));
}

/** Imports of types count too, since they make a reader go round just the same. */
function circleIn(folder: string) {
  const names = readdirSync(folder, { recursive: true }) as string[];
  const files = names.filter((name) => name.endsWith(".ts")).map((name) => join(folder, name));
  const done = new Set<string>();
  const visit = (file: string, path: string[]): string[] | undefined => {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (done.has(file) || !files.includes(file)) return undefined;
    const circle = importsOf(file)
      .map((next) => visit(next, [...path, file]))
      .find(Boolean);
    done.add(file);
    return circle;
  };
  return files
    .map((file) => visit(file, []))
    .find(Boolean)
    ?.map((file) => relative(folder, file));
}

for (const stage of ["plan", "layout", "rounds"]) {
  test(`the engine's ${stage}/ has no circle of imports`, () => {
    assert.equal(circleIn(join(PROJECT_ROOT, "src/core/engine", stage)), undefined);
  });
}
