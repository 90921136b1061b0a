// Which entries of a folder git ignores. See gitignore(5).
import { lstatSync, realpathSync } from "node:fs";
import { join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { isInside } from "./paths.js";
import { ignoresCase, readGitFile, type Repository, repositoryAround, repositoryAt } from "./repository.js";

interface RuleFile {
  lines: readonly string[];
  patterns: Ignore;
  /** The way from the rule file's folder to the current one: empty, or ending in a slash. */
  prefix: string;
}

/** What is in force in one folder. */
export interface GitRules {
  /** Innermost first. */
  files: readonly RuleFile[];
  ignoreCase: boolean;
}

const OUTSIDE_REPOSITORIES: GitRules = {
  files: [],
  ignoreCase: process.platform === "win32" || process.platform === "darwin",
};

/** Git matches bytes, so `?` is not "é". Patterns and names are both held with one character for each byte. */
function asBytes(name: string): string {
  return /[\u0080-\uffff]/.test(name) ? Buffer.from(name).toString("latin1") : name;
}

export function isGitIgnored({ files }: GitRules, name: string, isFolder: boolean): boolean {
  const entry = asBytes(name) + (isFolder ? "/" : "");
  for (const { patterns, prefix } of files) {
    const { ignored, unignored } = patterns.test(prefix + entry);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * `ignore` holds that all is ignored in a folder that its patterns match. But the walk has entered the folders of
 * `prefix`, because another file or the user overruled that. So a last pattern for each depth takes them back.
 */
function compile(lines: readonly string[], prefix: string, ignoreCase: boolean): RuleFile {
  const entered = Array.from(prefix.matchAll(/\//g), (_, depth) => `!/${"*/".repeat(depth + 1)}`);
  return { lines, prefix, patterns: ignore({ ignoreCase, allowRelativePaths: true }).add([...lines, ...entered]) };
}

/** The rules that a subfolder inherits. */
export function inheritedBy(name: string, { files, ignoreCase }: GitRules): GitRules {
  const moved = files.map((file) => {
    const prefix = `${file.prefix}${asBytes(name)}/`;
    return file.patterns.ignores(prefix) ? compile(file.lines, prefix, ignoreCase) : { ...file, prefix };
  });
  return { files: moved, ignoreCase };
}

function withFile(path: string, { files, ignoreCase }: GitRules): GitRules {
  const lines = readGitFile(path, "latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .split("\n");
  return { files: [compile(lines, "", ignoreCase), ...files], ignoreCase };
}

function rulesOfRepository(repository: Repository): GitRules {
  return withFile(join(repository.commonFolder, "info", "exclude"), { files: [], ignoreCase: ignoresCase(repository) });
}

/** Git does not follow a .gitignore that is a link. */
function isPlainFile(path: string): boolean {
  try {
    return lstatSync(path).isFile();
  } catch {
    return false;
  }
}

/** Adds a folder's own rules. A repository inside another starts afresh. `mayHold` saves looking for what is absent. */
export function withRulesOf(
  folder: string,
  inherited: GitRules,
  mayHold: (name: string) => boolean = () => true,
): GitRules {
  const repository = mayHold(".git") ? repositoryAt(folder) : undefined;
  const outer = repository ? rulesOfRepository(repository) : inherited;
  const ownFile = mayHold(".gitignore") ? join(folder, ".gitignore") : undefined;
  return ownFile !== undefined && isPlainFile(ownFile) ? withFile(ownFile, outer) : outer;
}

interface Way {
  /** Those in force at its end. */
  rules: GitRules;
  /** The folders that it enters. */
  names: string[];
  /** Whether git ignores one of them. */
  isIgnored: boolean;
  isTop: boolean;
}

/** Goes down to a folder without links in its path, from its repository's top or, outside one, the working folder. */
export function rulesOnTheWayTo(folder: string): Way {
  const top = repositoryAround(folder)?.top ?? realpathSync.native(".");
  let current = isInside(top, folder) ? top : folder;
  const names = relative(current, folder).split(sep).filter(Boolean);
  let rules = withRulesOf(current, OUTSIDE_REPOSITORIES);
  let isIgnored = false;
  for (const name of names) {
    isIgnored ||= isGitIgnored(rules, name, true);
    current = join(current, name);
    rules = withRulesOf(current, inheritedBy(name, rules));
  }
  return { rules, names, isIgnored, isTop: folder === top };
}

export function rulesOfNamedFolder(path: string): GitRules {
  const { rules, isIgnored, isTop } = rulesOnTheWayTo(realpathSync.native(path));
  return isTop ? rules : withoutCatchAlls(rules, isIgnored);
}

/** Naming a folder overrides the patterns that ignore all that is in it, such as `build/*`. */
function withoutCatchAlls({ files, ignoreCase }: GitRules, folderIsIgnored: boolean): GitRules {
  function isCatchAll(line: string, prefix: string): boolean {
    if (!/^(?!!)(.*\/)?\*+ *\r?$/.test(line)) return false;
    // A `*` further up that has let this folder through starts a list of what is allowed: it is not about the folder.
    if (/^[*/]+\s*$/.test(line) && prefix !== "" && !folderIsIgnored) return false;
    return compile([line], prefix, ignoreCase).patterns.ignores(`${prefix}any`);
  }
  const kept = files.map((file) => {
    const lines = file.lines.filter((line) => !isCatchAll(line, file.prefix));
    return lines.length === file.lines.length ? file : compile(lines, file.prefix, ignoreCase);
  });
  return { files: kept, ignoreCase };
}
