// Finds clauses under which the example stays as it is: one wish at a time, the first that is left.
import { type Influence, influencesIn } from "../engine/inspect/trial.js";
import { ROOT } from "../engine/syntax/tree.js";
import type { Candidate, Wish } from "./candidate.js";
import { type Clause, type Draft, lengthOf, REPLACING } from "./clause.js";
import type { Differences } from "./differences.js";
import { indentationCandidates } from "./indentation.js";
import { merged } from "./merge.js";
import { narrowed } from "./narrowing.js";
import { isBracket } from "./sites.js";
import { spacingCandidates } from "./spacing.js";
import { NO_RULES, type Workshop } from "./workshop.js";

/** No rule grants the wish in `gap`. One would, but for what the example has in `clashesWith`. */
export interface Impasse {
  gap: number;
  clashesWith?: number;
  differences: Differences;
}

/** How many lines of other code a draft changes. Fewer is better. */
export type Disagreement = (draft: Draft) => number;

interface Trial {
  candidate: Candidate;
  draft: Draft;
  differences: Differences;
  harmed: number[];
}

/** In the units of `lengthOf`. Replacing a rule gives up all else that it did, and a forgotten indent is a hidden fault. */
const REPLACING_COST = 6;
const LEFT_INDENT_COST = 8;
/** A matter of taste that moves lines is better turned off than fought, since only it knows where it acts. */
const UNDOING_COST = -1;

const asReplacing = (clause: Clause): Clause => ({ ...clause, topics: [...clause.topics, REPLACING] });

export class Search {
  /** The example as the settings in force lay it out. A rule should lead from there to the example. */
  private readonly formatted: string | undefined;
  /** What the rules in force do in each gap. */
  private readonly influences: Influence[][];

  constructor(
    private readonly shop: Workshop,
    private readonly start: Differences,
    private readonly disagreement?: Disagreement,
  ) {
    this.influences = influencesIn(start.printed);
    this.formatted = shop.format(NO_RULES, shop.text)?.output;
  }

  /** The drafts that keep the example, the shortest first. With none, what stands in the way. */
  run(tastes: readonly string[]): Draft[] | Impasse {
    const { shop, start } = this;
    const added = this.complete(NO_RULES, start, 0);
    // A suggestion is appended to the team's query, and can replace only the rules of earlier layers.
    const { settings, style } = shop.setup;
    const own = style.rules.filter(({ source }) => settings.queries.includes(source.file)).map(({ name }) => name);
    const replaceable = [...new Set([...tastes, ...this.rulesInTheWay()])].filter((name) => !own.includes(name));
    const replacing = replaceable.flatMap((replaces) => {
      const differences = shop.try({ clauses: [], replaces });
      const cost = tastes.includes(replaces) && this.isAboutLines ? UNDOING_COST : REPLACING_COST;
      const found = differences && this.complete({ clauses: [], replaces }, differences, cost);
      return found && "draft" in found ? [found] : [];
    });
    if (!("draft" in added) && replacing.length === 0) return added;
    const found = "draft" in added ? [added, ...replacing] : replacing;
    return found.sort((a, b) => a.cost - b.cost).map(({ draft }) => draft);
  }

  private get isAboutLines(): boolean {
    const { misspaced, given, shifts } = this.start;
    return shifts.size > 0 || misspaced.some((gap) => this.shop.wanted[gap].breaks + given[gap].breaks > 0);
  }

  /** A later rule can cancel a space or a line break. It cannot cancel these, or not well. */
  private rulesInTheWay(): string[] {
    const { shop, start, influences } = this;
    return start.misspaced.flatMap((gap) => {
      const isJoined = shop.wanted[gap].breaks === 0 && start.given[gap].breaks > 0;
      const isAtBracket = isBracket(shop.sites.markOf(shop.sites.at(gap).left));
      const inTheWay = influences[gap].filter(({ kind }) =>
        kind === "indent" ? isJoined && !isAtBracket : kind === "alignment" || kind === "blank line",
      );
      return inTheWay.flatMap(({ rule }) => rule.name ?? []);
    });
  }

