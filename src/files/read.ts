import { closeSync, constants, openSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { kindOf } from "../hosts/node/files.js";
import { decode } from "../core/text/decode.js";
import { requireReadable } from "../core/text/read.js";
import { failure } from "./system-errors.js";

export { MAX_FILE_BYTES, tooLarge } from "../core/text/read.js";

/** Throws unless `stats` describe a regular file within the size limit. */
export function requireRegularFile(stats: Stats, file: string): void {
  requireReadable({ kind: kindOf(stats), size: stats.size }, file);
}

function openForReading(path: string): number {
  // Without O_NONBLOCK, opening a pipe would wait for a writer.
  return openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
}

/** For going through many files without allocating. Returns the part of `buffer` that was filled. */
export function readInto(buffer: Buffer, path: string): Buffer {
  const descriptor = openForReading(path);
  try {
    for (let length = 0; ;) {
      const added = readSync(descriptor, buffer, length, buffer.length - length, length);
      if (added === 0) return buffer.subarray(0, length);
      length += added;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a regular file. Throws a FormatError that names the file and the cause. */
export function readBytes(path: string): Buffer {
  try {
    // By path, since Yarn's Plug'n'Play cannot read a file in its archives by descriptor.
    requireRegularFile(statSync(path), path);
    return readFileSync(path);
  } catch (error) {
    throw failure("read the file", error, path);
  }
}

/** Reads a file as text, without its byte order mark. Throws a FormatError that names the file and the cause. */
export function readTextFile(path: string): string {
  return decode(readBytes(path), path).text;
}
