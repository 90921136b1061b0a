// How running code reaches the rest of ncl-fmt: its other scripts, its threads and the files that it ships. In the npm
// package those are on disk, and in the single executable they are inside it. bin/load.js is the other side of this.
import { join } from "node:path";
import type { Script } from "node:vm";
import type { Worker, WorkerOptions } from "node:worker_threads";

export interface Installation {
  /** The package's folder. For the single executable it is that file's own path. */
  folder: string;
  /** Takes a path in the package, with forward slashes. */
  read(file: string): Buffer;
  /** Every file that the single executable holds. The npm package has no such list. */
  embedded?: readonly string[];
}

export interface LoadedScript {
  module: { exports: unknown };
  source: Buffer;
  script: Script;
  /** The path in the package where its bytecode belongs. */
  bytecodeFile: string;
}

export interface Launcher extends Installation {
  /** The exports of dist/NAME.cjs, which runs once on each thread. */
  load(name: string): unknown;
  readonly loaded: Map<string, LoadedScript>;
  /** Set for the trial run of scripts/save-bytecode.ts. */
  isSavingBytecode?: boolean;
  /** Stands in for `import.meta.url` in the scripts. */
  readonly scriptUrl: string;
}

/** A parameter of the function that each script is wrapped in. The libraries are ES modules, and have none. */
declare const launcher: Launcher | undefined;

/** The libraries lie directly in dist/. Tests run this source too, and it then uses the built scripts. */
function launcherOfLibrary(): Launcher {
  const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  return require(`${import.meta.url.endsWith(".ts") ? "../../.." : ".."}/bin/load.js`).packageLauncher();
}

/** Whether this code runs in one of the scripts in dist/. */
export const IS_SCRIPT = typeof launcher !== "undefined";
export const LAUNCHER = IS_SCRIPT ? launcher! : launcherOfLibrary();

/** Starts a thread that calls `work` in dist/SCRIPT.cjs. */
export function startWorker(script: string, options: WorkerOptions): Worker {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const { embedded, folder, read } = LAUNCHER;
  const entry = embedded ? read("bin/worker.js").toString() : join(folder, "bin", "worker.js");
  return new Worker(entry, { ...options, argv: [script], eval: embedded !== undefined });
}
