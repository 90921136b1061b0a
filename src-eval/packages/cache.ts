// The folder of fetched packages, which is shared with Nickel, and the one place that decides whether to fetch.
import { host } from "../../src-common/host.js";
import { join, resolve } from "../../src-common/paths.js";
import { printable } from "../../src-common/printable.js";
import { causeOf, errorCode } from "../../src-common/system-errors.js";
import type { ErrorDetails } from "../runtime/errors.js";
import { NotOnDiskError, PackageError } from "./errors.js";
import type { PackageOptions } from "./options.js";
import { type GitRef, gitText, type IndexId } from "./origins.js";
import type { PackageStore } from "./store.js";

const GITHUB = "https://github.com";
const INDEX_URL = `${GITHUB}/nickel-lang/nickel-mine`;

export function packageStore(): PackageStore {
  const store = host().load("packageStore")?.store;
  if (store === undefined) throw new PackageError("only path dependencies work here, since there is no package cache");
  return store;
}

export class Cache {
  /** `project` is the folder of the manifest. */
  constructor(
    private readonly options: PackageOptions,
    private readonly project: string,
  ) {}

  get mayFetch(): boolean {
    return this.options.update !== undefined && !this.isOffline;
  }

  get isOffline(): boolean {
    return this.options.update?.offline === true;
  }

  get indexFolder(): string {
    return join(this.root, "index");
  }

  private get root(): string {
    return resolve(this.options.cacheFolder ?? packageStore().defaultCacheFolder());
  }

  /** The files of a git dependency: those of `tree`, or else those that `ref` names now. */
  gitPackage(url: string, ref: GitRef, tree: string | undefined, at: ErrorDetails): { id: string; folder: string } {
    const into = join(this.root, "git-packages");
    const id = this.treeIn(into, { url, ref, tree }, gitText(url, ref), at);
    return { id, folder: join(into, id) };
  }

  indexPackage({ org, name }: IndexId, tree: string, title: string): string {
    const into = join(this.root, "index-packages", "contents");
    return join(into, this.treeIn(into, { url: `${GITHUB}/${org}/${name}`, ref: "Head", tree }, title, {}));
  }

  refreshIndex(): void {
    const request = { url: INDEX_URL, cache: this.root, into: this.indexFolder };
    this.fetch(`the package index from ${INDEX_URL}`, {}, (store) => store.fetchNewest(request));
  }

  notOnDisk(title: string, at: ErrorDetails): NotOnDiskError {
    const advice = this.isOffline
      ? "would have to be fetched, and --offline forbids that"
      : `has not been fetched. In ${this.project}, run \`ncl-eval package fetch\`, ` +
        "or `ncl-eval package lock` to update every dependency too";
    return new NotOnDiskError(`${title} ${advice}`, at);
  }

  private treeIn(
    into: string,
    source: { url: string; ref: GitRef; tree: string | undefined },
    title: string,
    at: ErrorDetails,
  ): string {
    if (source.tree !== undefined && host().files.stat(join(into, source.tree))?.kind === "folder") return source.tree;
    return this.fetch(title, at, (store) => store.fetchTree({ ...source, cache: this.root, into }));
  }

  private fetch<Result>(title: string, at: ErrorDetails, work: (store: PackageStore) => Result): Result {
    if (!this.mayFetch) throw this.notOnDisk(title, at);
    const store = packageStore();
    if (this.options.update?.announces) host().log(printable(`Fetching ${title}`));
    try {
      return work(store);
    } catch (error) {
      const cause = errorCode(error) ? `cannot write to ${this.root}: ${causeOf(error)}` : causeOf(error);
      throw new PackageError(`cannot fetch ${title}: ${cause}`, at);
    }
  }
}
