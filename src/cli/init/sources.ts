// The files that --init looks at, and those that it leaves out because a program wrote them.
import { ConfigResolver } from "../../core/config/index.js";
import { FormatError, unlessFormatError } from "../../core/errors/index.js";
import { isNickelFile } from "../../core/format/file-settings.js";
import { findFiles } from "../../files/find.js";
import { isInside } from "../../files/paths.js";
import { readTextFile } from "../../files/read.js";
import { portablePath } from "../printable.js";

export interface Source {
  path: string;
  text: string;
  lines: number;
}

export interface Found {
  /** Written by people. */
  sources: Source[];
  /** The paths of files that are marked as generated. */
  generated: string[];
  unreadable: string[];
}

const LINES_NEAR_TOP = 10;
/** The marks count only on a line that starts as a comment, since a generator's own source has them in a string. */
const GENERATED_MARK = /^\s*#.*(?:@generated\b|\bDO NOT EDIT\b|\bgenerated\b.*\bdo not (?:edit|modify)\b)/im;

function isGenerated(text: string): boolean {
  return GENERATED_MARK.test(text.split("\n", LINES_NEAR_TOP).join("\n"));
}

/** The Nickel files that a new configuration in `folder` will apply to. */
export async function findSources(paths: readonly string[], folder: string): Promise<Found> {
  const resolver = new ConfigResolver();
  const found: Found = { sources: [], generated: [], unreadable: [] };
  for (const { path, error, ignored } of await findFiles(paths, resolver)) {
    if (error && paths.includes(path)) throw new FormatError(error.message, { file: path });
    const { configFile, settings } = resolver.resolve(path);
    const hasItsOwn = configFile !== undefined && isInside(folder, configFile);
    if (ignored || hasItsOwn || !isNickelFile(settings)) continue;
    const text = error ? undefined : textOf(path);
    if (text === undefined) found.unreadable.push(path);
    else if (isGenerated(text)) found.generated.push(path);
    else found.sources.push(sourceOf(path, text));
  }
  return found;
}

function textOf(path: string): string | undefined {
  try {
    return readTextFile(path);
  } catch (error) {
    return unlessFormatError(error);
  }
}

/** Patterns for `ignore` that match the generated files. A folder stands for several, if it holds no other source. */
export function ignorePatterns({ generated, sources, unreadable }: Found, folder: string): string[] {
  const foldersOf = (path: string): string[] => {
    const steps = portablePath(path, folder).split("/");
    return steps.slice(1).map((_, depth) => `${steps.slice(0, depth + 1).join("/")}/`);
  };
  const mixed = new Set([...sources.map(({ path }) => path), ...unreadable].flatMap(foldersOf));
  const groups = new Map<string, string[]>();
  for (const path of generated) {
    const name = portablePath(path, folder);
    const group = foldersOf(path).find((above) => !mixed.has(above)) ?? name;
    if (!groups.get(group)?.push(name)) groups.set(group, [name]);
  }
  const names = [...groups].map(([group, members]) => (members.length > 1 ? group : members[0]));
  return names.map((name) => `/${name.replace(/[\\*?[\]{}]/g, "\\$&")}`);
}

export function sourceOf(path: string, text: string): Source {
  return { path, text, lines: text.split("\n").length - Number(text.endsWith("\n")) };
}

export function lineCount(sources: readonly Source[]): number {
  return sources.reduce((total, { lines }) => total + lines, 0);
}
