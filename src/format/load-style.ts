// Reads the grammar and the queries that some settings name.
import { host } from "../../src-common/host.js";
import { BUILT_IN_STYLES, NICKEL_GRAMMAR, OPT_OUT_QUERY, shippedPath, TREE_SITTER_RUNTIME } from "./assets.js";
import {
  compileStyle,
  disposeStyle,
  type Grammar,
  type Layer,
  loadGrammar,
  ruleNames,
  type Style,
} from "../engine/index.js";
import { asConfigFault, ConfigError, RuleNameError } from "../errors/index.js";
import { isSameBytes, readFile, readText } from "../text/read.js";
import type { Settings } from "./settings.js";
import { didYouMean } from "../../src-common/suggest.js";

/** WebAssembly cannot unload a grammar, so each is loaded once, and again only if its file has changed. */
const grammars = new Map<string, { bytes: Uint8Array; grammar: Promise<Grammar> }>();

/** The grammar and the queries, in their order, that these settings rest on. */
export function sourceFilesOf(settings: Settings): string[] {
  const { builtIn, own } = queryFilesOf(settings);
  return [settings.grammar ?? shippedPath(NICKEL_GRAMMAR), ...builtIn.map(shippedPath), ...own];
}

function queryFilesOf({ style, queries, grammar }: Settings): { builtIn: string[]; own: string[] } {
  const layers = BUILT_IN_STYLES.get(style);
  if (layers && grammar !== undefined) {
    throw new ConfigError(`the ${style} style is for Nickel; another language needs the path of a query`);
  }
  return {
    builtIn: grammar === undefined ? [OPT_OUT_QUERY, ...(layers ?? [])] : [],
    own: layers ? [...queries] : [style, ...queries],
  };
}

/** Reads all of the user's files before it first waits, so that it can be called inside `withFiles`. */
export async function loadStyle(settings: Settings): Promise<Style> {
  const { builtIn, own } = queryFilesOf(settings);
  const layers = [...builtIn.map((file) => readLayer(file, true)), ...own.map((file) => readLayer(file, false))];
  const grammar = await grammarIn(settings.grammar);
  const style = compileStyle(grammar, layers, settings.disable);
  requireKnownRules(settings, style);
  return style;
}

/** The rules of every built-in style count, so that one `disable` can serve folders in different styles. */
function requireKnownRules(settings: Settings, style: Style): void {
  const names = settings.disable;
  const known = [...style.declaredNames];
  if (settings.grammar === undefined && names.some((name) => !known.includes(name))) {
    const builtIn = new Set([...BUILT_IN_STYLES.values()].flat());
    for (const file of builtIn) known.push(...ruleNames(style.grammar, readLayer(file, true)));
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
