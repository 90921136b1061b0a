// Reads the text of a query. tree-sitter's own reader keeps no positions for captures and predicates.
import { precomputed } from "../../../../src-common/host.js";
import { placeAt, QueryError } from "../../errors/index.js";

export interface QuerySource {
  file: string;
  text: string;
}

export interface Word {
  kind: "capture" | "text";
  value: string;
  offset: number;
}

export interface Predicate {
  name: string;
  offset: number;
  args: Word[];
}

export interface Pattern {
  /** `(type …)`, `"token"` or `_`, `[ … ]`, and `( … )` around siblings. */
  kind: "node" | "token" | "choice" | "group";
  /** Absent for a wildcard. */
  type?: string;
  field?: string;
  /** Where it starts, with its field. */
  offset: number;
  /** A `.` stands before it. */
  anchored: boolean;
  /** A `.` stands after its last child. */
  anchoredEnd: boolean;
  /** A predicate stands between its last child and that `.`. */
  predicateBeforeEnd: boolean;
  children: Pattern[];
  absentFields: string[];
  /** `?`, `*` or `+`, or several of them. */
  quantifier?: string;
  captures: Word[];
}

/** One top-level item of a query. A predicate that stands alone has no pattern. */
export interface Entry {
  pattern?: Pattern;
  captures: Word[];
  predicates: Predicate[];
  start: number;
  end: number;
}

/** tree-sitter drops the captures past this many on one node. */
export const MAX_CAPTURES = 3;

const BLANK = /(?:\s+|;[^\n]*)*/y;
const NAME = /[\w-][\w.-]*/y;
const PREDICATE_NAME = /[#.][a-zA-Z_][\w.-]*[?!]?/y;
/** The same with the letters of every script. Compiling these takes 4 ms, so they wait for a name that needs them. */
const inAnyScript = (ascii: RegExp): RegExp =>
  ascii === NAME ? /[\p{L}\p{N}_-][\p{L}\p{N}_.-]*/uy : /[#.][\p{L}_][\p{L}\p{N}_.-]*[?!]?/uy;
const REACHES_BEYOND_ASCII = /#?[\w.-]*[\u0080-\uffff]/y;
const STRING = /"(?:[^"\\\n]|\\[^])*"/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0" };
const MAX_DEPTH = 200;

export function queryError(source: QuerySource, offset: number, message: string): QueryError {
  return new QueryError(message, placeAt(source.text, offset, source.file));
}

export function readQuery(source: QuerySource): Entry[] {
  return precomputed("query", source.text, () => new QueryReader(source).entries());
}

/** The name that the entry's `#query_name!` gives it. */
export function nameOfEntry({ predicates }: Entry): Word | undefined {
  return predicates.findLast(({ name }) => name === "query_name!")?.args[0];
}

/** Whether the pattern, or any part of it, has a capture. */
export function isCaptured({ captures, children }: Pattern): boolean {
  return captures.length > 0 || children.some(isCaptured);
}

export function hasQuantifier({ quantifier, children }: Pattern): boolean {
  return quantifier !== undefined || children.some(hasQuantifier);
}

export function isOptional({ quantifier }: Pattern): boolean {
  return quantifier === "?" || quantifier === "*";
}

/** Parentheses around a single pattern only hold its predicates. */
export function withoutOuterParentheses(pattern: Pattern): Pattern {
  const { kind, children, quantifier, field, anchoredEnd } = pattern;
  if (kind !== "group" || children.length !== 1 || quantifier || field || anchoredEnd) return pattern;
  const inner = withoutOuterParentheses(children[0]);
  return { ...inner, captures: [...inner.captures, ...pattern.captures] };
}

class QueryReader {
  private at = 0;
  /** The end of the last token that was read. Looking ahead moves `at` past the blanks and comments after it. */
  private tokenEnd = 0;
  private entry: Entry = { captures: [], predicates: [], start: 0, end: 0 };

  constructor(private readonly source: QuerySource) {}

  entries(): Entry[] {
    const entries: Entry[] = [];
    while (this.peek() !== undefined) {
      this.entry = { captures: [], predicates: [], start: this.at, end: this.at };
      this.entry.pattern = this.item(0);
      this.entry.end = this.tokenEnd;
      entries.push(this.entry);
    }
    return entries;
  }

