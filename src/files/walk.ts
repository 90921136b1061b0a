import { type Dirent, readdirSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { host } from "../../src-common/host.js";
import {
  type GitRules,
  inheritedBy,
  isGitIgnored,
  rulesOnTheWayTo,
  rulesOfNamedFolder,
  withRulesOf,
} from "./gitignore.js";

export interface Visitor {
  skips(folder: string): boolean;
  visit(path: string, isLink: boolean): void;
  unreadableFolder(path: string, error: unknown): void;
}

const SKIPPED_FOLDERS = new Set([".git", "node_modules"]);

/** Emacs marks a file that is being edited with a dangling link beside it. */
const EDITOR_LOCK_PREFIX = ".#";

/** Visits the files below `root` in order of name. Links are visited as files, so a link to a folder is not entered. */
export function walk(root: string, visitor: Visitor): void {
  // Paths are joined as text: normalising "link/.." would name another folder.
  const prefix = root.endsWith(sep) || root.endsWith("/") ? root : root + sep;
  walkFolder(prefix === `.${sep}` || prefix === "./" ? "" : prefix, undefined, visitor);
}

/** A link must not lead a walk to generated or installed files, unless the user has sent the walk among those. */
function isWorthFollowing(link: string): boolean {
  const [name, { realPath }] = [basename(link), host().files];
  if (name.startsWith(EDITOR_LOCK_PREFIX)) return false;
  return !isOutOfReach(realPath(link)) || isOutOfReach(join(realPath(dirname(link)), name));
}

/** Whether a walk from the top of its repository would skip a file. */
function isOutOfReach(file: string): boolean {
  const { rules, names, isIgnored } = rulesOnTheWayTo(dirname(file));
  return isIgnored || names.some((name) => SKIPPED_FOLDERS.has(name)) || isGitIgnored(rules, basename(file), false);
}

/** `inherited` is absent for the folder that the walk starts in. */
function walkFolder(prefix: string, inherited: GitRules | undefined, visitor: Visitor): void {
  const folder = prefix || ".";
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    return visitor.unreadableFolder(folder, error);
  }
  const holds = (name: string): boolean => entries.some((entry) => entry.name === name);
  const rules = inherited ? withRulesOf(folder, inherited, holds) : rulesOfNamedFolder(folder);
  for (const entry of entries) {
    const { name } = entry;
    if (entry.isDirectory()) {
      if (SKIPPED_FOLDERS.has(name) || isGitIgnored(rules, name, true) || visitor.skips(prefix + name)) continue;
      walkFolder(prefix + name + sep, inheritedBy(name, rules), visitor);
    } else if (!isGitIgnored(rules, name, false) && (!entry.isSymbolicLink() || isWorthFollowing(prefix + name))) {
      visitor.visit(prefix + name, entry.isSymbolicLink());
    }
  }
}
