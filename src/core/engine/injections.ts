// Finds the nodes that a query hands to another language. Formatting them is left to whoever knows that language.
import { didYouMean } from "../../../src-common/suggest.js";
import { hasConflictMarkers } from "./layout/multi-line-string.js";
import type { Marks } from "./plan/marks.js";
import { markText } from "./plan/plan.js";
import { cutTokens, INSIDE_LEAF, type Tokens } from "./plan/tokens.js";
import { findVerbatim, Kept } from "./plan/verbatim.js";
import { Property } from "./query/actions.js";
import { capturedNode } from "./query/filters.js";
import type { Style } from "./query/style.js";
import { type Entry, queryError, type QuerySource, readQuery } from "./query/syntax.js";
import { hasChildren, nextSibling, NO_NODE, type NodeId, textOf, type Tree } from "./syntax/tree.js";

/** What a pattern says with `#set!`. */
interface Properties {
  /** Absent if the text of `@injection.language` names it. */
  language?: string;
  /** The code lies between the node's first and last child. */
  betweenDelimiters?: boolean;
  /** The indentation that its lines share is not part of the code. */
  dedent?: boolean;
  /** The code is formatted only if it is on one line, and stays on it. */
  oneLine?: boolean;
}

export interface Injection extends Pick<Properties, "dedent" | "oneLine"> {
  start: number;
  end: number;
  language: string;
  /** A rule moves all of the node's lines with its first. */
  movesWhole: boolean;
  isInsideLeaf: boolean;
}

const CONTENT = "injection.content";
const LANGUAGE = "injection.language";
const FLAGS = new Map<string, Exclude<keyof Properties, "language">>([
  ["injection.between-delimiters", "betweenDelimiters"],
  ["injection.dedent", "dedent"],
  ["injection.one-line", "oneLine"],
]);

/** With the prefix that they share, any two keys would look alike. */
const withoutPrefix = (key: string): string => key.replace(/^injection\./, "");

/** Nothing for a pattern that injects nothing. Properties meant for other tools are passed over, but not a typo. */
function propertiesOf({ captures, predicates }: Entry, source: QuerySource): Properties | undefined {
  if (!captures.some(({ value }) => value === CONTENT)) return undefined;
  const properties: Properties = {};
  for (const { name, offset, args } of predicates) {
    if (name !== "set!") continue;
    const [key, value] = args.map((word) => word.value) as (string | undefined)[];
    const flag = FLAGS.get(key ?? "");
    if (flag !== undefined) {
      properties[flag] = true;
    } else if (key === LANGUAGE) {
      if (value === undefined) throw queryError(source, offset, `#set! ${LANGUAGE} needs the name of a language`);
      properties.language = value;
    } else if (key !== undefined) {
      const hint = didYouMean(withoutPrefix(key), [LANGUAGE, ...FLAGS.keys()].map(withoutPrefix));
      if (hint) throw queryError(source, args[0].offset, `unknown property ${key}.${hint}`);
    }
  }
  return properties;
}

/** The languages that a query names, or "any" if it takes a name from the text. */
export function languagesNamedIn(source: QuerySource): string[] | "any" {
  const patterns = readQuery(source).flatMap((entry) => propertiesOf(entry, source) ?? []);
  const names = patterns.flatMap(({ language }) => language ?? []);
  return names.length < patterns.length ? "any" : names;
}

/**
 * Nothing if the style has no such rule. The finder takes a text with LF line endings, and gives the outermost
 * injections into known languages, in order. It gives none in a text with errors, or where the author has opted out.
 */
export function injectionFinder(
  style: Style,
): ((text: string, isKnown: (language: string) => boolean) => Injection[]) | undefined {
  const byRule = style.rules.map(({ entry, source }) => propertiesOf(entry, source));
  if (byRule.every((properties) => properties === undefined)) return undefined;

  return (text, isKnown) => {
    const matches: { node: NodeId; named: NodeId; properties: Properties }[] = [];
    const marks = markText(style, text, (rule, match) => {
      const properties = byRule[rule];
      if (properties === undefined) return;
      const { captureNames } = style.rules[rule];
      const named = capturedNode(match, captureNames.indexOf(LANGUAGE));
      for (let index = 0; index < match.size; index++) {
        if (captureNames[match.capture[index]] === CONTENT)
          matches.push({ node: match.node[index], named, properties });
      }
    });
    const { tree } = marks;
    const tokens = cutTokens(marks);
    const kept = findVerbatim(marks, tokens);

    // A leaf that holds both sides of a merge is left whole, for its author to mend.
    const conflicts = new Map<NodeId, boolean>();
    const isInConflict = (leaf: NodeId): boolean => {
      if (!conflicts.has(leaf)) conflicts.set(leaf, hasConflictMarkers(textOf(tree, leaf)));
      return conflicts.get(leaf)!;
    };

    const found: Injection[] = [];
    for (const { node, named, properties } of matches.sort((left, right) => left.node - right.node)) {
      const { betweenDelimiters, dedent, oneLine } = properties;
      const language = properties.language ?? (named === NO_NODE ? undefined : textOf(tree, named).trim());
      const [start, end] = betweenDelimiters ? insideOf(tree, node) : [tree.start[node], tree.end[node]];
      if (language === undefined || !isKnown(language) || start >= end || start < (found.at(-1)?.end ?? 0)) continue;
      if (oneLine && marks.lines.spansLines(start, end)) continue;
      const outer = leafAround(tree, tokens, node);
      if (kept !== undefined && kept[tokens.before[outer]] & Kept.Token) continue;
      if (outer !== node && isInConflict(outer)) continue;
      const movesWhole = (marks.properties[node] & Property.IndentsAllLines) !== 0;
      found.push({
        start,
        end,
        language,
        dedent,
        oneLine,
        movesWhole,
        isInsideLeaf: tokens.before[node] === INSIDE_LEAF,
      });
    }
    return found;
  };
}

export function isInjected({ properties }: Marks, node: NodeId): boolean {
  return (properties[node] & Property.Injected) !== 0;
}

/** From the end of the first child to the start of the last. It is empty if there are not two. */
function insideOf(tree: Tree, node: NodeId): [start: number, end: number] {
  if (!hasChildren(tree, node)) return [0, 0];
  let last = node + 1;
  while (nextSibling(tree, last) !== NO_NODE) last = nextSibling(tree, last);
  return [tree.end[node + 1], tree.start[last]];
}

/** The node itself, unless it lies inside a leaf. */
function leafAround(tree: Tree, tokens: Tokens, node: NodeId): NodeId {
  let leaf = node;
  while (tokens.before[leaf] === INSIDE_LEAF) leaf = tree.parent[leaf];
  return leaf;
}
