// Finding and reading the files that a program imports. This is all that evaluation does to the machine.
import { readFileSync, statSync } from "node:fs";
import { extname, isAbsolute, join } from "node:path";
import { MAX_SOURCE_LENGTH } from "../syntax/limits.js";
import { reserve } from "./budget.js";
import { EvalError } from "./errors.js";

export type DataFormat = "Json" | "Yaml" | "Toml";
export type Format = "Nickel" | "Text" | DataFormat;

const FORMATS = new Map<string, Format>([
  [".json", "Json"],
  [".yaml", "Yaml"],
  [".yml", "Yaml"],
  [".toml", "Toml"],
  [".txt", "Text"],
]);

const REASONS = new Map([
  ["ENOENT", "no such file"],
  ["EACCES", "permission denied"],
  ["EISDIR", "it is a folder"],
  ["ERR_ENCODING_INVALID_ENCODED_DATA", "it is not valid UTF-8"],
]);

const MAX_FILE_BYTES = 16 * MAX_SOURCE_LENGTH;

export function formatOf(path: string): Format {
  return FORMATS.get(extname(path)) ?? "Nickel";
}

/** Only a regular file counts: reading a pipe or a device might never end. */
export function findFile(path: string, folders: readonly string[]): string | undefined {
  const candidates = isAbsolute(path) ? [path] : folders.map((folder) => join(folder, path));
  return candidates.find((candidate) => {
    try {
      return statSync(candidate).isFile();
    } catch {
      return false;
    }
  });
}

/** A byte order mark is dropped, except from a file that is wanted as text. */
export function readText(path: string, format: Format): string {
  const failure = (reason: string): EvalError => new EvalError(`cannot read ${path}: ${reason}`);
  try {
    const { size } = statSync(path);
    if (size > MAX_FILE_BYTES) throw failure(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    reserve(size);
    const bytes = readFileSync(path);
    if (bytes.length >= 2 && [0xfffe, 0xfeff].includes(bytes.readUInt16BE())) throw failure("it is UTF-16, not UTF-8");
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: format === "Text" }).decode(bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : failure(REASONS.get(code) ?? code);
  }
}
