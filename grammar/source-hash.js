import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const SOURCES = ["grammar.js", "src/scanner.c", "src/flat-parser.c", "tree-sitter.json", "build.js"];

/** The custom section of the .wasm that records which sources it was built from. */
export const HASH_SECTION = "source-hash";

/** The SHA-256 of everything that the .wasm is built from, in hexadecimal. */
export function sourceHash() {
  const hash = createHash("sha256");
  for (const source of SOURCES) hash.update(readFileSync(new URL(source, import.meta.url)));
  return hash.digest("hex");
}
