// Each case in test-fixtures/stdlib is an expression, then an indented line: the JSON that Nickel 1.18 exports for it,
// or `error: ` and our whole message, where Nickel fails with the same kind of error.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "../support/commands.js";

const FOLDER = join(PROJECT_ROOT, "test-fixtures", "stdlib");
const read = (name: string) => readFileSync(join(FOLDER, name), "utf8");
const prelude = read("prelude.template");

export const CASE_FILES = readdirSync(FOLDER).filter((name) => name.endsWith(".cases"));

export function casesIn(file: string) {
  return read(file)
    .trimEnd()
    .split(/\n(?! )/)
    .map((text) => text.split("\n  "))
    .map(([expression, expected]) => ({ expression, expected }));
}

export const programFor = (expression: string) => prelude.replace("CASE", () => expression);

export const onOneLine = (json: string) => json.replace(/\n */g, "");
