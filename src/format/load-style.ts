// Reads the grammar and the queries that some settings name.
import { BUILT_IN_STYLES, NICKEL_GRAMMAR, OPT_OUT_QUERY, treeSitterRuntime } from "./assets.js";
import {
  compileStyle,
  disposeStyle,
  type Grammar,
  type Layer,
  loadGrammar,
  ruleNames,
  type Style,
} from "../engine/index.js";
import { asConfigFault, ConfigError } from "../errors/index.js";
import { readBytes, readTextFile } from "../files/read.js";
import type { Settings } from "./settings.js";
import { didYouMean } from "../../src-common/suggest.js";

/** WebAssembly cannot unload a grammar, so each is loaded once, and again only if its file has changed. */
const grammars = new Map<string, { bytes: Buffer; grammar: Promise<Grammar> }>();

/** The grammar and the queries, in their order, that these settings rest on. */
export function sourceFilesOf(settings: Settings): string[] {
  const { builtIn, own } = queryFilesOf(settings);
  return [settings.grammar ?? NICKEL_GRAMMAR, ...builtIn, ...own];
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

export async function loadStyle(settings: Settings): Promise<Style> {
  const { builtIn, own } = queryFilesOf(settings);
  const layers = [...builtIn.map((file) => readLayer(file, true)), ...own.map((file) => readLayer(file, false))];
  const grammar = await grammarIn(settings.grammar ?? NICKEL_GRAMMAR);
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
  throw new ConfigError(`there is no rule named "${unknown}" to disable.${didYouMean(unknown, new Set(known))}`);
}

function readLayer(file: string, isBuiltIn: boolean): Layer {
  return { file, text: asConfigFault(() => readTextFile(file)), isBuiltIn };
}

function grammarIn(file: string): Promise<Grammar> {
  const bytes = asConfigFault(() => readBytes(file));
  const known = grammars.get(file);
  if (known?.bytes.equals(bytes)) return known.grammar;
  const grammar = loadGrammar(bytes, () => readBytes(treeSitterRuntime())).catch((error: Error) => {
    const cause = error.message && `: ${error.message}`;
    throw new ConfigError(`cannot load this file as a tree-sitter grammar${cause}`, { file });
  });
  grammars.set(file, { bytes, grammar });
  return grammar;
}
