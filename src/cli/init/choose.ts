// Chooses the settings that fit some code. A sample gives the indent, and each style's ready-made rules and width.
// All the files then decide each style's edition, and the style.
import { BUILT_IN_STYLES } from "../../core/format/query-files.js";
import {
  contradictionIn,
  DEFAULT_SETTINGS,
  NEWEST_EDITION,
  type SettingName,
  type Settings,
} from "../../core/format/settings.js";
import { sampleOf } from "./sample.js";
import { priceIn, Search } from "./search.js";
import { lineCount, type Source } from "./sources.js";
import { REFUSED, type Trials } from "./trials.js";

/** Some settings, and how many lines they would change. */
export interface Fit {
  settings: Settings;
  lines: number;
}

export interface Choice extends Fit {
  /** The best that was found for the other styles. */
  others: Fit[];
}

/** In characters: about 3,000 lines. */
const SAMPLE_SIZE = 100_000;
/** The strictest first. */
const STYLES = [...BUILT_IN_STYLES.keys()];

/** `start` has the user's flags, and `given` names them. Those are kept. */
export async function choose(
  trials: Trials,
  sources: readonly Source[],
  start: Settings,
  given: readonly SettingName[],
): Promise<Choice> {
  // Code that `nickel format` accepts needs no setting, not even an edition.
  const isFormatted = start.style === DEFAULT_SETTINGS.style && (await trials.total(start, sources, 0)) === 0;
  if (isFormatted) return { settings: start, lines: 0, others: [] };

  const isOpen = (name: SettingName): boolean => !given.includes(name);
  const styles = isOpen("style") ? STYLES.filter((style) => !contradictionIn({ ...start, style })) : [start.style];
  const search = new Search(trials, sampleOf(sources, SAMPLE_SIZE));
  // Trials on the sample do without the meaning check. What they find is checked on all the files.
  const base: Settings = { ...start, edition: isOpen("edition") ? NEWEST_EDITION : start.edition, verify: "off" };
  const checked = (settings: Settings): Settings => ({ ...settings, verify: start.verify });

  // The loosest style changes the least apart from the indent, and so shows that most clearly.
  if (isOpen("indent")) base.indent = await search.indentFor({ ...base, style: styles.at(-1)! });

  // To save trials, a style in between tries only the rules that help the strictest or the loosest.
  const rules = new Set<string>();
  for (const style of [styles[0], styles.at(-1)!]) {
    for (const rule of await search.rulesFor({ ...base, style })) rules.add(rule);
  }

  const fits: Fit[] = [];
  for (const style of styles) {
    const bare = { ...base, style };
    const refined = await search.refine(bare, rules, isOpen("lineWidth"));
    const fit = await betterOf(trials, sources, checked(refined), checked(bare));
    fits.push(isOpen("edition") ? await inOwnEdition(trials, sources, fit) : fit);
    // Even a perfect fit of a looser style would be a near tie.
    if (fits.at(-1)!.lines <= marginOf(0, sources)) break;
  }
  const least = Math.min(...fits.map(({ lines }) => lines));
  const chosen = fits.find(({ lines }) => lines <= least + marginOf(least % REFUSED, sources))!;
  return { ...chosen, others: fits.filter((fit) => fit !== chosen) };
}

/** A near tie: how many more lines than the `least` a stricter style may change, and still be preferred. */
function marginOf(least: number, sources: readonly Source[]): number {
  return Math.max(priceIn(sources) - 1, lineCount(sources) / 100, least / 10);
}

/** Outside the sample, the `refined` settings may spoil more lines than they spare, or have a file refused. */
async function betterOf(trials: Trials, sources: readonly Source[], refined: Settings, bare: Settings): Promise<Fit> {
  const lines = await trials.total(refined, sources);
  const bareLines = await trials.total(bare, sources, lines);
  return bareLines <= lines ? { settings: bare, lines: bareLines } : { settings: refined, lines };
}

/** The same settings in an older edition, if the code is already formatted in that one, apart from stray lines. */
async function inOwnEdition(trials: Trials, sources: readonly Source[], newest: Fit): Promise<Fit> {
  if (newest.lines === 0) return newest;
  const price = priceIn(sources);
  // A perfect fit counts however little it gains, since the team's `--check` passes with it.
  const bound = Math.max(0, Math.min(price - 1, newest.lines - price));
  for (let edition = NEWEST_EDITION - 1; edition >= 1; edition--) {
    const settings = { ...newest.settings, edition };
    const lines = await trials.total(settings, sources, bound);
    if (lines <= bound) return { settings, lines };
  }
  return newest;
}
