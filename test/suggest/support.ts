import "../../src/hosts/node/use.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { suggestRule } from "../../src/core/suggest/index.js";
import { scratch } from "../support/scratch.js";

const folder = scratch();
let saved = 0;

export const suggest = (example: string, settings: Partial<Settings> = {}) =>
  suggestRule({ example, settings: { ...DEFAULT_SETTINGS, ...settings } });

/** With `query` saved as a team's own. */
export async function format(text: string, settings: Partial<Settings> = {}, query = "") {
  const file = `${saved++}.scm`;
  folder.write(file, query);
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, ...settings, queries: [folder.path(file)] });
  try {
    return formatter.format(text).text;
  } finally {
    formatter.dispose();
  }
}
