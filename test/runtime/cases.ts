// Each case in test-fixtures/runtime is a `# title`, a program, and `==>` with the JSON that Nickel 1.18 exports for it,
// or with `error: ` and our whole message, where Nickel fails with the same kind of error.
import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../test-fixtures/runtime/", import.meta.url);

export const CASE_FILES = readdirSync(FOLDER).filter((name) => name.endsWith(".cases"));

export function casesIn(file: string) {
  return readFileSync(new URL(file, FOLDER), "utf8")
    .trim()
    .split(/\r?\n\r?\n/)
    .map((entry) => {
      const [, title, program, expected] = /^# (.*)\r?\n([^]*)\n==> (.*)$/.exec(entry)!;
      return { title, program, expected };
    });
}
