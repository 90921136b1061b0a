// Reads the grammar and the queries that some settings name.
import { host } from "../../../src-common/host.js";
import {
  BUILT_IN_STYLES,
  NICKEL_GRAMMAR,
  OPT_OUT_QUERY,
  readyMadeRules,
  shippedPath,
  TREE_SITTER_RUNTIME,
} from "./assets.js";
import {
  compileStyle,
  describeRule,
  disposeStyle,
  type Grammar,
  type Layer,
  loadGrammar,
  type RuleInfo,
  rulesIn,
  type Style,
} from "../engine/index.js";
import { asConfigFault, ConfigError, RuleNameError } from "../errors/index.js";
import { isSameBytes, readFile, readText } from "../text/read.js";
import type { Settings } from "./settings.js";
import { didYouMean } from "../../../src-common/suggest.js";

/** WebAssembly cannot unload a grammar, so each is loaded once, and again only if its file has changed. */
const grammars = new Map<string, { bytes: Uint8Array; grammar: Promise<Grammar> }>();

interface QueryFile {
  name: string;
  isBuiltIn: boolean;
}

/** The grammar and the queries, in their order, that these settings rest on. */
export function sourceFilesOf(settings: Settings): string[] {
  const queries = queryFilesOf(settings).map(({ name, isBuiltIn }) => (isBuiltIn ? shippedPath(name) : name));
  return [settings.grammar ?? shippedPath(NICKEL_GRAMMAR), ...queries];
}

/** Ready-made rules come after the style, so that a team's own queries can replace them. */
function queryFilesOf(settings: Settings): QueryFile[] {
  const { style, queries, grammar } = settings;
  const shipped = (name: string): QueryFile => ({ name, isBuiltIn: true });
  const own = (name: string): QueryFile => ({ name, isBuiltIn: false });
  const layers = BUILT_IN_STYLES.get(style);
  if (grammar === undefined) {
    const styleFiles = layers?.map(shipped) ?? [own(style)];
    return [shipped(OPT_OUT_QUERY), ...styleFiles, ...enabledFiles(settings).map(shipped), ...queries.map(own)];
  }
  if (layers) throw new ConfigError(`the ${style} style is for Nickel; another language needs the path of a query`);
  return [style, ...queries].map(own);
}

/** In the order of their names, so that the order in which they were enabled makes no difference. */
function enabledFiles({ enable }: Settings): string[] {
  if (enable.length === 0) return [];
  const available = readyMadeRules();
  const unknown = enable.find((name) => !available.has(name));
  if (unknown === undefined) return [...available].flatMap(([name, file]) => (enable.includes(name) ? [file] : []));
  const hint = didYouMean(unknown, available.keys()) || " --list-rules shows them.";
  throw new RuleNameError(`there is no ready-made rule named "${unknown}" to enable.${hint}`, "enable", unknown);
}

/** Reads all of the user's files before it first waits, so that it can be called inside `withFiles`. */
export async function loadStyle(settings: Settings): Promise<Style> {
  const layers = queryFilesOf(settings).map(({ name, isBuiltIn }) => readLayer(name, isBuiltIn));
  const grammar = await grammarIn(settings.grammar);
  const { disable: disabled, lineWidth, reflow: reflows } = settings;
  const hasWidth = lineWidth !== undefined;
  const builtInQueries = settings.grammar === undefined ? builtInLayers : undefined;
  const style = await compileStyle(grammar, layers, { disabled, hasWidth, reflows, builtInQueries });
  requireKnownRules(settings, style);
  return style;
}

function builtInLayers(): Layer[] {
  return [...new Set([...BUILT_IN_STYLES.values()].flat())].map((file) => readLayer(file, true));
}

/** The style's rules in their order, then those that are disabled, then those that can be enabled. */
export function describeRules(settings: Settings, style: Style): RuleInfo[] {
  const declared = [...style.rules, ...style.disabledRules].map((rule) => rule.name);
  const readyMade = settings.grammar === undefined ? [...readyMadeRules()] : [];
  const available = readyMade.flatMap(([name, file]) =>
    declared.includes(name) ? [] : rulesIn(style.grammar, readLayer(file, true)),
  );
  return [
    ...style.rules.map((rule) => describeRule(rule, "on")),
    ...style.disabledRules.map((rule) => describeRule(rule, "disabled")),
    ...available.map((rule) => describeRule(rule, "available")),
  ];
}

/** Every shipped rule counts, so that one `disable` can serve folders with different settings. */
function requireKnownRules(settings: Settings, style: Style): void {
  const names = settings.disable;
  const known = [...style.rules, ...style.disabledRules].flatMap((rule) => rule.name ?? []);
  if (settings.grammar === undefined && names.some((name) => !known.includes(name))) {
    known.push(...builtInLayers().flatMap((layer) => rulesIn(style.grammar, layer).flatMap((rule) => rule.name ?? [])));
    known.push(...readyMadeRules().keys());
  }
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  disposeStyle(style);
  const message = `there is no rule named "${unknown}" to disable.${didYouMean(unknown, new Set(known))}`;
  throw new RuleNameError(message, "disable", unknown);
}

function readLayer(name: string, isBuiltIn: boolean): Layer {
  const file = isBuiltIn ? shippedPath(name) : name;
  return {
    file,
    text: asConfigFault(() => readText(file, isBuiltIn ? host().shipped.files : host().files)),
    isBuiltIn,
  };
}

/** Nickel's, unless the path of another is given. */
function grammarIn(ownFile: string | undefined): Promise<Grammar> {
  const { files, shipped } = host();
  const file = ownFile ?? shippedPath(NICKEL_GRAMMAR);
  const bytes = asConfigFault(() => readFile(file, ownFile === undefined ? shipped.files : files));
  const known = grammars.get(file);
  if (known && isSameBytes(known.bytes, bytes)) return known.grammar;
  const runtime = (): Uint8Array => readFile(shippedPath(TREE_SITTER_RUNTIME), shipped.files);
  const grammar = loadGrammar(bytes, runtime).catch((error: Error) => {
    const cause = error.message && `: ${error.message}`;
    throw new ConfigError(`cannot load this file as a tree-sitter grammar${cause}`, { file });
  });
  grammars.set(file, { bytes, grammar });
  return grammar;
}
