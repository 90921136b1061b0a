/** Plain data. With none of it, packages come from what is on disk: nothing is fetched, and nothing is written. */
export interface PackageOptions {
  /** In place of looking for `Nickel-pkg.ncl`. */
  manifestPath?: string | undefined;
  /** The folder where the search for a manifest starts, before it starts from the program's own file. */
  searchFrom?: string | undefined;
  cacheFolder?: string | undefined;
  /** Lets packages be fetched, and the lock be written. */
  update?: UpdateOptions | undefined;
}

export interface UpdateOptions {
  /** Fail if the lock would change. */
  locked?: boolean | undefined;
  /** Fail if anything would be fetched. */
  offline?: boolean | undefined;
  /** Tell the user what is being fetched. */
  announces?: boolean | undefined;
}
