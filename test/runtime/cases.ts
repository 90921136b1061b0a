// A file of cases holds, for each, a `# title`, a program, and `==>` with what it gives. For a program that is
// exported, that is Nickel 1.18's JSON, or `error: ` and our whole message, where Nickel fails with that kind of error.
import { readdirSync, readFileSync } from "node:fs";

const FIXTURES = new URL("../../test-fixtures/", import.meta.url);

export const caseFilesIn = (folder: string) =>
  readdirSync(new URL(folder, FIXTURES))
    .filter((name) => name.endsWith(".cases"))
    .map((name) => `${folder}/${name}`);

export const CASE_FILES = caseFilesIn("runtime");

export function casesIn(file: string) {
  return readFileSync(new URL(file, FIXTURES), "utf8")
    .trim()
    .split(/\r?\n\r?\n/)
    .map((entry) => {
      const [, title, program, expected] = /^# (.*)\r?\n([^]*)\n==> (.*)$/.exec(entry)!;
      return { title, program, expected };
    });
}
