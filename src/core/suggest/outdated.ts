// The examples in a team's queries that a new rule changes too, so that `--test-rules` would fail them.
import type { QuerySource } from "../engine/query/syntax.js";
import { ownQueries } from "../rule-tests/index.js";
import { codeOf, readTestedQuery } from "../rule-tests/query.js";
import type { Draft } from "./clause.js";
import { NO_RULES, type Workshop } from "./workshop.js";
import { blockLines, commented } from "./write.js";

export interface OutdatedExample {
  source: QuerySource;
  /** The block with the output, from its heading to the end of its code. */
  start: number;
  end: number;
  /** What it must now be. */
  text: string;
}

export function outdatedExamples(shop: Workshop, draft: Draft): OutdatedExample[] {
  return ownQueries(shop.setup.settings).flatMap((source) =>
    readTestedQuery(source).examples.flatMap(({ input, output }) => {
      const [before, after] = [NO_RULES, draft].map((each) => shop.format(each, codeOf(input))?.output);
      if (before !== codeOf(output) || after === undefined || after === before) return [];
      const heading = output.settings ? `${output.heading} (${output.settings.text})` : output.heading;
      const last = output.lines[output.lines.length - 1];
      const isBeside = !source.text.slice(output.offset, last.offset).includes("\n");
      const text = commented(blockLines(heading, after, isBeside)).replace(/^; /, "");
      return [{ source, start: output.offset, end: last.offset + last.text.length, text }];
    }),
  );
}
