// Searching by regular expression. A match counts only if it starts and ends between grapheme clusters.
import { EvalError, tick } from "../../runtime/index.js";
import { graphemeIndexer, isSimple } from "./graphemes.js";
import { RegexError } from "./regex-classes.js";
import { type Regex, regexFor } from "./regex.js";

export interface Found {
  matched: string;
  /** In grapheme clusters. */
  index: number;
  groups: string[];
}

function withRegex<T>(pattern: string, use: (regex: Regex) => T): T {
  try {
    return use(regexFor(pattern));
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    throw new EvalError("invalid regular expression", {
      detail: error.message,
      notes: [`The pattern is \`${pattern}\`.`],
    });
  }
}

export function checkPattern(pattern: string): void {
  withRegex(pattern, () => undefined);
}

export function isMatch(pattern: string, text: string): boolean {
  return withRegex(pattern, (regex) => {
    if (isSimple(text)) return regex.test(text);
    const indexAt = graphemeIndexer(text);
    for (const [whole] of regex.matches(text)) if (indexAt(whole.start) >= 0 && indexAt(whole.end) >= 0) return true;
    return false;
  });
}

export function findMatches(pattern: string, text: string, limit: number): Found[] {
  return withRegex(pattern, (regex) => {
    const indexAt = graphemeIndexer(text);
    const found: Found[] = [];
    for (const match of regex.matches(text)) {
      tick();
      if (match.some((span) => span && (indexAt(span.start) < 0 || indexAt(span.end) < 0))) continue;
      const [matched, ...groups] = match.map((span) => (span ? text.slice(span.start, span.end) : ""));
      if (found.push({ matched, index: indexAt(match[0].start), groups }) === limit) break;
    }
    return found;
  });
}

/** The pieces of the text between the matches. */
export function splitAtMatches(pattern: string, text: string): string[] {
  return withRegex(pattern, (regex) => {
    const indexAt = graphemeIndexer(text);
    const pieces: string[] = [];
    let pieceStart = 0;
    for (const [{ start, end }] of regex.matches(text)) {
      tick();
      if (indexAt(start) < 0 || indexAt(end) < 0) continue;
      pieces.push(text.slice(pieceStart, start));
      pieceStart = end;
    }
    return [...pieces, text.slice(pieceStart)];
  });
}
