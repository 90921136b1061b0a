// Finding and reading the files that a program imports. This is all that evaluation does to the machine.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { extname, isAbsolute, join } from "node:path";
import { MAX_SOURCE_LENGTH } from "../syntax/limits.js";
import { reserve } from "../runtime/budget.js";
import { EvalError, type Source } from "../runtime/errors.js";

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

function encodingFault(bytes: Buffer): string {
  if (bytes.length >= 2 && [0xfffe, 0xfeff].includes(bytes.readUInt16BE())) return "it is UTF-16, not UTF-8";
  let line = 1;
  for (let start = 0, end; (end = bytes.indexOf("\n", start)) >= 0 && isUtf8(bytes.subarray(start, end)); line++) {
    start = end + 1;
  }
  return `it is not valid UTF-8 on line ${line}, and looks like a legacy encoding`;
}

/** A byte order mark is dropped, except from a file that is wanted as text. */
export function decodeText(bytes: Buffer, name: string, format: Format | undefined): string {
  if (!isUtf8(bytes)) throw new EvalError(`cannot read ${name}: ${encodingFault(bytes)}`);
  return new TextDecoder("utf-8", { ignoreBOM: format === "Text" }).decode(bytes);
}

export function readText(path: string, format: Format): string {
  const failure = (reason: string): EvalError => new EvalError(`cannot read ${path}: ${reason}`);
  try {
    const { size } = statSync(path);
    if (size > MAX_FILE_BYTES) throw failure(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    reserve(size);
    return decodeText(readFileSync(path), path, format);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : failure(REASONS.get(code) ?? code);
  }
}

/** Advice for a text that failed to parse as Nickel, if it seems to be data. */
export function formatAdvice({ name, text }: Source): string[] {
  if (FORMATS.has(extname(name).toLowerCase()) && formatOf(name) === "Nickel") {
    return ["The file was read as Nickel, since only an extension in lower case gives another format."];
  }
  if (!/^\s*(\[\s*)?\{\s*"[^"]*": *["\d[{tfn-]/.test(text)) return [];
  return ["This looks like JSON. To read it so, name it *.json, import it `as 'Json`, or pass --stdin-format json."];
}
