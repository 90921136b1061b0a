// What the command line names, with the settings for each.
import { blameConfig, type ConfigResolver, type FileConfig } from "../core/config/index.js";
import { MAX_FILE_BYTES, tooLarge } from "../files/read.js";
import type { Formatter } from "../core/format/formatter.js";
import { type Invocation, UsageError } from "./arguments.js";
import type { Formatters } from "./formatters.js";
import { inputChunks } from "./standard-input.js";

export const STDIN_NAME = "<stdin>";

export function readsStdin({ paths, stdinFilepath }: Invocation): boolean {
  if (paths.every((path) => path === "-")) return true;
  if (paths.includes("-")) throw new UsageError('"-" (standard input) cannot be combined with other paths');
  if (stdinFilepath !== undefined) throw new UsageError("--stdin-filepath names standard input, so it takes no paths");
  return false;
}

export function stdinConfig({ stdinFilepath }: Invocation, resolver: ConfigResolver): FileConfig {
  return stdinFilepath === undefined ? resolver.resolveUnnamed() : resolver.resolve(stdinFilepath);
}

/** Stops reading at the size limit. */
export function readStdin(): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of inputChunks()) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Throws if a query or a rule's name is wrong, naming the place in the configuration that asked for it. */
export async function formatterFor(config: FileConfig, formatters: Formatters): Promise<Formatter> {
  try {
    return await formatters.for(config.settings);
  } catch (error) {
    throw blameConfig(error, config);
  }
}
