// Runs the `git` program on a scratch repository. A URL or a ref comes from a manifest, and is never more than data.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { causeOf, errorCode } from "../../../../src-common/system-errors.js";
import type { GitRef } from "../../../../src-eval/packages/origins.js";

const SCHEMES = ["https", "http", "ssh", "git+ssh", "ssh+git", "git", "file"];

/** In a git hook, these name the user's own repository. Those that hold settings or credentials stay. */
const REPOSITORY_VARIABLES =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|GRAFT_FILE|SHALLOW_FILE|NAMESPACE|QUARANTINE_PATH|PREFIX|ATTR_SOURCE)$/;

/** The files must be the same for every user, and nothing may run beside git or after it. */
const SETTINGS = [
  `core.hooksPath=${devNull}`,
  `core.attributesFile=${devNull}`,
  "core.autocrlf=false",
  "core.eol=lf",
  "core.fsmonitor=false",
  "core.sparseCheckout=false",
  "gc.auto=0",
  "maintenance.auto=false",
  "protocol.ext.allow=never",
];

class GitError extends Error {}

/** Git hands `name::address`, and a scheme that it does not know, to a program of that name. */
function checkUrl(url: string): void {
  const scheme = /^([^/]*?):\/\//.exec(url)?.[1];
  if (/^-|^[^/[]*::|\p{Cc}/u.test(url) || (scheme !== undefined && !SCHEMES.includes(scheme))) {
    throw new Error(`a URL must be a folder, be like user@host:path, or start with one of ${SCHEMES.join(", ")}`);
  }
}

export class ScratchRepository {
  private readonly environment = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name))),
    GIT_DEFAULT_HASH: "sha1",
    GIT_ATTR_NOSYSTEM: "1",
  };

  /** `folder` is an empty one. */
  constructor(
    private readonly folder: string,
    private readonly url: string,
  ) {
    checkUrl(url);
    this.git("init", "--quiet", "--bare", "--template=");
    // A repository's own attributes apply, as in Nickel, but must not start one of the user's filter programs.
    mkdirSync(join(folder, "repository", "info"), { recursive: true });
    writeFileSync(join(folder, "repository", "info", "attributes"), "* -filter\n");
  }

  /** Fetches what `ref` names now, and gives the hash of its tree. */
  fetchRef(ref: GitRef): string {
    if (typeof ref === "object" && "Commit" in ref) return this.fetchObject(ref.Commit, "Head");
    this.fetchLatest(this.nameOf(ref));
    return this.git("rev-parse", "--verify", "FETCH_HEAD^{tree}");
  }

  /**
   * Fetches a commit or a tree, and gives the hash of the tree. Git works out the hash of all that it receives, so
   * nothing else can pass for it. Not every server gives an object by its hash, so `hint` and history are tried too.
   */
  fetchObject(hash: string, hint: GitRef): string {
    const hintName = this.nameOf(hint);
    const attempts = [() => this.fetchLatest(hintName), () => this.fetchLatest(hash), () => this.fetchHistory()];
    let failure: GitError | undefined;
    for (const attempt of attempts) {
      failure = this.failureOf(attempt);
      if (!this.failureOf(() => this.git("rev-list", "--quiet", "--objects", `${hash}^{tree}`))) {
        return this.git("rev-parse", "--verify", `${hash}^{tree}`);
      }
    }
    throw failure ?? new Error(`nothing in the repository has the hash ${hash}; its history may have been rewritten`);
  }

  /** Gives the folder that now holds the tree's files. */
  checkOut(tree: string): string {
    const files = join(this.folder, "files");
    mkdirSync(files);
    this.git(`--work-tree=${files}`, "read-tree", "--reset", "-u", "--no-recurse-submodules", tree);
    return files;
  }

  private nameOf(ref: GitRef): string {
    if (ref === "Head") return "HEAD";
    if ("Commit" in ref) return ref.Commit;
    const name = "Branch" in ref ? `refs/heads/${ref.Branch}` : `refs/tags/${ref.Tag}`;
    if (name.includes("\0") || this.failureOf(() => this.git("check-ref-format", name))) {
      throw new Error("that is not a valid name for a branch or a tag");
    }
    return name;
  }

  private fetchLatest(name: string): void {
    this.fetch(["--depth=1"], [name]);
  }

  private fetchHistory(): void {
    const isShallow = this.git("rev-parse", "--is-shallow-repository") === "true";
    this.fetch(isShallow ? ["--unshallow"] : [], ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"]);
  }

  private fetch(options: string[], names: string[]): void {
    this.git("fetch", "--quiet", "--no-tags", "--no-recurse-submodules", ...options, "--", this.url, ...names);
  }

  private failureOf(work: () => unknown): GitError | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      if (error instanceof GitError) return error;
      throw error;
    }
  }

  private git(...args: string[]): string {
    const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
    const { error, status, signal, stdout, stderr } = spawnSync("git", [...settings, "--git-dir=repository", ...args], {
      cwd: this.folder,
      env: this.environment,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
    });
    if (errorCode(error) === "ENOENT") throw new Error("the `git` program is needed, and is not on the PATH");
    if (error) throw new Error(`git could not be run: ${causeOf(error)}`);
    if (signal) throw new Error(`git was stopped by ${signal}`);
    if (status !== 0) throw new GitError(`git says: ${stderr.trim().split("\n\n")[0] || `exit code ${status}`}`);
    return stdout.trim();
  }
}
