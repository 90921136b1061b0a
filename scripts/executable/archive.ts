// Packs the single executable with its licences, and writes the archive's checksum.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

const IS_WINDOWS = process.platform === "win32";
export const EXTENSION = IS_WINDOWS ? ".exe" : "";

/** Where Node's installers put its licence, from the folder of the program: Windows; nodejs.org's archives; .deb and .rpm. */
const NODE_LICENCES = ["LICENSE", "../LICENSE", "../share/doc/nodejs/LICENSE", "../share/doc/node/LICENSE"];

/** The text covers the libraries inside Node as well. */
export function nodeLicence(): string {
  const { NODE_LICENSE } = process.env;
  const places = NODE_LICENSE ? [NODE_LICENSE] : NODE_LICENCES.map((path) => join(dirname(process.execPath), path));
  const texts = places.filter(existsSync).map((path) => readFileSync(path, "utf8"));
  const licence = texts.find((text) => text.startsWith("Node.js is licensed"));
  if (licence !== undefined) return licence;
  throw new Error(`Node's licence is not at ${places.join(" or ")}. Set NODE_LICENSE to the path of its LICENSE file.`);
}

/** Gives the executable its second name. Windows lets few users make a link, so there it is a copy. */
export function addEvaluator(folder: string): void {
  if (IS_WINDOWS) copyFileSync(join(folder, "ncl-fmt.exe"), join(folder, "ncl-eval.exe"));
  else symlinkSync("ncl-fmt", join(folder, "ncl-eval"));
}

/** Writes the archive beside the executable, and returns its path. */
export function writeArchive(executable: string, licenceOfNode: string, scratch: string): string {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const name = `ncl-fmt-${version}-${process.platform}-${process.arch}`;
  const folder = join(scratch, name);
  mkdirSync(folder);
  copyFileSync(executable, join(folder, basename(executable)));
  addEvaluator(folder);
  copyFileSync("LICENSE", join(folder, "LICENSE"));
  writeFileSync(join(folder, "NODE-LICENSE.txt"), licenceOfNode);
  copyFileSync("dist/THIRD-PARTY-LICENSES.txt", join(folder, "THIRD-PARTY-LICENSES.txt"));
  copyFileSync("dist/playground/THIRD-PARTY-LICENSES.txt", join(folder, "PLAYGROUND-LICENSES.txt"));
  // For people to read and to copy. The executable has its own.
  cpSync("queries", join(folder, "queries"), { recursive: true });

  // Windows has had tar since 2018. It is given no path with a drive letter, which GNU tar would take for a host.
  const file = `${name}.tar.gz`;
  execFileSync("tar", ["-czf", file, name], { cwd: scratch });
  const archive = join(dirname(executable), file);
  renameSync(join(scratch, file), archive);
  writeFileSync(`${archive}.sha256`, `${createHash("sha256").update(readFileSync(archive)).digest("hex")}  ${file}\n`);
  return archive;
}
