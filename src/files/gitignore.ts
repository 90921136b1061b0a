import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readBytes } from "./read.js";

interface RuleFile {
  patterns: Ignore;
  /** The way from the rule file's folder to the current one: empty, or ending in a slash. */
  prefix: string;
}

/** The ignore files in force in one folder, innermost first. */
export type GitRules = readonly RuleFile[];

/** Git's default on the file systems that these platforms usually have. */
const IGNORE_CASE = process.platform === "win32" || process.platform === "darwin";

export function isGitIgnored(rules: GitRules, name: string, isFolder: boolean): boolean {
  for (const { patterns, prefix } of rules) {
    const { ignored, unignored } = patterns.test(prefix + name + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that a subfolder inherits. A file that ignores the subfolder has been overruled, and has no more say. */
export function inheritedBy(name: string, rules: GitRules): GitRules {
  return rules
    .map(({ patterns, prefix }) => ({ patterns, prefix: `${prefix}${name}/` }))
    .filter(({ patterns, prefix }) => !patterns.ignores(prefix));
}

/** Adds a folder's own rules. A repository inside another starts afresh. */
export function withRulesOf(folder: string, inherited: GitRules, contains: (name: string) => boolean): GitRules {
  const outer = contains(".git") ? readRules(join(folder, ".git", "info", "exclude")) : inherited;
  return contains(".gitignore") ? [...readRules(join(folder, ".gitignore")), ...outer] : outer;
}

/** The rules that `folder` inherits from its repository or, outside one, from the working folder down. */
export function rulesAbove(folder: string): GitRules {
  const start = resolve(folder);
  let current = repositoryOf(start) ?? process.cwd();
  if (!start.startsWith(join(current, sep))) return [];
  let rules: GitRules = [];
  for (const name of relative(current, start).split(sep).filter(Boolean)) {
    const parent = current;
    rules = inheritedBy(name, withRulesOf(parent, rules, (entry) => existsSync(join(parent, entry))));
    current = join(parent, name);
  }
  return rules;
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

function readRules(path: string): GitRules {
  try {
    const text = readBytes(path).toString("utf8");
    return [{ patterns: ignore({ ignorecase: IGNORE_CASE, allowRelativePaths: true }).add(text), prefix: "" }];
  } catch {
    // Git too goes on without an ignore file that it cannot read.
    return [];
  }
}
