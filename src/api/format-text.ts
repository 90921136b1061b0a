import type { FileConfig } from "../core/config/index.js";
import { formatLines, type Selection } from "../core/ranges/lines.js";
import { withFormatter } from "./formatter-cache.js";
import { withMarkOf, withoutByteOrderMark } from "./formatter.js";

/** Formats a text that is held in memory, as the command would format it in a file with that configuration. */
export async function formatText(text: string, config: FileConfig, path?: string, lines?: Selection): Promise<string> {
  if (config.ignored) return text;
  const source = withoutByteOrderMark(text);
  const formatted = await withFormatter(config, (formatter) =>
    lines === undefined ? formatter.format(source, path).text : formatLines(formatter, source, lines, path).text,
  );
  return withMarkOf(text, formatted, config);
}
