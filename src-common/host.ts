// All that the core needs from the world outside it. A front end chooses a host, from src/hosts/, before it calls
// the core. The core itself imports nothing of Node or of the browser.

export type FileKind = "file" | "folder" | "pipe" | "socket" | "device";

/** Read access to files. Symbolic links are followed, and a relative path starts from the working folder. */
export interface Files {
  /** Undefined if nothing can be reached at the path. */
  stat(path: string): { kind: FileKind; size: number } | undefined;
  /** Throws an error with a `code`, such as ENOENT. */
  read(path: string): Uint8Array;
  /** The names in a folder, or none if it cannot be read. */
  list(folder: string): string[];
  /** The absolute path without symbolic links. The part of it that does not exist is kept as it is. */
  realPath(path: string): string;
}

/** The part of node:path that the core uses. */
export interface Paths {
  readonly sep: string;
  readonly delimiter: string;
  basename(path: string): string;
  dirname(path: string): string;
  extname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  relative(from: string, to: string): string;
  resolve(...parts: string[]): string;
}

/** Each module that is loaded on first use, by name. src/hosts/late.ts lists them, and fills in this type. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface LateModules {}

/** The answer of the thread with the deep stack: the job's result, what the job threw, or what befell the thread. */
export type DeepStackReply = { output: unknown } | { failure: unknown } | { refused: string } | { died: true };

export interface Host {
  /** The user's files. */
  readonly files: Files;
  readonly paths: Paths;
  /** Where ncl-fmt's own queries and WebAssembly are, as in the npm package. */
  readonly shipped: { folder: string; files: Files };
  load<Name extends keyof LateModules>(name: Name): LateModules[Name];
  /** In bytes: what the heap holds, and what it can hold before the program is killed. */
  memory(): { used: number; limit: number };
  /** Waits while the `run` of a late module works on a far larger stack. Absent where there is none. */
  runOnDeepStack?(job: keyof LateModules, request: unknown): DeepStackReply;
  /** The folder of an npm package that `folder` depends on, where a package manager keeps no node_modules. */
  findPackageElsewhere?(name: string, folder: string): string | undefined;
  /** See `precomputed`. */
  precomputed?(topic: string, input: string): unknown;
  /** The digest of the text's UTF-8, in hexadecimal. */
  hash(algorithm: "md5" | "sha1" | "sha256" | "sha512", text: string): string;
  environmentVariable(name: string): string | undefined;
  /** Shows one message to the user, apart from any result. */
  log(message: string): void;
}

let current: Host | undefined;

export function useHost(chosen: Host): void {
  current = chosen;
}

export function host(): Host {
  if (current === undefined) throw new Error("no host was chosen: import src/hosts/node/use.js, or call useHost");
  return current;
}

/** The plain data that the build worked out for this input (scripts/precompute.ts), or else `compute`'s. */
export function precomputed<Result>(topic: string, input: string, compute: () => Result): Result {
  return (current?.precomputed?.(topic, input) as Result | undefined) ?? compute();
}

/** Until `work` returns, the core sees `files` in place of the host's. It does not wait for a promise. */
export function withFiles<Result>(files: Files, work: () => Result): Result {
  const outer = host();
  current = { ...outer, files };
  try {
    return work();
  } finally {
    current = outer;
  }
}
