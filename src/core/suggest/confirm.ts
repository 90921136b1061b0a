// Runs a suggested query in the ordinary way, as its user will.
import { unlessFormatError } from "../errors/index.js";
import { loadFormatter } from "../format/formatter.js";
import type { FileSettings } from "../format/file-settings.js";
import { testQuery } from "../rule-tests/index.js";
import { withQueries } from "../rule-tests/with-queries.js";
import { withSuggestion } from "./setup.js";

/** Whether `--test-rules` finds nothing in the query, and formatting with it leaves `kept` as it is. */
export async function confirms(text: string, project: FileSettings, kept?: string): Promise<boolean> {
  const { settings, query } = withSuggestion(project, text);
  try {
    const { findings } = await testQuery(query, settings, { samples: kept === undefined ? [] : [kept] });

    if (findings.length > 0 || kept === undefined) return findings.length === 0;
    const formatter = await withQueries([query], () => loadFormatter(settings));
    try {
      return formatter.format(kept).text === kept;
    } finally {
      formatter.dispose();
    }
  } catch (error) {
    return unlessFormatError(error) ?? false;
  }
}
