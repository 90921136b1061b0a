// A language is its grammar, its queries and its meaning check. Only this file tells Nickel from the others.
import type { EngineOptions, Style } from "../engine/index.js";
import { NICKEL_GRAMMAR } from "./assets.js";
import { type Checked, checkedByTree, checkedNickel } from "./checked.js";
import { type Formatters, type LookUp, nickelWithInjections, withInjections } from "./embedded/languages.js";
import {
  builtInFile,
  configuredQueries,
  nickelQueries,
  ownFile,
  type QueryFiles,
  type SourceFile,
} from "./query-files.js";
import type { Settings } from "./settings.js";
import { loadVerifier, type Verifier } from "../verify/index.js";

export interface Language {
  grammar: SourceFile;
  queries: QueryFiles;
  /** What the engine may assume of its grammar, and has to accept from its queries. */
  traits: Pick<EngineOptions, "isFreeForm" | "toleratesImbalance">;
  /** Puts the language's meaning check around the engine. */
  checked(style: Style, options: EngineOptions): Promise<Checked>;
  /** The check of a sorted text, if the language can prove that a reordering is harmless. */
  sortingVerifier?(): Promise<Verifier>;
  /** Makes the formatters hand on the nodes that the style marks as injections. */
  withInjections(style: Style, plain: Formatters, lookUp: LookUp): Formatters;
}

export function languageOf(settings: Settings): Language {
  return settings.grammar === undefined ? nickel(settings) : configuredLanguage(settings.grammar, settings);
}

function nickel(settings: Settings): Language {
  return {
    grammar: builtInFile(NICKEL_GRAMMAR),
    queries: nickelQueries(settings),
    traits: { isFreeForm: true },
    checked: async (style, options) => checkedNickel(style, options, await loadVerifier(settings)),
    sortingVerifier: () => loadVerifier(settings, true),
    withInjections: nickelWithInjections,
  };
}

function configuredLanguage(grammar: string, settings: Settings): Language {
  return {
    grammar: ownFile(grammar),
    queries: configuredQueries(settings),
    traits: { isFreeForm: false, toleratesImbalance: true },
    checked: (style, options) => Promise.resolve(checkedByTree(style, options, settings.verify !== "off")),
    withInjections,
  };
}
