import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { configuration, repository } from "./generate.js";
import { execute, NCL_FMT, SCRATCH } from "./measure.js";

/** Path → text. */
export type Files = Map<string, string>;

export interface Input {
  name: string;
  /** In the standard style. Made when first asked for. */
  files(): Files;
}

export interface Inputs {
  repositories: Input[];
  largeFiles: Input[];
  /** A clone of rgoulter/smart-keymap. */
  keymaps?: string;
}

const LARGE_BYTES = 300_000;

export function writeFiles(files: Files, folder: string = mkdtempSync(join(SCRATCH, "files-"))): string {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export function readFiles(folder: string, paths: Iterable<string>): Files {
  return new Map([...paths].map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

/** Leaves out the files that are not valid Nickel. */
export function formatted(files: Files, flags: readonly string[] = []): Files {
  const folder = writeFiles(files);
  const { output } = execute([...NCL_FMT, "--quiet", ...flags, "."], folder);
  const result = readFiles(
    folder,
    [...files.keys()].filter((path) => !output.includes(`${path}:`)),
  );
  rmSync(folder, { recursive: true });
  if (result.size === 0) throw new Error(`no input could be formatted: ${output.slice(0, 200)}`);
  return result;
}

export function input(name: string, load: () => Files): Input {
  let files: Files | undefined;
  return { name, files: () => (files ??= formatted(load())) };
}

/** Sorts the folders by what they hold, and generates whatever kind is missing. The folders are only read. */
export function inputsFrom(folders: readonly string[]): Inputs {
  const inputs: Inputs = { repositories: [], largeFiles: [] };
  for (const folder of folders.map((path) => resolve(path))) {
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ncl") && statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
      .sort();
    if (paths.length === 0) throw new Error(`${folder} holds no .ncl files`);
    if (existsSync(join(folder, "ncl/keymap-codegen.ncl"))) {
      inputs.keymaps = folder;
    } else if (paths.every((path) => statSync(join(folder, path)).size >= LARGE_BYTES)) {
      inputs.largeFiles.push(...paths.map((path) => input(path, () => readFiles(folder, [path]))));
    } else {
      inputs.repositories.push(input(`${basename(folder)} (${paths.length} files)`, () => readFiles(folder, paths)));
    }
  }
  if (inputs.repositories.length === 0) inputs.repositories.push(input("generated (500 files)", () => repository(500)));
  if (inputs.largeFiles.length === 0) {
    inputs.largeFiles.push(input("generated (600 KB)", () => new Map([["large.ncl", configuration(600)]])));
  }
  return inputs;
}
