// Reads the grammar and the queries that some settings name.
import { type Files, host } from "../../../src-common/host.js";
import { didYouMean } from "../../../src-common/suggest.js";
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
import { shippedPath, TREE_SITTER_RUNTIME } from "./assets.js";
import { allSettingsOf, type FileSettings } from "./file-settings.js";
import { type Language, languageOf } from "./language.js";
import { builtInFile, type SourceFile } from "./query-files.js";
import { requireConsistent, type Settings } from "./settings.js";

/** WebAssembly cannot unload a grammar, so each is loaded once, and again only if its file has changed. */
const grammars = new Map<string, { bytes: Uint8Array; grammar: Promise<Grammar> }>();

const pathOf = ({ name, isBuiltIn }: SourceFile): string => (isBuiltIn ? shippedPath(name) : name);
const filesHolding = ({ isBuiltIn }: SourceFile): Files => (isBuiltIn ? host().shipped.files : host().files);

/** The grammar and the queries, in their order, that these settings rest on. */
export function sourceFilesOf(settings: FileSettings): string[] {
  const languages = allSettingsOf(settings).map(languageOf);
  return languages.flatMap(({ grammar, queries }) => [grammar, ...queries.layers()].map(pathOf));
}

/** Reads all of the user's files before it first waits, so that it can be called inside `withFiles`. */
export async function loadStyle(
  settings: Settings,
  language = languageOf(settings),
  compilesOnUse = false,
): Promise<Style> {
  requireConsistent(settings);
  const layers = language.queries.layers().map(readLayer);
  const grammar = await grammarIn(language.grammar);
  const { disable: disabled, lineWidth, reflow: reflows } = settings;
  const hasWidth = lineWidth !== undefined;
  // Only a team's own queries need these, and listing them would slow every start.
  const readBuiltIn = (): Layer[] => language.queries.builtInLayers().map(readLayer);
  const builtInQueries = language.grammar.isBuiltIn ? readBuiltIn : undefined;
  const style = await compileStyle(grammar, layers, { disabled, hasWidth, reflows, builtInQueries, compilesOnUse });
  requireKnownRules(disabled, language, style);
  return style;
}

/** The style's rules in their order, then those that are disabled, then those that can be enabled. */
export function describeRules({ queries }: Language, style: Style): RuleInfo[] {
  const declared = [...style.rules, ...style.disabledRules].map((rule) => rule.name);
  const available = [...queries.readyMadeRules()].flatMap(([name, file]) =>
    declared.includes(name) ? [] : rulesIn(style.grammar, readLayer(builtInFile(file))),
  );
  return [
    ...style.rules.map((rule) => describeRule(rule, "on")),
    ...style.disabledRules.map((rule) => describeRule(rule, "disabled")),
    ...available.map((rule) => describeRule(rule, "available")),
  ];
}

/** Every shipped rule counts, so that one `disable` can serve folders with different settings. */
function requireKnownRules(names: readonly string[], { queries }: Language, style: Style): void {
  const known = [...style.rules, ...style.disabledRules].flatMap((rule) => rule.name ?? []);
  if (names.some((name) => !known.includes(name))) {
    const builtInRules = queries.builtInLayers().flatMap((file) => rulesIn(style.grammar, readLayer(file)));
    known.push(...builtInRules.flatMap((rule) => rule.name ?? []), ...queries.readyMadeRules().keys());
  }
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  disposeStyle(style);
  const message = `there is no rule named "${unknown}" to disable.${didYouMean(unknown, new Set(known))}`;
  throw new RuleNameError(message, "disable", unknown);
}

export function readLayer(source: SourceFile): Layer {
  const file = pathOf(source);
  return { file, text: asConfigFault(() => readText(file, filesHolding(source))), isBuiltIn: source.isBuiltIn };
}

function grammarIn(source: SourceFile): Promise<Grammar> {
  const { shipped } = host();
  const file = pathOf(source);
  const bytes = asConfigFault(() => readFile(file, filesHolding(source)));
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
