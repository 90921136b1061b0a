// The cache is a set of digests, each of a content that is known to be formatted together with everything that
// decides its formatting. Damage or a lost race can only drop a digest, and that costs time, never correctness.
import { createHash } from "node:crypto";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { shippedPath } from "../core/format/assets.js";
import { readFile } from "../core/text/read.js";
import { readBytes } from "./read.js";
import { removeTemporary, trackTemporary, uniqueName } from "./temporary.js";

/** The digests that a run did not use are dropped beyond this many, oldest first. About 9 MB. */
const MAX_DIGESTS = 200_000;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest("base64url");
}

/** Covers the settings, the files that they refer to, and the version of ncl-fmt down to its build. */
export function fingerprintOf(settings: unknown, sourceFiles: readonly string[]): string {
  const build = readFile(shippedPath("dist/build-id"));
  return digestOf(build, JSON.stringify(settings), ...sourceFiles.map((file) => readFile(file)));
}

function defaultFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return join(XDG_CACHE_HOME, "ncl-fmt");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "ncl-fmt");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "ncl-fmt");
}

export class Cache {
  readonly #file: string;
  readonly #stored: Set<string>;
  readonly #used = new Set<string>();

  constructor(folder: string = defaultFolder()) {
    // One file for each working folder keeps the files small, and projects out of each other's way.
    this.#file = join(folder, `${digestOf(process.cwd()).slice(0, 16)}.digests`);
    this.#stored = this.#load();
  }

  get isEmpty(): boolean {
    return this.#stored.size === 0;
  }

  has(digest: string): boolean {
    return this.#stored.has(digest);
  }

  add(digest: string): void {
    this.#used.add(digest);
  }

  /** Throws if the cache cannot be written. */
  save(): void {
    if ([...this.#used].every((digest) => this.#stored.has(digest))) return;
    // Loading again keeps what another run has stored meanwhile.
    const digests = [...new Set([...this.#used, ...this.#load()])].slice(0, Math.max(MAX_DIGESTS, this.#used.size));
    const temporary = `${this.#file}.${uniqueName()}.tmp`;
    mkdirSync(dirname(this.#file), { recursive: true });
    trackTemporary(temporary);
    try {
      writeFileSync(temporary, digests.join("\n"), { flag: "wx" });
      renameSync(temporary, this.#file);
    } finally {
      removeTemporary(temporary);
    }
  }

  #load(): Set<string> {
    try {
      return new Set(
        readBytes(this.#file)
          .toString("latin1")
          .match(/^[\w-]{43}$/gm),
      );
    } catch {
      return new Set();
    }
  }
}
