// Reading, through the host, the files that settings rest on: configurations, queries and grammars.
import { type FileKind, type Files, host } from "../../../src-common/host.js";
import { failure, FormatError, LimitError } from "../errors/index.js";
import { decode } from "./decode.js";

const MAX_FILE_MEBIBYTES = 16;
export const MAX_FILE_BYTES = MAX_FILE_MEBIBYTES * 1024 * 1024;

export function tooLarge(file?: string): LimitError {
  return new LimitError(`the file is larger than the size limit of ${MAX_FILE_MEBIBYTES} MB`, { file });
}

/** Throws unless this is a regular file within the size limit. */
export function requireReadable({ kind, size }: { kind: FileKind; size: number }, file: string): void {
  if (kind !== "file") throw new FormatError(`cannot read the file: it is a ${kind}, not a regular file`, { file });
  if (size > MAX_FILE_BYTES) throw tooLarge(file);
}

/** Throws a FormatError that names the file and the cause. */
export function readFile(path: string, files: Files = host().files): Uint8Array {
  try {
    const stats = files.stat(path);
    if (stats) requireReadable(stats, path);
    return files.read(path);
  } catch (error) {
    throw failure("read the file", error, path);
  }
}

/** The same as text, without its byte order mark. */
export function readText(path: string, files?: Files): string {
  return decode(readFile(path, files), path).text;
}

export function isSameBytes(left: Uint8Array, right: Uint8Array): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false;
  return true;
}
