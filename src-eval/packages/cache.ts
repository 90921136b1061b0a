// The folder of fetched packages, which is shared with Nickel, and the one place that decides whether to fetch.
import { host } from "../../src-common/host.js";
import { join, resolve } from "../../src-common/paths.js";
import { printable, printableLines } from "../../src-common/printable.js";
import { causeOf, errorCode } from "../../src-common/system-errors.js";
import type { ErrorDetails } from "../runtime/errors.js";
import { catching, NotOnDiskError, PackageError } from "./errors.js";
import type { PackageOptions } from "./options.js";
import { type GitRef, gitText, type IndexId } from "./origins.js";
import type { PackageStore } from "./store.js";

const GITHUB = "https://github.com";
const INDEX_URL = `${GITHUB}/nickel-lang/nickel-mine`;
const INDEX = "index";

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

  /** The copy of the index that is on disk, or else the place for one. */
  get indexFolder(): string {
    return this.existing(INDEX) ?? join(this.root, INDEX);
  }

  /** The folders that are searched. Only the first is written to. */
  private get roots(): string[] {
    const { cacheFolder } = this.options;
    return (cacheFolder === undefined ? packageStore().defaultCacheFolders() : [cacheFolder]).map((root) =>
      resolve(root),
    );
  }

  private get root(): string {
    return this.roots[0];
  }

  /** The files of a git dependency: those of `tree`, or else those that `ref` names now. */
  gitPackage(url: string, ref: GitRef, tree: string | undefined, at: ErrorDetails): { id: string; folder: string } {
    return this.treeIn("git-packages", { url, ref, tree }, gitText(url, ref), at);
  }

  indexPackage({ org, name }: IndexId, tree: string, title: string): string {
    const source = { url: `${GITHUB}/${org}/${name}`, ref: "Head", tree } as const;
    return this.treeIn(join("index-packages", "contents"), source, title, {}).folder;
  }

  /** As in Nickel, a failure is only a warning if there is a copy to go on with. */
  refreshIndex(): void {
    const request = { url: INDEX_URL, cache: this.root, into: join(this.root, INDEX) };
    const title = `the package index from ${INDEX_URL}`;
    const failure = catching(PackageError, () => this.fetch(title, {}, (store) => store.fetchNewest(request)));
    if (!(failure instanceof PackageError)) return;
    const copy = this.existing(INDEX);
    if (copy === undefined) throw failure;
    this.announce(`warning: ${failure.message}`);
    this.announce(`Using the copy in ${copy}, which may be out of date`);
  }

  notOnDisk(title: string, at: ErrorDetails): NotOnDiskError {
    const advice = this.isOffline
      ? "would have to be fetched, and --offline forbids that"
      : `has not been fetched. In ${this.project}, run \`ncl-eval package fetch\`, ` +
        "or `ncl-eval package lock` to update every dependency too";
    return new NotOnDiskError(`${title} ${advice}`, at);
  }

  private existing(folder: string): string | undefined {
    return this.roots.map((root) => join(root, folder)).find((path) => host().files.stat(path)?.kind === "folder");
  }

  /** `section` is the folder of the cache that holds such trees, each under its hash. */
  private treeIn(
    section: string,
    source: { url: string; ref: GitRef; tree: string | undefined },
    title: string,
    at: ErrorDetails,
  ): { id: string; folder: string } {
    if (source.tree !== undefined) {
      const folder = this.existing(join(section, source.tree));
      if (folder !== undefined) return { id: source.tree, folder };
    }
    const into = join(this.root, section);
    const id = this.fetch(title, at, (store) => store.fetchTree({ ...source, cache: this.root, into }));
    return { id, folder: join(into, id) };
  }

  private announce(message: string): void {
    if (this.options.update?.announces) host().log(printableLines(message));
  }

  private fetch<Result>(title: string, at: ErrorDetails, work: (store: PackageStore) => Result): Result {
    if (!this.mayFetch) throw this.notOnDisk(title, at);
    const store = packageStore();
    this.announce(printable(`Fetching ${title}`));
    try {
      return work(store);
    } catch (error) {
      const cause = errorCode(error) ? `cannot write to ${this.root}: ${causeOf(error)}` : causeOf(error);
      throw new PackageError(`cannot fetch ${title}: ${cause}`, at);
    }
  }
}
