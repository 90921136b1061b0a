// Rebuilds tree-sitter-nickel.wasm. README.md in this folder says how to install the tools.
import { spawnSync } from "node:child_process";
import { appendFileSync, chmodSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { HASH_SECTION, sourceHash } from "./source-hash.js";

const OUTPUT = "tree-sitter-nickel.wasm";
const { TREE_SITTER = "tree-sitter", CLANG = "clang-19", WASI_INCLUDE = "/usr/include/wasm32-wasi" } = process.env;

function run(command, args) {
  const { error, status } = spawnSync(command, args, { stdio: "inherit" });
  if (error) console.error(`Cannot run ${command} (${error.code}). See grammar/README.md for the tools to install.`);
  if (status !== 0) process.exit(1);
}

/** A WebAssembly custom section. Name and content together must stay under 127 bytes, for one-byte lengths. */
function customSection(name, content) {
  return Buffer.from([0, 1 + name.length + content.length, name.length, ...Buffer.from(name + content)]);
}

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
run(TREE_SITTER, ["generate"]);
run(CLANG, [
  ...["--target=wasm32-wasi", "-isystem", WASI_INCLUDE, "-I", "src"],
  ...["-DNDEBUG", "-O2", "-mbulk-memory", "-fPIC", "-fvisibility=hidden", "-shared", "-nostdlib"],
  "-Wl,--export=tree_sitter_nickel,--allow-undefined,--no-entry,--strip-debug",
  ...["src/parser.c", "src/scanner.c", "src/flat-parser.c", "-o", OUTPUT],
]);
appendFileSync(OUTPUT, customSection(HASH_SECTION, sourceHash()));
chmodSync(OUTPUT, 0o644);
