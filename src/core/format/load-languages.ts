// Loads the language of a file, and those to which it can hand parts of its text.
import { widthOf } from "../../../src-common/text-width.js";
import { DEFAULT_WIDTH, disposeStyle, type EngineOptions, type Style } from "../engine/index.js";
import { languagesNamedIn } from "../engine/injections.js";
import { acceptingMissingTokens } from "../engine/syntax/grammar.js";
import { sharingTrees } from "../engine/sort/index.js";
import { withSorting } from "../sorting/index.js";
import type { Checked } from "./checked.js";
import { canonicalName, type Formatters, type LookUp } from "./embedded/languages.js";
import type { FileSettings } from "./file-settings.js";
import { type Language, languageOf } from "./language.js";
import { loadStyle, readLayer } from "./load-style.js";
import { ownFile } from "./query-files.js";
import type { Settings } from "./settings.js";

interface LoadedLanguage {
  language: Language;
  style: Style;
  options: EngineOptions;
  formatters: Formatters;
}

export interface LoadedLanguages extends Omit<LoadedLanguage, "formatters"> {
  checked: Checked;
  /** Frees the styles of all the languages. */
  dispose(): void;
}

/** Reads all of the user's files before it first waits, so that it can be called inside `withFiles`. */
export async function loadLanguages(settings: FileSettings): Promise<LoadedLanguages> {
  const byName = new Map<string, Formatters>();
  const lookUp: LookUp = (name) => byName.get(name) ?? byName.get(canonicalName(name));
  const injected = [...reachableFrom(settings)];
  const all = await Promise.all([load(settings, lookUp), ...injected.map(([, each]) => load(each, lookUp, true))]);
  const [{ formatters, ...own }, ...others] = all;
  injected.forEach(([name], index) => byName.set(name, others[index].formatters));
  return { ...own, checked: formatters.usual, dispose: () => all.forEach(({ style }) => disposeStyle(style)) };
}

/** The languages that the file's injections name, and those that theirs do. No other grammar is loaded. */
function reachableFrom(settings: FileSettings): Map<string, Settings> {
  const available = new Map(Object.entries(settings.injected ?? {}));
  const reached = new Map<string, Settings>();
  const visit = ({ injections }: Settings): void => {
    if (injections === undefined) return;
    const named = languagesNamedIn(readLayer(ownFile(injections)));
    for (const [name, inner] of available) {
      const isNamed = named === "any" || named.some((each) => each === name || canonicalName(each) === name);
      if (!isNamed || reached.has(name)) continue;
      reached.set(name, inner);
      visit(inner);
    }
  };
  visit(settings);
  return reached;
}

async function load(settings: Settings, lookUp: LookUp, isInjected = false): Promise<LoadedLanguage> {
  const language = languageOf(settings);
  const loaded = sharingTrees(await loadStyle(settings, language, isInjected));
  // Topiary formats `json!([1, 2,])` in Rust, although JSON's grammar misses a value after the last comma.
  const style = isInjected ? { ...loaded, grammar: acceptingMissingTokens(loaded.grammar) } : loaded;
  const options: EngineOptions = {
    indent: settings.indent === "tab" ? "\t" : " ".repeat(settings.indent),
    lineWidth: settings.lineWidth ?? (settings.reflow ? DEFAULT_WIDTH : undefined),
    reflow: settings.reflow,
    widthOf,
    tabWidth: settings.tabWidth,
    ...language.traits,
  };
  const plain: Formatters = {
    usual: await language.checked(style, options),
    oneLine: await language.checked(style, { ...options, lineWidth: undefined, reflow: false }),
  };
  // Sorting is outermost, since the injected parts of two texts are paired by their order.
  const { usual, oneLine } = language.withInjections(style, plain, lookUp);
  const verifier = await language.sortingVerifier?.();
  const formatters = { usual: withSorting(style, usual, verifier), oneLine: withSorting(style, oneLine, verifier) };
  return { language, style, options, formatters };
}
