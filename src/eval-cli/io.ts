// The command's inputs and its output.
import { createReadStream, statSync, writeFileSync } from "node:fs";
import type { Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { stdout } from "../command/streams.js";
import type { Input } from "../../src-eval/program/load.js";
import { decodeText, type Format } from "../../src-eval/load/files.js";
import { CommandError } from "./arguments.js";

const MAX_STREAM_MEGABYTES = 256;

export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

async function readStream(stream: Readable, name: string, format: Format | undefined): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_STREAM_MEGABYTES * 2 ** 20) throw new Error(`it is over the limit of ${MAX_STREAM_MEGABYTES} MB`);
    }
  } catch (error) {
    throw new CommandError(`cannot read ${name}: ${reasonOf(error)}`);
  }
  return decodeText(Buffer.concat(chunks), name, format);
}

/** "file", "stream" for a pipe or a device, or undefined for anything that cannot be read. */
export function kindOf(path: string): "file" | "stream" | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? "file" : stats.isDirectory() ? undefined : "stream";
  } catch {
    return undefined;
  }
}

/** A stream is read here, since a task may be started twice and a stream can be read only once. */
export async function inputFor(path: string, stdinFormat: Format | undefined): Promise<Input> {
  if (path === "-") {
    return {
      name: "<stdin>",
      text: await readStream(process.stdin, "standard input", stdinFormat),
      format: stdinFormat,
    };
  }
  if (kindOf(path) !== "stream") return { path };
  return { name: path, path, text: await readStream(createReadStream(path), path, undefined) };
}

function writeStandardOutput(text: string): void {
  stdout.write(text);
  if (stdout.error) throw new CommandError(`cannot write to standard output: ${reasonOf(stdout.error)}`);
}

export function writeOutput(text: string, path: string | undefined): void {
  if (path === undefined) return writeStandardOutput(text);
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new CommandError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}
