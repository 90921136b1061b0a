// The host for a web page or a web worker. Its paths are those of POSIX, and its working folder is "/".
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An ambient module cannot be imported by file.
/// <reference path="./built-in-queries.d.ts" />
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import builtInQueries from "ncl-fmt:queries";
import * as pathe from "pathe";
import type { Files, Host, LateModules, Paths } from "../../../src-common/host.js";
import { memoryFiles } from "../../../src-common/memory-files.js";
import { toUtf8 } from "../../../src-common/utf8.js";
import { NICKEL_GRAMMAR, TREE_SITTER_RUNTIME } from "../../core/format/assets.js";
import * as late from "../late.js";

export interface BrowserHostOptions {
  /** The user's files. By default there are none. */
  files?: Files;
  /** web-tree-sitter.wasm and tree-sitter-nickel.wasm. Evaluation needs neither. */
  wasm?: { runtime: Uint8Array; grammar: Uint8Array };
}

const PACKAGE_FOLDER = "/ncl-fmt";
const HASHES = { md5, sha1, sha256, sha512 };
/** A page is not told how much it may use. Browsers end a tab at about twice this. */
const ASSUMED_HEAP_BYTES = 2 * 2 ** 30;

const paths: Paths = {
  ...pathe,
  delimiter: ":",
  resolve: (...parts) => pathe.resolve("/", ...parts),
  relative: (from, to) => pathe.relative(paths.resolve(from), paths.resolve(to)),
};

export function browserHost({ files, wasm }: BrowserHostOptions = {}): Host {
  const contents = {
    ...builtInQueries,
    ...(wasm && { [TREE_SITTER_RUNTIME]: wasm.runtime, [NICKEL_GRAMMAR]: wasm.grammar }),
  };
  const shipped = Object.entries(contents).map(([name, content]) => [`${PACKAGE_FOLDER}/${name}`, content]);
  return {
    files: files ?? memoryFiles({}, paths),
    paths,
    shipped: { folder: PACKAGE_FOLDER, files: memoryFiles(Object.fromEntries(shipped), paths) },
    load: (name) => (late as LateModules)[name],
    // Only Chromium says what is in use, and not in a worker. Elsewhere a budget stops single large allocations only.
    memory: () => ({
      used: (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? 0,
      limit: ASSUMED_HEAP_BYTES,
    }),
    hash: (algorithm, text) => bytesToHex(HASHES[algorithm](toUtf8(text))),
    environmentVariable: () => undefined,
    log: (message) => console.warn(message),
  };
}
