// Versions of index packages, and what a requirement allows.
import { host } from "../../src-common/host.js";

export interface Version {
  major: number;
  minor: number;
  patch: number;
  /** Empty in a release. */
  pre: string;
}

export interface Requirement {
  /** Otherwise `version` is the lowest that will do. */
  isExact: boolean;
  version: Version;
}

export function versionText({ major, minor, patch, pre }: Version): string {
  return `${major}.${minor}.${patch}${pre && `-${pre}`}`;
}

export function requirementText({ isExact, version }: Requirement): string {
  return (isExact ? "=" : "") + versionText(version);
}

export function compareVersions(left: Version, right: Version): number {
  return host().load("semverCompare")(versionText(left), versionText(right));
}

/**
 * A group is the versions that can stand in for each other, and a program gets one version from each group that it
 * needs. It is not npm's `^`, under which 0.0.2 cannot stand in for 0.0.1.
 */
export function groupOf(version: Version): string {
  if (version.pre !== "") return versionText(version);
  return version.major > 0 ? `${version.major}` : `0.${version.minor}`;
}

export function satisfies(version: Version, requirement: Requirement): boolean {
  if (groupOf(version) !== groupOf(requirement.version)) return false;
  const order = compareVersions(version, requirement.version);
  return requirement.isExact ? order === 0 : order >= 0;
}
