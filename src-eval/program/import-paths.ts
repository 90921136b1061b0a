import { delimiter } from "node:path";

/** The given folders, then those of NICKEL_IMPORT_PATH. */
export function withEnvironmentPaths(importPaths: readonly string[]): string[] {
  return [...importPaths, ...(process.env.NICKEL_IMPORT_PATH?.split(delimiter).filter(Boolean) ?? [])];
}
