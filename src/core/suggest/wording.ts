// The name and the comment of a rule, from what its clauses do.
import type { Side } from "./sites.js";

export type Deed = keyof typeof DEEDS;

/** What a clause does in one kind of gap. */
export interface Saying {
  deed: Deed;
  side: Side | "around" | "inside" | "between";
  /** The gap is beside one of these tokens, or else beside what `noun` names. */
  marks: readonly string[];
  noun?: string;
  /** The pair, such as "[ ]", if the gap is on the inner side of a bracket. */
  brackets?: string;
  /** The constructs that it is in. */
  places: readonly string[];
  /** Each follows "if", except that one which starts with "that" follows the noun. */
  conditions: readonly string[];
  /** Of blank lines or levels, if there are several. */
  count?: number;
  /** An indent goes on to the end of the construct. */
  reachesEnd?: boolean;
  /** A sentence on how the pattern works, where that is not plain. */
  remark?: string;
}

/** How a name starts, and how a sentence does. Those for indentation and columns have sentences of their own. */
const DEEDS = {
  "no space": ["no-space", "No space"],
  space: ["space", "A space"],
  "line break": ["break", "A line break"],
  "no line break": ["no-break", "No line break"],
  "space for line break": ["no-break", "A space and no line break"],
  nothing: ["no-break", "No space and no line break"],
  "blank line": ["blank-line", "A blank line"],
  "kept blank line": ["keep-blank-line", "The author's blank line stays"],
  column: ["align", ""],
  deeper: ["indent", "deeper"],
  "less deep": ["outdent", "less deep"],
} as const;

const SYMBOL_NAMES: Record<string, string | undefined> = {
  "( )": "parentheses",
  "[ ]": "brackets",
  "{ }": "braces",
  "(": "opening-parenthesis",
  ")": "closing-parenthesis",
  "[": "opening-bracket",
  "]": "closing-bracket",
  "{": "opening-brace",
  "}": "closing-brace",
  "=>": "fat-arrow",
  "->": "arrow",
  "|>": "pipe",
  "&&": "and",
  "||": "or",
  "==": "double-equals",
  "!=": "not-equals",
  "..": "dots",
  "=": "equals",
  ":": "colon",
  ";": "semicolon",
  ",": "comma",
  ".": "dot",
  "|": "bar",
  "&": "ampersand",
  "@": "at",
  "?": "question-mark",
  "!": "bang",
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "%": "percent",
  "<": "less",
  ">": "greater",
};

