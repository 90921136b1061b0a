// Reads the grammar and the queries that some settings name.
import { BUILT_IN_STYLES, NICKEL_GRAMMAR, OPT_OUT_QUERY, treeSitterRuntime } from "./assets.js";
import { compileStyle, type Grammar, type Layer, loadGrammar, ruleNames, type Style } from "./engine/index.js";
import { ConfigError, FormatError } from "./errors.js";
import { readBytes, readTextFile } from "./files/read.js";
import type { Settings } from "./settings.js";
import { didYouMean } from "./suggest.js";

export interface LoadedStyle {
  style: Style;
  sourceFiles: string[];
}

/** WebAssembly cannot unload a grammar, so each is loaded once, and again only if its file has changed. */
const grammars = new Map<string, { bytes: Buffer; grammar: Promise<Grammar> }>();

export async function loadStyle(settings: Settings): Promise<LoadedStyle> {
  const isNickel = settings.grammar === undefined;
  const builtIn = BUILT_IN_STYLES.get(settings.style);
  if (builtIn && !isNickel) {
    throw new ConfigError(`the ${settings.style} style is for Nickel; another language needs the path of a query`);
  }
  const layers = [
    ...(isNickel ? [OPT_OUT_QUERY, ...(builtIn ?? [])] : []).map((file) => readLayer(file, true)),
    ...[...(builtIn ? [] : [settings.style]), ...settings.queries].map((file) => readLayer(file, false)),
  ];
  const grammarFile = settings.grammar ?? NICKEL_GRAMMAR;
  const grammar = await grammarIn(grammarFile);
  if (settings.disable.length > 0) requireKnownRules(settings.disable, grammar, layers, isNickel);
  const style = compileStyle(grammar, layers, settings.disable);
  return { style, sourceFiles: [grammarFile, ...layers.map((layer) => layer.file)] };
}

/** The rules of every built-in style count, so that one `disable` can serve folders in different styles. */
function requireKnownRules(names: readonly string[], grammar: Grammar, layers: Layer[], isNickel: boolean): void {
  const known = layers.flatMap((layer) => ruleNames(grammar, layer));
  if (isNickel && names.some((name) => !known.includes(name))) {
    const builtIn = new Set([...BUILT_IN_STYLES.values()].flat());
    for (const file of builtIn) known.push(...ruleNames(grammar, readLayer(file, true)));
  }
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new ConfigError(`there is no rule named "${unknown}" to disable.${didYouMean(unknown, new Set(known))}`);
}

function readLayer(file: string, isBuiltIn: boolean): Layer {
  return { file, text: asSetting(() => readTextFile(file)), isBuiltIn };
}

function grammarIn(file: string): Promise<Grammar> {
  const bytes = asSetting(() => readBytes(file));
  const known = grammars.get(file);
  if (known?.bytes.equals(bytes)) return known.grammar;
  const grammar = loadGrammar(bytes, () => readBytes(treeSitterRuntime())).catch((error: Error) => {
    const cause = error.message && `: ${error.message}`;
    throw new ConfigError(`cannot load this file as a tree-sitter grammar${cause}`, { file });
  });
  grammars.set(file, { bytes, grammar });
  return grammar;
}

/** A file that a setting names and that cannot be read is a fault of the settings. */
function asSetting<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormatError ? new ConfigError(error.message, error) : error;
  }
}