  private complete(from: Draft, start: Differences, baseCost: number): { draft: Draft; cost: number } | Impasse {
    let [draft, differences, cost] = [from, start, baseCost];
    for (let gap = differences.first; gap !== undefined; gap = differences.first) {
      const step = this.grant(draft, differences, gap);
      if (!("draft" in step)) return step;
      const isReplacing = this.influences[gap].some(
        ({ rule }) => rule.name !== undefined && rule.name === draft.replaces,
      );
      const added = isReplacing ? step.candidate.clauses.map(asReplacing) : step.candidate.clauses;
      draft = { ...draft, clauses: [...draft.clauses, ...added] };
      differences = step.differences;
      if (step.candidate.leavesIndent) cost += LEFT_INDENT_COST;
    }
    draft = merged(this.shop, draft);
    if (draft.replaces !== undefined && !draft.clauses.some(({ topics }) => topics.includes(REPLACING))) {
      // Replacing the rule is enough, but it takes a pattern to say so.
      const steps = [{ type: this.shop.sites.typeOf(ROOT), captures: ["do_nothing"] }];
      draft = {
        ...draft,
        clauses: [{ parents: [], steps, predicates: [], topics: [REPLACING], sayings: [] }, ...draft.clauses],
      };
    }
    return { draft, cost: draft.clauses.reduce((sum, clause) => sum + lengthOf(clause), cost) };
  }

  /** The best candidate that brings `gap` nearer to the example, and no other gap further from it. */
  private grant(draft: Draft, now: Differences, gap: number): Trial | Impasse {
    const { shop } = this;
    const wish: Wish = { shop, site: shop.sites.at(gap), influences: influencesIn(now.printed) };
    const isSpacing = now.misspaced.includes(gap);
    const shift = now.shifts.get(gap) ?? 0;
    const isMended = (after: Differences, at: number): boolean =>
      isSpacing
        ? !after.misspaced.includes(at)
        : Math.abs(after.shifts.get(at) ?? 0) < Math.abs(now.shifts.get(at) ?? 0);
    const tried = (candidates: readonly Candidate[]): Trial[] =>
      candidates.flatMap((candidate) => {
        const extended = { ...draft, clauses: [...draft.clauses, ...candidate.clauses] };
        const differences = shop.try(extended);
        if (!differences || !isMended(differences, gap)) return [];
        return [{ candidate, draft: extended, differences, harmed: differences.worseThan(now, isSpacing) }];
      });
    const harmless = (trials: readonly Trial[]): Trial[] => trials.filter(({ harmed }) => harmed.length === 0);

    const general = tried(
      isSpacing ? spacingCandidates(wish, shop.wanted[gap], now.given[gap]) : indentationCandidates(wish, shift > 0),
    );
    const isAboutLines = shop.wanted[gap].breaks + now.given[gap].breaks > 0;
    const narrow = ({ candidate, differences, harmed }: Trial): Candidate[] => {
      const mended = (isSpacing ? now.misspaced : [...now.shifts.keys()]).filter((at) => isMended(differences, at));
      return narrowed(wish, candidate, { mended, harmed }, isAboutLines);
    };
    const fitting = harmless(general).length > 0 ? harmless(general) : harmless(tried(general.flatMap(narrow)));
    if (fitting.length > 0) return this.bestOf(fitting, gap);
    const [closest] = general.toSorted((a, b) => a.harmed.length - b.harmed.length);
    return { gap, clashesWith: closest?.harmed[0], differences: now };
  }

  private bestOf(trials: readonly Trial[], gap: number): Trial {
    const { shop, formatted, disagreement } = this;
    const missesExample = ({ draft }: Trial): number => {
      const layout = formatted === undefined ? undefined : shop.format(draft, formatted)?.layout;
      return Number(layout?.breaks[gap] !== shop.wanted[gap].breaks);
    };
    const measures: ((trial: Trial) => number)[] = [
      ({ differences }) => differences.misspaced.length,
      ({ differences }) => differences.totalShift,
      ({ candidate }) => candidate.rank,
      ({ draft }) => disagreement?.(draft) ?? 0,
      missesExample,
    ];
    let best = trials;
    for (const measure of measures) {
      if (best.length === 1) break;
      const values = best.map(measure);
      best = best.filter((_, index) => values[index] === Math.min(...values));
    }
    return best[0];
  }
}
