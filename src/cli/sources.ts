// The texts that the command line names, for the actions that only read them.
import { stderr } from "../command/streams.js";
import type { ConfigResolver, FileConfig } from "../core/config/index.js";
import { decode } from "../core/text/decode.js";
import { findFiles } from "../files/find.js";
import { readTextFile } from "../files/read.js";
import { type Invocation, UsageError } from "./arguments.js";
import { EXIT } from "./exit-codes.js";
import { readsStdin, readStdin, STDIN_NAME, stdinConfig } from "./inputs.js";
import { describeProblem, problemOf } from "./problems.js";
import { inputIsTerminal } from "./standard-input.js";

interface Source {
  name: string;
  config: FileConfig;
  read(): string;
}

/** None if no path is given. */
export async function sourcesIn(invocation: Invocation, resolver: ConfigResolver): Promise<Source[]> {
  if (invocation.paths.length === 0) return [];
  if (readsStdin(invocation)) return [stdinSource(invocation, resolver)];
  const files = await findFiles(invocation.paths, resolver);
  return files.filter((file) => !file.ignored).map((file) => fileSource(file.path, resolver));
}

export function singleSource(invocation: Invocation, resolver: ConfigResolver): Source {
  const { action, paths, stdinFilepath } = invocation;
  const lacksFile =
    paths.length === 0 && stdinFilepath === undefined && (action === "print-config" || inputIsTerminal());
  if (paths.length > 1 || lacksFile) throw new UsageError(`--${action} needs one file`);
  return readsStdin(invocation) ? stdinSource(invocation, resolver) : fileSource(paths[0], resolver);
}

function stdinSource(invocation: Invocation, resolver: ConfigResolver): Source {
  const name = invocation.stdinFilepath ?? STDIN_NAME;
  return { name, config: stdinConfig(invocation, resolver), read: () => decode(readStdin()).text };
}

function fileSource(path: string, resolver: ConfigResolver): Source {
  return { name: path, config: resolver.resolve(path), read: () => readTextFile(path) };
}

/** Runs an action on one source, and reports its error. Returns the exit code. */
export function attempt(name: string, action: () => void): number {
  try {
    action();
    return EXIT.success;
  } catch (error) {
    stderr.write(describeProblem(problemOf(error, name), name));
    return EXIT.error;
  }
}
