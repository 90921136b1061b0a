// Loads the bundled scripts in dist/, each with the bytecode that the build saved for it. The scripts reach this
// launcher as `launcher`: see src/hosts/node/launcher.ts.
"use strict";
const { join } = require("node:path");
const { Script } = require("node:vm");

/** @import { Installation, Launcher } from "../src/hosts/node/launcher.js" */

/** Bytecode suits only the Node that made it. Any other compiles the source. */
const BYTECODE_SUFFIX = `.${process.version}-${process.platform}-${process.arch}.bytecode`;

/**
 * V8 checks only the length of the source, and aborts on damaged bytecode. So the file holds a copy of the source and
 * then the bytecode twice: comparing copies takes a tenth of the time of loading Node's module for hashes.
 * @type {(saved: Buffer, source: Buffer) => Buffer | undefined}
 */
function intactBytecode(saved, source) {
  const middle = (source.length + saved.length) >> 1;
  const bytecode = saved.subarray(source.length, middle);
  const isIntact = saved.subarray(0, source.length).equals(source) && bytecode.equals(saved.subarray(middle));
  return isIntact && bytecode.length > 0 ? bytecode : undefined;
}

/** @type {(installation: Installation) => Launcher} */
function launcherOf(installation) {
  /** @type {(file: string, source: Buffer) => Buffer | undefined} */
  function savedBytecode(file, source) {
    try {
      return intactBytecode(installation.read(file), source);
    } catch {
      return undefined;
    }
  }

  /** @type {Launcher["load"]} */
  function load(name) {
    const known = launcher.loaded.get(name);
    if (known) return known.module.exports;
    const file = `dist/${name}.cjs`;
    const source = installation.read(file);
    const bytecodeFile = file + BYTECODE_SUFFIX;
    const filename = join(installation.folder, file);
    const script = new Script(source.toString(), { filename, cachedData: savedBytecode(bytecodeFile, source) });
    const module = { exports: {} };
    script.runInThisContext()(module, require, filename, join(installation.folder, "dist"), launcher);
    launcher.loaded.set(name, { module, source, script, bytecodeFile });
    return module.exports;
  }

  /** @type {Launcher} */
  const launcher = {
    ...installation,
    load,
    loaded: new Map(),
    get scriptUrl() {
      return require("node:url").pathToFileURL(join(installation.folder, "dist", "script.cjs")).href;
    },
  };
  return launcher;
}

/** The launcher of the npm package that this file belongs to. */
function packageLauncher() {
  const { readFileSync } = require("node:fs");
  const folder = join(__dirname, "..");
  return launcherOf({ folder, read: (file) => readFileSync(join(folder, file)) });
}

/** @type {(command: "ncl-fmt" | "ncl-eval", launcher: Launcher) => void} */
function run(command, launcher) {
  // Once nothing is left to do, this spares Node from taking its heap apart.
  process.once("beforeExit", () => process.exit());
  try {
    /** @type {{ main(args: string[]): void }} */ (launcher.load(command)).main(process.argv.slice(2));
  } catch (error) {
    const { code, path, syscall } = /** @type {NodeJS.ErrnoException} */ (error);
    if (syscall === undefined) throw error;
    const notBuilt =
      "this copy was not built, since its install scripts did not run.\n" +
      "In a clone, run `npm ci && npm pack`, and install the .tgz file that this makes.";
    console.error(`${command}: ${code === "ENOENT" ? notBuilt : `cannot read ${path ?? "its script"} (${code})`}`);
    process.exit(2);
  }
}

/**
 * What a worker thread does: it calls `work` in the script that `startWorker` named.
 * @type {(launcher: Launcher) => void}
 */
function work(launcher) {
  /** @type {{ work(): void }} */ (launcher.load(process.argv[process.argv.length - 1])).work();
}

module.exports = { launcherOf, packageLauncher, run, work };
