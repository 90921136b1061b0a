// Puts the built package into a copy of the running Node, as a single executable application.
//
// It starts from saved bytecode and not from a start-up snapshot. A snapshot of the loaded script starts no sooner, and
// Node exits with an error when it meets other V8 flags or CPU features than it was made with, as under
// NODE_OPTIONS=--max-old-space-size=4096.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";

const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

/** The parts of the package that only its libraries or its build use, and the licences, which the archive holds. */
const LEFT_OUT = /^dist\/(types\/|[^/]*\.js$|save-bytecode|THIRD-PARTY)/;

// postject ships no types.
const postject: { inject(file: string, name: string, data: Buffer, options: object): Promise<void> } = createRequire(
  import.meta.url,
)("postject");

function packageFiles(): string[] {
  const below = (folder: string): string[] =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
  const files = ["package.json", "grammar/tree-sitter-nickel.wasm", ...below("dist"), ...below("queries")];
  return files.filter((file) => statSync(file).isFile() && !LEFT_OUT.test(file)).sort();
}

/** Node's "preparation blob": the first script, and the package's files as assets. */
function blobIn(scratch: string): Buffer {
  const files = packageFiles();
  buildSync({
    entryPoints: ["scripts/executable/main.ts", "scripts/executable/worker.ts"],
    outdir: scratch,
    bundle: true,
    platform: "node",
    format: "cjs",
    define: { EMBEDDED_FILES: JSON.stringify([...files, "bin/worker.js"]) },
  });
  const assets = { ...Object.fromEntries(files.map((file) => [file, resolve(file)])), "bin/worker.js": "worker.js" };
  const configuration = { main: "main.js", output: "blob", disableExperimentalSEAWarning: true, assets };
  writeFileSync(join(scratch, "sea.json"), JSON.stringify(configuration));
  execFileSync(process.execPath, ["--experimental-sea-config", "sea.json"], { cwd: scratch, stdio: "pipe" });
  return readFileSync(join(scratch, "blob"));
}

export function requireSuitableNode(): void {
  if (!readFileSync(process.execPath).includes(FUSE)) {
    throw new Error(
      `${process.execPath} cannot be made into a single executable: this Node is a shared library, or was built without that feature. Use a build from nodejs.org.`,
    );
  }
}

export async function writeExecutable(file: string, scratch: string): Promise<void> {
  const blob = blobIn(scratch);
  copyFileSync(process.execPath, file);
  chmodSync(file, 0o755);
  // macOS runs no program whose signature is broken or missing.
  if (process.platform === "darwin") execFileSync("codesign", ["--remove-signature", file]);
  await postject.inject(file, "NODE_SEA_BLOB", blob, { sentinelFuse: FUSE, machoSegmentName: "NODE_SEA" });
  if (process.platform === "darwin") execFileSync("codesign", ["--sign", "-", file]);
}
