// Runs Nickel's regular expressions on re2js, in linear time.
//
// RE2 lacks set operations, most Unicode properties and a Unicode `\b`. So every set is spelled out over a small
// alphabet: ASCII itself for ASCII text, and otherwise one stand-in for each kind of character that the pattern can
// tell apart.
import type { RE2JS } from "re2js";
import { host } from "../../../src-common/host.js";
import { type CharSet, perlSet, RegexError } from "./regex-classes.js";
import { type ParsedRegex, parseRegex, type RegexNode } from "./regex-parser.js";

/** UTF-16 offsets. */
interface Span {
  start: number;
  end: number;
}

/** The whole match, then each group. A group that took no part is undefined. */
export type RegexMatch = [Span, ...(Span | undefined)[]];

/** Each letter that RE2 will see, with a real character that it stands for. */
type Alphabet = Map<string, string>;

interface Automaton {
  engine: RE2JS;
  /** The pattern's group for each of RE2's: a long repetition repeats the groups inside it. */
  groupOrigins: number[];
}

const MAX_RE2_REPEAT = 1000;
const MAX_SOURCE_LENGTH = 5_000_000;
const NOT_ASCII = /[\x80-\uffff]/;
const WORD_STAND_INS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
const FIRST_OTHER_STAND_IN = 0x100;
const ASCII: Alphabet = new Map(Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).map((c) => [c, c]));
const isWordCharacter = perlSet("w", true);

function spellSet(has: CharSet, alphabet: Alphabet): string {
  const codes = [...alphabet].filter(([, sample]) => has(sample)).map(([letter]) => letter.charCodeAt(0));
  const escaped = (code: number): string => `\\x{${code.toString(16)}}`;
  const ranges = codes.map((code, at) => {
    if (codes[at - 1] !== code - 1) return escaped(code);
    return codes[at + 1] === code + 1 ? "" : `-${escaped(code)}`;
  });
  // No alphabet holds U+FFFF, so it serves as the empty set.
  return `[${ranges.join("") || escaped(0xffff)}]`;
}

/** The pattern in RE2's syntax, its groups in order, and the product of its nested counts, which RE2 caps. */
interface Spelled {
  source: string;
  groups: number[];
  weight: number;
}

function spellRepeat({ min, max, greedy }: RegexNode & { kind: "repeat" }, body: Spelled): Spelled {
  const step = Math.floor(MAX_RE2_REPEAT / body.weight);
  const count = max === Infinity ? min : max;
  if (count * (body.source.length + 1) > MAX_SOURCE_LENGTH) throw new RegexError("it is too large");
  const counts: string[] = [];
  for (let done = 0; done < count || done === 0; done += step) {
    const size = Math.min(step, count - done);
    const isOpen = max === Infinity && done + step >= count;
    counts.push(`{${Math.max(0, Math.min(size, min - done))},${isOpen ? "" : size}}`);
  }
  return {
    source: counts.map((bounds) => `(?:${body.source})${bounds}${greedy ? "" : "?"}`).join(""),
    groups: counts.flatMap(() => body.groups),
    weight: body.weight * Math.max(1, Math.min(step, count)),
  };
}

function spell(node: RegexNode, alphabet: Alphabet): Spelled {
  switch (node.kind) {
    case "set":
      return { source: spellSet(node.has, alphabet), groups: [], weight: 1 };
    case "assertion":
      return { source: node.source, groups: [], weight: 1 };
    case "capture": {
      const body = spell(node.body, alphabet);
      return { source: `(${body.source})`, groups: [node.index, ...body.groups], weight: body.weight };
    }
    case "repeat":
      return spellRepeat(node, spell(node.body, alphabet));
    default: {
      const items = node.items.map((item) => spell(item, alphabet));
      return {
        source: `(?:${items.map((item) => item.source).join(node.kind === "choice" ? "|" : "")})`,
        groups: items.flatMap((item) => item.groups),
        weight: items.reduce((most, item) => Math.max(most, item.weight), 1),
      };
    }
  }
}

function buildAutomaton(root: RegexNode, alphabet: Alphabet): Automaton {
  const { source, groups } = spell(root, alphabet);
  const { RE2JS, RE2JSException } = host().load("re2js");
  try {
    return { engine: RE2JS.compile(source, source.includes("(?<") ? RE2JS.LOOKBEHINDS : 0), groupOrigins: groups };
  } catch (error) {
    throw error instanceof RE2JSException ? new RegexError("it is too large") : error;
  }
}

export class Regex {
  private readonly parsed: ParsedRegex;
  private asciiAutomaton: Automaton | undefined;
  private standInAutomaton: Automaton | undefined;
  private readonly standIns: Alphabet = new Map([["\n", "\n"]]);
  private readonly standInByCharacter = new Map([["\n", "\n"]]);
  private readonly standInByKind = new Map<string, string>();
  private wordStandInCount = 0;

  /** This and every method throw RegexError. */
  constructor(source: string) {
    this.parsed = parseRegex(source);
  }

  test(text: string): boolean {
    const { automaton, letters } = this.prepare(text);
    return automaton.engine.test(letters);
  }

  /** The matches that do not overlap, from left to right. None is empty and at the end of the one before. */
  *matches(text: string): Generator<RegexMatch> {
    const { automaton, letters, offsets } = this.prepare(text);
    const offsetOf = (index: number): number => offsets?.[index] ?? index;
    const matcher = automaton.engine.matcher(letters);
    for (let previousEnd = -1; matcher.find();) {
      if (matcher.end() === previousEnd) continue;
      previousEnd = matcher.end();
      const groups = new Array<Span | undefined>(this.parsed.groupCount + 1).fill(undefined);
      [0, ...automaton.groupOrigins].forEach((origin, group) => {
        const start = matcher.start(group);
        if (start !== -1) groups[origin] = { start: offsetOf(start), end: offsetOf(matcher.end(group)) };
      });
      yield groups as RegexMatch;
    }
  }

  private prepare(text: string): { automaton: Automaton; letters: string; offsets?: number[] } {
    if (!NOT_ASCII.test(text)) {
      return { automaton: (this.asciiAutomaton ??= buildAutomaton(this.parsed.root, ASCII)), letters: text };
    }
    const offsets = [0];
    let letters = "";
    for (const character of text) {
      letters += this.standInByCharacter.get(character) ?? this.chooseStandIn(character);
      offsets.push(offsets[offsets.length - 1] + character.length);
    }
    return { automaton: (this.standInAutomaton ??= buildAutomaton(this.parsed.root, this.standIns)), letters, offsets };
  }

  private chooseStandIn(character: string): string {
    const kind = [isWordCharacter, ...this.parsed.sets].map((has) => Number(has(character))).join("");
    let standIn = this.standInByKind.get(kind);
    if (standIn === undefined) {
      // RE2's `\b` sees ASCII letters, so word characters get those.
      standIn = isWordCharacter(character) ? WORD_STAND_INS[this.wordStandInCount++] : undefined;
      standIn ??= String.fromCharCode(FIRST_OTHER_STAND_IN + this.standIns.size);
      this.standInByKind.set(kind, standIn);
      this.standIns.set(standIn, character);
      this.standInAutomaton = undefined;
    }
    this.standInByCharacter.set(character, standIn);
    return standIn;
  }
}

const MAX_CACHED = 1000;
const cache = new Map<string, Regex>();

export function regexFor(source: string): Regex {
  let regex = cache.get(source);
  if (regex === undefined) {
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(source, (regex = new Regex(source)));
  }
  return regex;
}
