// Reads the syntax of Rust's regex crate, which is the one that Nickel takes.
import { asciiSet, type CharSet, negate, perlSet, propertySet, rangeSet, RegexError } from "./regex-classes.js";

export type RegexNode =
  | { kind: "set"; has: CharSet }
  /** An empty-width condition, already in RE2's syntax. */
  | { kind: "assertion"; source: string }
  | { kind: "sequence" | "choice"; items: RegexNode[] }
  | { kind: "capture"; index: number; body: RegexNode }
  | { kind: "repeat"; min: number; max: number; greedy: boolean; body: RegexNode };

export interface ParsedRegex {
  root: RegexNode;
  groupCount: number;
  sets: CharSet[];
}

const MAX_NESTING = 250;
const CONTROL_ESCAPES: Record<string, string> = { a: "\x07", f: "\f", t: "\t", n: "\n", r: "\r", v: "\v" };
const HEX_DIGIT_COUNTS: Record<string, number> = { x: 2, u: 4, U: 8 };
const ASSERTIONS: Record<string, string> = {
  "b{start-half}": "(?<!\\w)",
  "b{end-half}": "(?:\\b(?<=\\w)|\\B(?<!\\w))",
  "b{start}": "\\b(?<!\\w)",
  "b{end}": "\\b(?<=\\w)",
  "<": "\\b(?<!\\w)",
  ">": "\\b(?<=\\w)",
  A: "\\A",
  z: "\\z",
  b: "\\b",
  B: "\\B",
};
const SET_OPERATORS: Record<string, (left: CharSet, right: CharSet) => CharSet> = {
  "&&": (left, right) => (character) => left(character) && right(character),
  "--": (left, right) => (character) => left(character) && !right(character),
  "~~": (left, right) => (character) => left(character) !== right(character),
};

class RegexParser {
  private at = 0;
  private depth = 0;
  private flags = new Set("u");
  private groupCount = 0;
  private readonly groupNames = new Set<string>();
  private readonly sets: CharSet[] = [];

  constructor(private readonly source: string) {}

