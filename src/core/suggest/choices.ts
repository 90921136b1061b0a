// The other ways to lay out one gap of a formatted text, each with the rule that gives it. For the playground.
import { influencesIn } from "../engine/inspect/trial.js";
import type { FileSettings } from "../format/file-settings.js";
import { smallEdits } from "../ranges/edits.js";
import { offsetAfter } from "../ranges/offsets.js";
import type { Candidate, Wish } from "./candidate.js";
import type { Draft } from "./clause.js";
import { confirms } from "./confirm.js";
import { type Spacing, spacingOf } from "./differences.js";
import { indentationCandidates } from "./indentation.js";
import { type OutdatedExample, outdatedExamples } from "./outdated.js";
import { apartFromNames } from "./run-together.js";
import { loadSetup } from "./setup.js";
import { spacingCandidates } from "./spacing.js";
import { NO_RULES, Workshop } from "./workshop.js";
import { queryText } from "./write.js";

export type Choice = "no space" | "a space" | "a line break" | "a blank line" | "one level more" | "one level less";

/** The gap before the token that starts at `offset` in `output`, which is what the settings make of `input`. */
export interface Place {
  settings: FileSettings;
  input: string;
  output: string;
  offset: number;
}

export interface Picked {
  query: string;
  /** Where the token stands in the new output. */
  offset: number;
  outdated: OutdatedExample[];
}

interface Option {
  candidates(wish: Wish, now: Spacing): Candidate[];
  isMet(then: Spacing, now: Spacing): boolean;
}

function spaced(wanted: Spacing): Option {
  const isMet = ({ breaks, columns }: Spacing): boolean =>
    breaks === wanted.breaks && (breaks > 0 || columns === wanted.columns);
  return { candidates: (wish, now) => (isMet(now) ? [] : spacingCandidates(wish, wanted, now)), isMet };
}

function indented(sign: 1 | -1): Option {
  return {
    candidates: (wish, now) => (now.breaks > 0 ? indentationCandidates(wish, sign > 0) : []),
    isMet: (then, now) => then.breaks === now.breaks && Math.sign(then.columns - now.columns) === sign,
  };
}

const BLANK_LINE = spaced({ breaks: 2, columns: 0 });

const OPTIONS: Record<Choice, Option> = {
  "no space": spaced({ breaks: 0, columns: 0 }),
  "a space": spaced({ breaks: 0, columns: 1 }),
  "a line break": spaced({ breaks: 1, columns: 0 }),
  "a blank line": {
    ...BLANK_LINE,
    candidates: (wish, now) => (now.breaks > 0 ? BLANK_LINE.candidates(wish, now) : []),
  },
  "one level more": indented(1),
  "one level less": indented(-1),
};

/** Only those that a rule can give here, and that keep the program's meaning. */
export function choicesAt(place: Place): Promise<Choice[]> {
  return inWorkshop(place, (shop) =>
    (Object.keys(OPTIONS) as Choice[]).filter((choice) => draftFor(shop, place, choice)),
  );
}

/** Nothing if the rule does not pass its own test. */
export function pick(place: Place, choice: Choice): Promise<Picked | undefined> {
  return inWorkshop(place, async (shop) => {
    const found = draftFor(shop, place, choice);
    if (found === undefined) return undefined;
    const { draft, gap, offset } = found;
    const query = queryText(shop, draft, { tests: "excerpts", gap });
    return (await confirms(query, place.settings))
      ? { query, offset, outdated: outdatedExamples(shop, draft) }
      : undefined;
  });
}

async function inWorkshop<Result>(
  { settings, output }: Place,
  work: (shop: Workshop) => Result | Promise<Result>,
): Promise<Result> {
  const setup = await loadSetup(settings);
  try {
    return await work(new Workshop(setup, output));
  } finally {
    setup.dispose();
  }
}

/** No other gap is a counter-example here, so the most general candidate that works is taken. */
function draftFor(
  shop: Workshop,
  place: Place,
  choice: Choice,
): { draft: Draft; gap: number; offset: number } | undefined {
  const gap = shop.sites.tokens.start.indexOf(place.offset);
  const start = gap > 0 ? shop.try(NO_RULES) : undefined;
  if (start === undefined) return undefined;
  const [option, now] = [OPTIONS[choice], shop.wanted[gap]];
  const candidates = option.candidates(
    { shop, site: shop.sites.at(gap), influences: influencesIn(start.printed) },
    now,
  );
  for (const candidate of candidates.toSorted((a, b) => Number(a.leavesIndent ?? 0) - Number(b.leavesIndent ?? 0))) {
    const clauses = candidate.clauses.map((clause) => apartFromNames(shop, clause));
    const output = shop.format({ clauses }, place.input)?.output;
    if (output === undefined) continue;
    const offset = offsetAfter(smallEdits(place.output, output), place.offset);
    const then = spacingOf(output.slice(output.slice(0, offset).trimEnd().length, offset));
    if (option.isMet(then, now) && shop.meansTheSame(output)) return { draft: { clauses }, gap, offset };
  }
  return undefined;
}
