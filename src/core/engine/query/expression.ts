// The regular expressions of `#match?` and `#replace!`. Topiary's are Rust's, and stored queries of ours have
// JavaScript's. Most mean the same in both, so an expression is JavaScript's unless it has something of Rust's alone.
import { host, type LateModules } from "../../../../src-common/host.js";
import { queryError, type QuerySource, type Word } from "./syntax.js";

/** The part of RegExp that rules use. */
export interface Expression {
  test(text: string): boolean;
  [Symbol.replace](text: string, replacement: string): string;
}

type RustRegex = InstanceType<LateModules["rustRegex"]["Regex"]>;

/** `moreFlags` has "g" for an expression that replaces, and "m" if `^` and `$` are to match at each line. */
export function compileExpression({ value, offset }: Word, source: QuerySource, moreFlags = ""): Expression {
  const javaScript = attempt(() => asJavaScript(value, moreFlags));
  if (!(javaScript instanceof Error) && rustOnlyPart(value) === undefined) return javaScript;
  const rust = attempt(() => asRust(moreFlags.includes("m") ? `(?m)${value}` : value));
  if (!(rust instanceof Error)) return rust;
  if (!(javaScript instanceof Error)) return javaScript;
  const isMeantAsRust = rustOnlyPart(value) !== undefined;
  const message = isMeantAsRust ? `invalid regular expression: ${rust.message}` : javaScript.message.replace(/^I/, "i");
  throw queryError(source, offset, message);
}

/** For an expression that mixes the two syntaxes: the part that JavaScript misreads, and why Rust's cannot be used. */
export function mixedSyntaxIn(expression: string): { part: string; cause: string } | undefined {
  const part = rustOnlyPart(expression);
  if (part === undefined) return undefined;
  const rust = attempt(() => asRust(expression));
  return rust instanceof Error ? { part, cause: rust.message } : undefined;
}

function attempt(compile: () => Expression): Expression | Error {
  try {
    return compile();
  } catch (error) {
    return error as Error;
  }
}

function asJavaScript(expression: string, moreFlags: string): RegExp {
  const [, flags = "", body] = /^(?:\(\?([ims]+)\))?([^]*)/.exec(expression) as RegExpExecArray;
  return new RegExp(body, flags + moreFlags + (/\\[pP]\{/.test(body) ? "u" : ""));
}

/** An escape, or a class as JavaScript sees it, or else one character. */
const PIECE = /\\(?:[pP][A-Za-z]|[xub]\{[\w-]+\}|[^])|\[(?:\\[^]|[^\]\\])*\]|[^]/g;
const RUST_ESCAPE = /^\\(?:[AzaU]|[pP][A-Za-z]|[xu]\{\w+\}|b\{(?:start|end)[\w-]*\})$/;
/** Inside a class: a named class, or an operator on sets. */
const RUST_IN_CLASS = /\[:\^?[a-z]+:\]|(?<!\\)(?:&&|--|~~)(?=[[\\])/;

/** The first part that JavaScript accepts as plain characters, though Rust gives it a meaning. */
function rustOnlyPart(expression: string): string | undefined {
  let classWithBracket: string | undefined;
  for (const [piece] of expression.matchAll(PIECE)) {
    if (RUST_ESCAPE.test(piece)) return piece;
    // JavaScript ends a nested class at the first "]", and is left with a stray one.
    if (piece === "]" && classWithBracket !== undefined) return classWithBracket;
    if (!piece.startsWith("[") || piece === "[") continue;
    const members = piece.slice(1);
    const part = RUST_IN_CLASS.exec(members)?.[0] ?? rustOnlyPart(members.replace(/(?<!\\)[[\]]/g, ""));
    if (part !== undefined) return part;
    if (/^\^?\]$|(?<!\\)\[/.test(members)) classWithBracket = piece;
  }
  return undefined;
}

function asRust(expression: string): Expression {
  const regex = new (host().load("rustRegex").Regex)(expression);
  // It is compiled on first use, and may then turn out too large.
  regex.test("");
  return { test: (text) => regex.test(text), [Symbol.replace]: (text, by) => replaceAll(regex, text, by) };
}

/** In the replacement, `$1` is the first group, `$&` the whole match, and `$$` a dollar sign. */
function replaceAll(regex: RustRegex, text: string, replacement: string): string {
  let result = "";
  let done = 0;
  for (const groups of regex.matches(text)) {
    const expand = (written: string, name: string): string => {
      const index = name === "&" ? 0 : Number(name);
      if (name === "$" || index >= groups.length) return name === "$" ? name : written;
      return text.slice(groups[index]?.start ?? 0, groups[index]?.end ?? 0);
    };
    result += text.slice(done, groups[0].start) + replacement.replace(/\$([$&1-9])/g, expand);
    done = groups[0].end;
  }
  return result + text.slice(done);
}
