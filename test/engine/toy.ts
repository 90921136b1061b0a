import { join } from "node:path";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

export const TOY_GRAMMAR = join(PROJECT_ROOT, "test-fixtures/toy/tree-sitter-toy.wasm");
export const TOY_STYLE = join(PROJECT_ROOT, "test-fixtures/toy/style.scm");

/** A formatter for the toy language, whose style is the first of `layers`. They are saved as 0.scm, 1.scm and so on. */
export function toyFormatter(layers: string[], settings: Partial<Settings> = {}) {
  const folder = scratch(Object.fromEntries(layers.map((text, index) => [`${index}.scm`, text])));
  const [style, ...queries] = layers.map((_, index) => folder.path(`${index}.scm`));
  return loadFormatter({ ...DEFAULT_SETTINGS, grammar: TOY_GRAMMAR, style, queries, ...settings });
}

export async function formatToy(query: string, text: string, settings: Partial<Settings> = {}) {
  return (await toyFormatter([query], settings)).format(text).text;
}
