// The host for Node. Its own modules too are loaded on first use, since some take longer than formatting a file.
import { createRequire } from "node:module";
import path from "node:path";
import type { Host, LateModules } from "../../../src-common/host.js";
import type {} from "../late.js";
import { runOnDeepStack } from "./deep-stack.js";
import { nodeFiles } from "./files.js";
import type {} from "./late.js";
import { memory } from "./memory.js";
import { PACKAGE_FOLDER } from "./package-folder.js";

/** Late modules that the caller's own bundle holds. */
export type Bundled = { [Name in keyof LateModules]?: () => LateModules[Name] };

export function nodeHost(bundled: Bundled = {}): Host {
  const loaded: Partial<LateModules> = {};
  const fromBundle = (name: string): never =>
    createRequire(import.meta.url)(path.join(PACKAGE_FOLDER, "dist", `late-${name}.js`))[name] as never;
  return {
    files: nodeFiles,
    paths: path,
    shipped: { folder: PACKAGE_FOLDER, files: nodeFiles },
    load: (name) => (loaded[name] ??= bundled[name]?.() ?? fromBundle(name)),
    memory,
    runOnDeepStack,
    findPackageElsewhere,
    hash: (algorithm, text) => process.getBuiltinModule("node:crypto").createHash(algorithm).update(text).digest("hex"),
    environmentVariable: (name) => process.env[name],
    log,
  };
}

/** Asks Yarn's Plug'n'Play, if it started this process. Loading it otherwise would run a project's code. */
function findPackageElsewhere(name: string, folder: string): string | undefined {
  if (process.versions.pnp === undefined) return undefined;
  try {
    return createRequire(import.meta.url)("pnpapi").resolveToUnqualified(name, folder + path.sep) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Writes to the descriptor itself: a worker's `process.stderr` passes through the main thread, which is waiting. */
function log(message: string): void {
  try {
    process.getBuiltinModule("node:fs").writeSync(2, `${message}\n`);
  } catch {
    // A message that nobody reads is no reason to stop.
  }
}