export function slug(words: string): string {
  const bare = words.toLowerCase().replace(/\b(?:an?|the) |'s/g, "");
  return (bare.match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}

function pluralOf(noun: string): string {
  const bare = noun.replace(/^(?:an?|the) /, "");
  return /[^aeiou]y$/.test(bare) ? `${bare.slice(0, -1)}ies` : `${bare}${/(?:s|x|ch|sh)$/.test(bare) ? "es" : "s"}`;
}

function nameOfSymbol(symbol: string): string {
  return (
    SYMBOL_NAMES[symbol] ??
    (slug(symbol) || [...symbol].flatMap((char) => SYMBOL_NAMES[char] ?? []).join("-") || "symbol")
  );
}

const isAboutIndentation = ({ deed }: Saying): boolean => deed === "deeper" || deed === "less deep";
const isAboutContent = (saying: Saying): boolean =>
  saying.brackets !== undefined &&
  (saying.side === "inside" || (isAboutIndentation(saying) && saying.side === "after"));

/** What the gap is beside, for a name. */
export function slugOf(saying: Saying): string {
  const { marks, noun, brackets = "" } = saying;
  if (isAboutContent(saying)) return SYMBOL_NAMES[brackets] ?? "brackets";
  if (marks.length > 2) return marks.every((mark) => slug(mark)) ? "keywords" : "operators";
  if (noun === undefined) return marks.map(nameOfSymbol).join("-and-");
  return slug(saying.side === "between" ? pluralOf(noun) : noun);
}

export function listOf(items: readonly string[], conjunction = "and"): string {
  const distinct = [...new Set(items)];
  return distinct.length < 2
    ? distinct.join("")
    : `${distinct.slice(0, -1).join(", ")} ${conjunction} ${distinct.at(-1)}`;
}

/** Sayings that differ only in their side, their token or their place become one. */
function combined(sayings: readonly Saying[]): Saying[] {
  const by = (
    all: readonly Saying[],
    ignored: Partial<Saying>,
    both: (a: Saying, b: Saying) => Partial<Saying>,
  ): Saying[] => {
    const groups = new Map<string, Saying>();
    for (const saying of all) {
      const key = JSON.stringify({ ...saying, ...ignored, ...(ignored.side && saying.brackets && { marks: [] }) });
      const known = groups.get(key);
      groups.set(key, known ? { ...known, ...both(known, saying) } : saying);
    }
    return [...groups.values()];
  };
  const counted = by(sayings, {}, (a) => (isAboutIndentation(a) ? { count: (a.count ?? 1) + 1 } : {}));
  const sided = by(counted, { side: "around" }, (a, b) =>
    a.side === b.side ? {} : { side: a.brackets ? "inside" : "around" },
  );
  const placed = by(sided, { places: [] }, (a, b) => ({ places: [...a.places, ...b.places] }));
  return by(placed, { marks: [] }, (a, b) => ({ marks: [...a.marks, ...b.marks] }));
}

const code = (text: string): string => `\`${text}\``;

/** The conditions that are about the construct, and read best right after it. */
const ABOUT_PLACE = /^it (?=spans lines|is on one line|is empty|is inside)/;

function sentenceOf(saying: Saying): string {
  const { deed, side, marks, noun, brackets = "", conditions, count, reachesEnd } = saying;
  const ofPlace = conditions.filter((each) => ABOUT_PLACE.test(each)).map((each) => each.replace(ABOUT_PLACE, ""));
  const ofNoun = conditions.filter((each) => each.startsWith("that "));
  const others = conditions.filter((each) => !ABOUT_PLACE.test(each) && !ofNoun.includes(each));
  const places = listOf(saying.places.filter(Boolean), "or") || (ofPlace.length > 0 ? "a construct" : "");
  const place = places && ` ${noun?.startsWith("the ") ? "of" : "in"} ${places}`;
  const setting = place + (ofPlace.length > 0 ? ` that ${listOf(ofPlace)}` : "");
  const subject = (conjunction: string): string =>
    noun === undefined
      ? listOf(marks.map(code), conjunction)
      : [side === "between" ? pluralOf(noun) : noun, ...ofNoun].join(" ");
  const condition = others.length > 0 ? `, if ${listOf(others)}` : "";
  const words = DEEDS[deed][1];
  if (isAboutIndentation(saying)) {
    const depth = `${count === undefined ? "one level" : `${count} levels`} ${words}`;
    if (isAboutContent(saying)) return `The lines inside ${code(brackets)}${setting} are ${depth}${condition}.`;
    const line = `A line that starts ${side === "after" ? "after" : "with"} ${subject("or")}${setting}`;
    return `${line} is ${depth}${condition}${reachesEnd ? ", and so are the lines after it" : ""}.`;
  }
  if (deed === "column") return `On consecutive lines, ${subject("and")}${setting} stands in one column${condition}.`;
  const several = deed === "blank line" ? `${count} blank lines` : `Up to ${count} of the author's blank lines stay`;
  const where =
    side === "inside" ? `just inside ${code(brackets)}` : `${side} ${subject(words.startsWith("No") ? "or" : "and")}`;
  return `${count === undefined ? words : several} ${where}${setting}${condition}.`;
}

export function commentFor(sayings: readonly Saying[]): string[] {
  const all = combined(sayings);
  return [...new Set([...all.map(sentenceOf), ...all.flatMap(({ remark }) => remark ?? [])])];
}

/** From the shortest to the most exact. */
export function namesFor(sayings: readonly Saying[]): string[] {
  // A line that starts somewhere new says more than the one that no longer does.
  const all = combined(sayings);
  const first = all.find(({ deed }) => deed === "line break") ?? all[0];
  const alike = all.filter(({ deed, side }) => deed === first.deed && side === first.side);
  const main = { ...first, marks: [...new Set(alike.flatMap(({ marks }) => marks))] };
  const hasSide = !isAboutIndentation(main) && main.deed !== "column";
  const side = isAboutContent(main) ? "-inside" : hasSide || main.side === "after" ? `-${main.side}` : "";
  const name = `${DEEDS[main.deed][0]}${side}-${slugOf(main)}`;
  const place = slug(main.places[0] ?? "");
  if (place === "" || main.places.length > 1) return [name];
  // "The body" could be that of anything.
  return main.noun?.startsWith("the ") ? [`${name}-of-${place}`] : [name, `${name}-in-${place}`];
}