  parse(): ParsedRegex {
    const root = this.choice();
    if (this.at < this.source.length) throw new RegexError("`)` closes no group");
    return { root, groupCount: this.groupCount, sets: this.sets };
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private takeText(text: string): boolean {
    const found = this.source.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  private next(whatIsOpen: string): string {
    const match = this.take(/./suy);
    if (!match) throw new RegexError(`the pattern ends inside ${whatIsOpen}`);
    return match[0];
  }

  private skipBlanks(): void {
    if (this.flags.has("x")) this.take(/(?:\s|#.*)*/y);
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw new RegexError(`it nests more than ${MAX_NESTING} levels deep`);
    const result = read();
    this.depth--;
    return result;
  }

  private choice(): RegexNode {
    const items = [this.sequence()];
    while (this.takeText("|")) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    for (;;) {
      this.skipBlanks();
      if (this.at === this.source.length || "|)".includes(this.source[this.at])) return { kind: "sequence", items };
      const flags = this.take(/\(\?([a-zA-Z-]+)\)/y);
      if (flags) this.setFlags(flags[1]);
      else items.push(this.repetitions(this.atom()));
    }
  }

  private repetitions(body: RegexNode): RegexNode {
    this.skipBlanks();
    const match = this.take(/[*+?]|\{\s*(\d+)\s*(,\s*(\d+)?\s*)?\}/y);
    if (!match) return body;
    const [text, low, comma, high] = match;
    const min = low === undefined ? Number(text === "+") : Number(low);
    const max = low === undefined ? (text === "?" ? 1 : Infinity) : comma ? Number(high ?? Infinity) : min;
    if (min > max) throw new RegexError(`the repetition ${text} has its bounds the wrong way round`);
    const greedy = this.takeText("?") === this.flags.has("U");
    return this.nested(() => this.repetitions({ kind: "repeat", min, max, greedy, body }));
  }

  private setFlags(text: string): void {
    if (!/^[imsUuxR]*(-[imsUuxR]+)?$/.test(text) || new Set(text).size < text.length) {
      throw new RegexError(`invalid flags \`${text}\``);
    }
    const [on, off = ""] = text.split("-");
    this.flags = new Set([...this.flags, ...on].filter((flag) => !off.includes(flag)));
  }

  private setNode(member: CharSet | string): RegexNode {
    const has = this.asSet(member);
    this.sets.push(has);
    return { kind: "set", has };
  }

  private asSet(member: CharSet | string): CharSet {
    return typeof member === "string" ? rangeSet(member, member, this.flags.has("i")) : member;
  }

  private atom(): RegexNode {
    const character = this.next("an expression");
    switch (character) {
      case "(":
        return this.nested(() => this.group());
      case "[":
        return this.setNode(this.bracketed());
      case ".": {
        const excluded = this.flags.has("s") ? "" : this.flags.has("R") ? "\r\n" : "\n";
        return this.setNode((other) => !excluded.includes(other));
      }
      case "^":
      case "$":
        if (!this.flags.has("m")) return { kind: "assertion", source: character };
        if (this.flags.has("R")) throw new RegexError(`\`${character}\` is not supported under both flags m and R`);
        return { kind: "assertion", source: `(?m:${character})` };
      case "\\": {
        const name = Object.keys(ASSERTIONS).find((text) => this.takeText(text));
        return name === undefined ? this.setNode(this.escape()) : { kind: "assertion", source: ASSERTIONS[name] };
      }
      case "{":
        throw new RegexError("`{` starts no valid repetition; write \\{ for the character");
      case "*":
      case "+":
      case "?":
        throw new RegexError(`\`${character}\` has nothing to repeat`);
      default:
        return this.setNode(character);
    }
  }

  private group(): RegexNode {
    if (this.take(/\?<?[=!]/y)) throw new RegexError("look-ahead and look-behind are not supported");
    const outerFlags = this.flags;
    const flags = this.take(/\?([a-zA-Z-]*):/y);
    if (flags) this.setFlags(flags[1]);
    const index = flags ? 0 : ++this.groupCount;
    if (!flags && this.takeText("?")) {
      const name = this.take(/P?<([_\p{L}][_.[\]\p{L}\p{N}]*)>/uy)?.[1];
      if (name === undefined) throw new RegexError("`(?` is followed by neither flags nor a group's name");
      if (this.groupNames.has(name)) throw new RegexError(`two groups are named \`${name}\``);
      this.groupNames.add(name);
    }
    const body = this.choice();
    if (!this.takeText(")")) throw new RegexError("a group is not closed");
    this.flags = outerFlags;
    return flags ? body : { kind: "capture", index, body };
  }

  /** What follows a backslash: one character, or a set. */
  private escape(): CharSet | string {
    const letter = this.next("an escape");
    const lower = letter.toLowerCase();
    if (letter in CONTROL_ESCAPES) return CONTROL_ESCAPES[letter];
    if (letter in HEX_DIGIT_COUNTS) return this.hexEscape(HEX_DIGIT_COUNTS[letter]);
    if (lower === "d" || lower === "s" || lower === "w" || lower === "p") {
      const set =
        lower === "p"
          ? propertySet(this.take(/\{([^}]*)\}/y)?.[1] ?? this.next("an escape"), this.flags.has("i"))
          : perlSet(lower, this.flags.has("u"));
      return letter === lower ? set : negate(set);
    }
    if (/\d/.test(letter)) throw new RegexError("backreferences are not supported");
    if (letter > "\x7f" || /[A-Za-z<>]/.test(letter)) throw new RegexError(`unknown escape \\${letter}`);
    return letter;
  }

  private hexEscape(digitCount: number): string {
    const match = this.take(new RegExp(`\\{([0-9a-f]+)\\}|[0-9a-f]{${digitCount}}`, "iy"));
    const code = match ? parseInt(match[1] ?? match[0], 16) : Infinity;
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw new RegexError("invalid hexadecimal escape");
    return String.fromCodePoint(code);
  }

  /** The rest of a class, after its `[`. */
  private bracketed(): CharSet {
    return this.nested(() => {
      this.skipBlanks();
      const negated = this.takeText("^");
      this.skipBlanks();
      const leading = this.take(/-+|\]/y);
      let set = this.union(leading ? [this.asSet(leading[0][0])] : []);
      for (let operator; (operator = this.take(/&&|--|~~/y));) set = SET_OPERATORS[operator[0]](set, this.union([]));
      this.at++;
      return negated ? negate(set) : set;
    });
  }

  private union(members: CharSet[]): CharSet {
    for (this.skipBlanks(); !this.take(/(?=\]|&&|--|~~)/y); this.skipBlanks()) {
      members.push(this.namedClass() ?? (this.takeText("[") ? this.bracketed() : this.range()));
    }
    return (character) => members.some((has) => has(character));
  }

  private namedClass(): CharSet | undefined {
    const start = this.at;
    const match = this.take(/\[:(\^?)([a-z]+):\]/y);
    const set = match && asciiSet(match[2], this.flags.has("i"));
    if (set) return match[1] ? negate(set) : set;
    this.at = start;
    return undefined;
  }

  private range(): CharSet {
    const member = (): CharSet | string => (this.takeText("\\") ? this.escape() : this.next("a character class"));
    const first = member();
    this.skipBlanks();
    if (!this.take(/-(?![\]-])/y)) return this.asSet(first);
    this.skipBlanks();
    const last = member();
    if (typeof first !== "string" || typeof last !== "string") {
      throw new RegexError("a character range must start and end with single characters");
    }
    return rangeSet(first, last, this.flags.has("i"));
  }
}

export function parseRegex(source: string): ParsedRegex {
  return new RegexParser(source).parse();
}
