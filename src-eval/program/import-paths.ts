import { host } from "../../src-common/host.js";

/** The given folders, then those of NICKEL_IMPORT_PATH. */
export function withEnvironmentPaths(importPaths: readonly string[]): string[] {
  const fromEnvironment = host().environmentVariable("NICKEL_IMPORT_PATH") ?? "";
  return [...importPaths, ...fromEnvironment.split(host().paths.delimiter).filter(Boolean)];
}