  /** A pattern with its field, quantifier and captures; or a predicate, which is recorded in the entry. */
  private item(depth: number): Pattern | undefined {
    if (depth > MAX_DEPTH) this.fail(`a pattern may nest at most ${MAX_DEPTH} levels deep`);
    this.peek();
    const opening = this.at;
    const word = this.take(NAME);
    if (word !== undefined && word !== "_") {
      if (!this.skip(":")) this.fail(`expected a pattern; a node is written (${word}), a token "${word}"`, opening);
      const pattern = this.item(depth + 1) ?? this.fail("expected a pattern after the field's name", opening);
      return { ...pattern, field: word, offset: opening };
    }

    const pattern: Pattern = {
      kind: "token",
      offset: opening,
      anchored: false,
      anchoredEnd: false,
      predicateBeforeEnd: false,
      children: [],
      absentFields: [],
      captures: [],
    };
    if (word === undefined) {
      if (this.peek() === '"') pattern.type = this.string();
      else if (this.skip("[")) this.children(Object.assign(pattern, { kind: "choice" }), "]", opening, depth);
      else if (!this.skip("(")) this.fail(`expected a pattern, found ${this.found()}`);
      else if (this.predicate()) return undefined;
      else this.parenthesised(pattern, opening, depth);
    }
    for (let next = this.peek(); next !== undefined && "?*+@".includes(next); next = this.peek()) {
      if (next === "@") pattern.captures.push(this.capture());
      else if (this.skip(next)) pattern.quantifier = (pattern.quantifier ?? "") + next;
    }
    this.entry.captures.push(...pattern.captures);
    return pattern;
  }

  private parenthesised(pattern: Pattern, opening: number, depth: number): void {
    const type = this.take(NAME);
    pattern.kind = type === undefined ? "group" : "node";
    if (type !== "_") pattern.type = type;
    if (type === "MISSING") this.take(NAME);
    if (this.skip("/")) pattern.type = this.peek() === '"' ? this.string() : this.name();
    this.children(pattern, ")", opening, depth);
  }

  private children(pattern: Pattern, closer: string, opening: number, depth: number): void {
    let anchored = false;
    while (!this.skip(closer)) {
      if (this.peek() === undefined) this.fail(`this bracket is never closed; expected "${closer}"`, opening);
      if (this.skip(".")) {
        anchored = true;
      } else if (this.skip("!")) {
        pattern.absentFields.push(this.name());
      } else {
        const child = this.item(depth + 1);
        if (child) pattern.children.push({ ...child, anchored });
        pattern.predicateBeforeEnd = child === undefined;
        anchored = false;
      }
    }
    pattern.anchoredEnd = anchored;
  }

  private predicate(): boolean {
    const name = this.take(PREDICATE_NAME);
    if (name === undefined) return false;
    const predicate: Predicate = { name: name.slice(1), offset: this.at - name.length, args: [] };
    while (!this.skip(")")) {
      const offset = this.at;
      if (this.peek() === "@") predicate.args.push(this.capture());
      else predicate.args.push({ kind: "text", value: this.peek() === '"' ? this.string() : this.name(), offset });
    }
    this.entry.predicates.push(predicate);
    return true;
  }

  private capture(): Word {
    const offset = this.at++;
    return { kind: "capture", value: this.name(), offset };
  }

  private string(): string {
    const quoted = this.take(STRING) ?? this.fail("this string is never closed");
    return quoted.slice(1, -1).replace(/\\([^])/g, (_, char: string) => ESCAPES[char] ?? char);
  }

  private name(): string {
    return this.take(NAME) ?? this.fail(`expected a name, found ${this.found()}`);
  }

  private peek(): string | undefined {
    const next = this.source.text[this.at];
    if (next > " " && next <= "~" && next !== ";") return next;
    BLANK.lastIndex = this.at;
    BLANK.test(this.source.text);
    this.at = BLANK.lastIndex;
    return this.source.text[this.at];
  }

  private skip(char: string): boolean {
    if (this.peek() !== char) return false;
    this.tokenEnd = this.at += 1;
    return true;
  }

  private take(expression: RegExp): string | undefined {
    this.peek();
    REACHES_BEYOND_ASCII.lastIndex = this.at;
    if (expression !== STRING && REACHES_BEYOND_ASCII.test(this.source.text)) expression = inAnyScript(expression);
    expression.lastIndex = this.at;
    const match = expression.exec(this.source.text)?.[0];
    if (match !== undefined) this.tokenEnd = this.at += match.length;
    return match;
  }

  private found(): string {
    const next = this.peek();
    return next === undefined ? "the end of the query" : JSON.stringify(next);
  }

  private fail(message: string, offset = this.at): never {
    throw queryError(this.source, offset, message);
  }
}
