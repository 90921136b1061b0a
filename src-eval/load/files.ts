// Finding and reading the files that a program imports. This is all that evaluation does to the machine.
import { positionAt } from "../../src-common/excerpt.js";
import { host } from "../../src-common/host.js";
import { extname, isAbsolute, join } from "../../src-common/paths.js";
import { causeOf, errorCode } from "../../src-common/system-errors.js";
import { firstInvalidByte, fromUtf8 } from "../../src-common/utf8.js";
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

const MAX_FILE_BYTES = 16 * MAX_SOURCE_LENGTH;

export function formatOf(path: string): Format {
  return FORMATS.get(extname(path)) ?? "Nickel";
}

function candidatesFor(path: string, folders: readonly string[]): string[] {
  return isAbsolute(path) ? [path] : folders.map((folder) => join(folder, path));
}

/** Only a regular file counts: reading a pipe or a device might never end. */
export function findFile(path: string, folders: readonly string[]): string | undefined {
  return candidatesFor(path, folders).find((candidate) => host().files.stat(candidate)?.kind === "file");
}

export function whyNotFound(path: string, folders: readonly string[]): string {
  for (const candidate of candidatesFor(path, folders)) {
    const kind = host().files.stat(candidate)?.kind;
    if (kind !== undefined) return `${candidate} is a ${kind}, and only a regular file can be imported`;
  }
  return `could not find the file (looked in ${folders.join(", ")})`;
}

function encodingFault(bytes: Uint8Array): string {
  if ([0xfffe, 0xfeff].includes(bytes[0] * 256 + bytes[1])) return "it is UTF-16, not UTF-8";
  const { text, offset } = firstInvalidByte(bytes);
  return `it is not valid UTF-8 on line ${positionAt(text, offset).line}, and looks like a legacy encoding`;
}

/** A byte order mark is dropped, except from a file that is wanted as text. */
export function decodeText(bytes: Uint8Array, name: string, format: Format | undefined): string {
  const text = fromUtf8(bytes);
  if (text === undefined) throw new EvalError(`cannot read ${name}: ${encodingFault(bytes)}`);
  return format !== "Text" && text.startsWith("\ufeff") ? text.slice(1) : text;
}

export function readText(path: string, format: Format): string {
  const failure = (reason: string): EvalError => new EvalError(`cannot read ${path}: ${reason}`);
  const { files } = host();
  const size = files.stat(path)?.size ?? 0;
  if (size > MAX_FILE_BYTES) throw failure(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
  reserve(size);
  try {
    return decodeText(files.read(path), path, format);
  } catch (error) {
    throw errorCode(error) === undefined ? error : failure(causeOf(error));
  }
}

/** Why a file such as `D.YAML` was read as Nickel, and what to do about it. Undefined for any other name. */
export function extensionAdvice(name: string): string | undefined {
  const format = FORMATS.get(extname(name).toLowerCase());
  if (format === undefined || formatOf(name) !== "Nickel") return undefined;
  return (
    "the file was read as Nickel, since only an extension in lower case gives another format; " +
    `name it *${extname(name).toLowerCase()}, or import it \`as '${format}\``
  );
}

/** Advice for a text that failed to parse as Nickel, if it seems to be JSON. */
export function formatAdvice({ text }: Source): string[] {
  if (!/^\s*(\[\s*)?\{\s*"[^"]*": *["\d[{tfn-]/.test(text)) return [];
  return ["This looks like JSON. To read it so, name it *.json, import it `as 'Json`, or pass --stdin-format json."];
}
