// Which query files make up a style, and in which order they are layered.
import { host } from "../../../src-common/host.js";
import { join } from "../../../src-common/paths.js";
import { didYouMean } from "../../../src-common/suggest.js";
import { ConfigError, RuleNameError } from "../errors/index.js";
import type { Settings } from "./settings.js";

/** A query or a grammar. */
export interface SourceFile {
  /** A path in the package if the file is built in, and otherwise an absolute path. */
  name: string;
  isBuiltIn: boolean;
}

export const builtInFile = (name: string): SourceFile => ({ name, isBuiltIn: true });
export const ownFile = (name: string): SourceFile => ({ name, isBuiltIn: false });

/** The queries of one language. */
export interface QueryFiles {
  /** The layers that the settings ask for. A later one can replace the rules of an earlier one. */
  layers(): SourceFile[];
  /** The layers of all built-in styles and editions, in use or not. */
  builtInLayers(): SourceFile[];
  /** The file of each rule that can be enabled, by the rule's name. */
  readyMadeRules(): Map<string, string>;
  /** The names of the built-in styles. Only a language that has some has editions. */
  builtInStyles: readonly string[];
  /** The query that says what the language's nodes are called in a suggested rule. */
  nouns?: SourceFile;
}

/** The layers of each built-in style, in the first edition. */
export const BUILT_IN_STYLES: ReadonlyMap<string, readonly string[]> = new Map([
  ["standard", ["queries/standard.scm"]],
  ["compact", ["queries/standard.scm", "queries/compact.scm"]],
  ["lenient", ["queries/standard.scm", "queries/compact.scm", "queries/lenient.scm"]],
]);

/** Applies under every style for Nickel, a team's own too. */
export const OPT_OUT_QUERY = "queries/opt-out.scm";

const NOUNS_QUERY = "queries/nouns.scm";
const READY_MADE_FOLDER = "queries/rules";
const EDITIONS_FOLDER = "queries/editions";

const namesIn = (folder: string): string[] => host().shipped.files.list(join(host().shipped.folder, folder));

/** The file of each rule that can be enabled for Nickel, by the rule's name. */
export function readyMadeRules(): Map<string, string> {
  const queries = namesIn(READY_MADE_FOLDER).filter((name) => name.endsWith(".scm"));
  return new Map(queries.sort().map((name) => [name.slice(0, -".scm".length), `${READY_MADE_FOLDER}/${name}`]));
}

/**
 * A shipped query, followed by the layers that editions up to `edition` put over it. Those have the same path under the
 * edition's folder: queries/editions/2/rules/align-fields.scm goes over queries/rules/align-fields.scm.
 */
export function withEditions(file: string, edition = Infinity): string[] {
  const { folder, files } = host().shipped;
  const editions = namesIn(EDITIONS_FOLDER)
    .map(Number)
    .filter((number) => number <= edition)
    .sort((a, b) => a - b);
  const layers = editions.map((number) => file.replace("queries", `${EDITIONS_FOLDER}/${number}`));
  return [file, ...layers.filter((layer) => files.stat(join(folder, layer)) !== undefined)];
}

export function nickelQueries({ style, edition, enable, disable, queries }: Settings): QueryFiles {
  const inEdition = (file: string): SourceFile[] => withEditions(file, edition).map(builtInFile);
  return {
    // Ready-made rules come after the style, so that a team's own queries can replace them.
    layers: () => [
      builtInFile(OPT_OUT_QUERY),
      ...(BUILT_IN_STYLES.get(style)?.flatMap(inEdition) ?? [ownFile(style)]),
      // An edition's layer can hold rules of other names, which must go when the ready-made rule is disabled.
      ...enabledRules(enable).flatMap(([name, file]) => (disable.includes(name) ? builtInFile(file) : inEdition(file))),
      ...queries.map(ownFile),
    ],
    builtInLayers: () => builtInLayers().map(builtInFile),
    readyMadeRules,
    builtInStyles: [...BUILT_IN_STYLES.keys()],
    nouns: builtInFile(NOUNS_QUERY),
  };
}

/** The queries of all built-in styles, and every layer of every edition. */
export function builtInLayers(): string[] {
  const styles = [...new Set([...BUILT_IN_STYLES.values()].flat())];
  const overRules = [...readyMadeRules().values()].flatMap((file) => withEditions(file).slice(1));
  return [...styles.flatMap((file) => withEditions(file)), ...overRules];
}

/** For a language that a configuration adds. Nothing is built in for it. */
export function configuredQueries({ style, queries, injections }: Settings): QueryFiles {
  if (BUILT_IN_STYLES.has(style)) {
    throw new ConfigError(`the ${style} style is for Nickel; another language needs the path of a query`);
  }
  const files = [style, ...(injections === undefined ? [] : [injections]), ...queries];
  return {
    layers: () => files.map(ownFile),
    builtInLayers: () => [],
    readyMadeRules: () => new Map(),
    builtInStyles: [],
  };
}

/** The name and the file of each, in the order of the names, so that the order in which they were enabled makes no difference. */
function enabledRules(enable: readonly string[]): [string, string][] {
  if (enable.length === 0) return [];
  const available = readyMadeRules();
  const unknown = enable.find((name) => !available.has(name));
  if (unknown === undefined) return [...available].filter(([name]) => enable.includes(name));
  const hint = didYouMean(unknown, available.keys()) || " --list-rules shows them.";
  throw new RuleNameError(`there is no ready-made rule named "${unknown}" to enable.${hint}`, "enable", unknown);
}
