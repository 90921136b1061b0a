// The settings in force, loaded for trying rules on top of them.
import { resolve } from "../../../src-common/paths.js";
import { type EngineOptions, rulesIn, type Style } from "../engine/index.js";
import type { QuerySource } from "../engine/query/syntax.js";
import type { Checked } from "../format/checked.js";
import type { FileSettings } from "../format/file-settings.js";
import { loadLanguages } from "../format/load-languages.js";
import { readLayer } from "../format/load-style.js";
import type { QueryFiles } from "../format/query-files.js";

export interface Setup {
  settings: FileSettings;
  queries: QueryFiles;
  style: Style;
  options: EngineOptions;
  /** The query that says what the language's nodes are called, if it has one. */
  nouns: QuerySource | undefined;
  /** A new rule of one of these names would replace another, now or under other settings. */
  takenNames: ReadonlySet<string>;
  checked: Checked;
  dispose(): void;
}

export async function loadSetup(settings: FileSettings): Promise<Setup> {
  const { language, style, options, checked, dispose } = await loadLanguages(settings);
  const { queries } = language;
  const builtIn = queries.builtInLayers().flatMap((file) => rulesIn(style.grammar, readLayer(file)));
  const names = [...style.rules, ...style.disabledRules, ...builtIn].flatMap(({ name }) => name ?? []);
  return {
    settings,
    queries,
    style,
    options,
    nouns: queries.nouns && readLayer(queries.nouns),
    takenNames: new Set([...names, ...queries.readyMadeRules().keys()]),
    checked,
    dispose,
  };
}

/** A suggested query as the last layer. Its file does not exist, so load these settings inside `withQueries`. */
export function withSuggestion(settings: FileSettings, text: string): { settings: FileSettings; query: QuerySource } {
  const file = resolve("the suggested query");
  return { settings: { ...settings, queries: [...settings.queries, file] }, query: { file, text } };
}
