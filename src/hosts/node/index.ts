// The host for Node. Node's own modules too are loaded on first use, since some take longer than formatting a file.
import path from "node:path";
import type { Host, LateModules } from "../../../src-common/host.js";
import type {} from "../late.js";
import { runOnDeepStack } from "./deep-stack.js";
import { withEmbeddedFiles } from "./embedded-files.js";
import { nodeFiles } from "./files.js";
import type {} from "./late.js";
import { IS_SCRIPT, LAUNCHER } from "./launcher.js";
import { memory } from "./memory.js";
import { readPrecomputed } from "./precomputed.js";

export function nodeHost(): Host {
  const files = withEmbeddedFiles(nodeFiles, LAUNCHER);
  const loaded: Partial<LateModules> = {};
  return {
    files,
    paths: path,
    shipped: { folder: LAUNCHER.folder, files },
    load: (name) => (loaded[name] ??= (LAUNCHER.load(`late-${name}`) as LateModules)[name]),
    memory,
    // Source that runs unbundled, as in tests, may be newer than what the last build saved.
    precomputed: IS_SCRIPT ? readPrecomputed : undefined,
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
    const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
    return require("pnpapi").resolveToUnqualified(name, folder + path.sep) ?? undefined;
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
