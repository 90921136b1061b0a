// From an example, laid out as its author wants it, to the query under which it stays so.
// All that goes in and comes out is plain data, since the command loads this module late.
import { type ErrorPlace, placeAt } from "../errors/index.js";
import type { FileSettings } from "../format/file-settings.js";
import { type Alternative, alternativesFor } from "./alternatives.js";
import type { Draft } from "./clause.js";
import { confirms } from "./confirm.js";
import type { Differences } from "./differences.js";
import { offsetAsWritten, tidied, withoutBlankLines } from "./example.js";
import { type CodeFile, disagreementWith, type Impact, impactOf } from "./impact.js";
import { outdatedExamples } from "./outdated.js";
import { type Refusal, refusalAt, refusalOfOutput } from "./refusal.js";
import { Search } from "./search.js";
import { loadSetup } from "./setup.js";
import { tastesInTheWay } from "./taste.js";
import { NO_RULES, Workshop } from "./workshop.js";
import { queryText, rulesOf, type Writing } from "./write.js";

export type { Alternative, CodeFile, Impact };

export interface Request {
  /** A text that the settings can format, without a byte order mark. */
  example: string;
  settings: FileSettings;
  /** Settings that the rules' examples must name, as in `style: compact`, since the project does not have them. */
  exampleSettings?: string;
  /** Code in the example's language, to choose among equally short rules and to measure the choice on. */
  code?: readonly CodeFile[];
}

export type Suggestion =
  | {
      kind: "unneeded";
      keepsLines: boolean;
      /** The settings keep the example's blank lines, but would not add them. This query would. */
      addingBlankLines?: string;
    }
  | {
      kind: "query";
      query: string;
      alternatives: Alternative[];
      /** A rule breaks a line even in a construct that was on one. */
      alwaysBreaks: boolean;
      /** The team's own examples that the new rules change. */
      outdated: Required<ErrorPlace>[];
      impact?: Impact;
    }
  | { kind: "refused"; places: (ErrorPlace & { message: string })[]; mend: string; alternatives: Alternative[] };

/** With more lines of examples than this, each rule shows only the part that it is about. */
const MOST_LINES_REPEATED = 16;

export async function suggestRule({ example, settings, exampleSettings, code = [] }: Request): Promise<Suggestion> {
  const setup = await loadSetup(settings);
  try {
    setup.checked.validate(example);
    const shop = new Workshop(setup, tidied(setup.style, example));
    const start = shop.try(NO_RULES);
    if (start === undefined || shop.format(NO_RULES, shop.text)?.output === shop.text)
      return {
        kind: "unneeded",
        keepsLines: shop.keepsLines,
        addingBlankLines: await blankLineQuery(shop, exampleSettings),
      };
    const tastes = tastesInTheWay(shop, start);
    const alternatives = await alternativesFor(shop, start, tastes);
    const found = await findQuery(shop, start, { exampleSettings, code, tastes });
    if ("places" in found) {
      const places = found.places.map(({ offset, message }) => ({
        ...placeAt(example, offsetAsWritten(example, shop.text, offset)),
        message,
      }));
      return { kind: "refused", places, mend: found.mend, alternatives };
    }
    const { query, draft } = found;
    const outdated = outdatedExamples(shop, draft).map(
      ({ source, start }) => placeAt(source.text, start, source.file) as Required<ErrorPlace>,
    );
    const impact = code.length > 0 ? await impactOf(query, code) : undefined;
    const alwaysBreaks = draft.clauses.some(({ steps }) =>
      steps.some(({ captures }) => captures.some((name) => name.endsWith("hardline"))),
    );
    return { kind: "query", query, alternatives, alwaysBreaks, outdated, impact };
  } finally {
    setup.dispose();
  }
}

async function blankLineQuery(
  { setup, sites, text }: Workshop,
  exampleSettings: string | undefined,
): Promise<string | undefined> {
  const shop = new Workshop(setup, withoutBlankLines(sites), text);
  const start = shop.text === text ? undefined : shop.try(NO_RULES);
  const found = start?.first === undefined ? undefined : await findQuery(shop, start, { exampleSettings });
  return found && "query" in found ? found.query : undefined;
}

async function findQuery(
  shop: Workshop,
  start: Differences,
  { exampleSettings, code = [], tastes = [] }: Pick<Request, "exampleSettings" | "code"> & { tastes?: string[] },
): Promise<{ query: string; draft: Draft } | Refusal> {
  const { text, setup } = shop;
  const { output } = start.printed;
  if (output.replace(/\s/g, "") !== text.replace(/\s/g, "")) return refusalOfOutput(shop, output);
  const drafts =
    start.first === undefined
      ? []
      : new Search(shop, start, code.length > 0 ? disagreementWith(shop, code) : undefined).run(tastes);
  if (!Array.isArray(drafts)) return refusalAt(shop, drafts);
  for (const draft of drafts) {
    const isLong = (text.split("\n").length - 1) * rulesOf(draft).length > MOST_LINES_REPEATED;
    // A comment cannot hold every text: the blanks on an empty line of a string are lost in it.
    const ways: Writing["tests"][] = isLong ? ["both", "whole", "excerpts"] : ["whole", "excerpts"];
    for (const tests of ways) {
      const query = queryText(shop, draft, { exampleSettings, tests });
      if (await confirms(query, setup.settings, shop.example)) return { query, draft };
    }
  }
  return refusalOfOutput(shop, shop.format(drafts[0] ?? NO_RULES, text)?.output ?? output);
}
