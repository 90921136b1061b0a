// Finds the end of plain data without parsing it. It knows only the commonest spellings, and gives up at any other.
import { MAX_BRACKET_DEPTH } from "./limits.js";
import { KEYWORDS } from "./tokens.js";

// Each repetition of a group takes room on the regular expression's stack, so those are bounded.
const BLANK = String.raw`[ \t\n]*(?:(?:#[^\n]*|\r)\n[ \t\n]*){0,99}`;
const WORD = String.raw`_*[a-zA-Z][\w'-]*`;
const STRING = String.raw`"[^"\\%\r]*"`;
const NAME = String.raw`(?:(?!(?:${[...KEYWORDS.keys()].join("|")})[^\w'-])${WORD}|${STRING})`;
const LITERAL = String.raw`(?:${STRING}|-?\d+(?:\.\d+)?|true|false|null|'${WORD})`;
const SEPARATOR = String.raw`${BLANK}(?:,|(?=[}\]]))`;
const VALUE = String.raw`(?:[{[]|${LITERAL}${SEPARATOR})`;

const IN_RECORD = new RegExp(String.raw`${BLANK}(?:\}|${NAME}(?:\.${NAME}){0,99}${BLANK}=${BLANK}${VALUE})`, "y");
const IN_ARRAY = new RegExp(String.raw`${BLANK}(?:\]|${VALUE})`, "y");
const AFTER_BRACKETS = new RegExp(SEPARATOR, "y");

export class DataScanner {
  /** The brackets that were open where a scan gave up. Sparing these another keeps the time linear. */
  private readonly failed = new Set<number>();

  constructor(private readonly text: string) {}

  /** `start` is that of a `{` or a `[`, inside `depth` other brackets. */
  endOfData(start: number, depth: number): number | undefined {
    if (this.failed.has(start)) return undefined;
    const { text } = this;
    const open = [start];
    for (let at = start + 1; depth + open.length <= MAX_BRACKET_DEPTH;) {
      const item = text[open[open.length - 1]] === "{" ? IN_RECORD : IN_ARRAY;
      item.lastIndex = at;
      if (!item.test(text)) break;
      at = item.lastIndex;
      const last = text[at - 1];
      if (last === "{" || last === "[") open.push(at - 1);
      if (last !== "}" && last !== "]") continue;
      open.pop();
      if (open.length === 0) return at;
      AFTER_BRACKETS.lastIndex = at;
      if (!AFTER_BRACKETS.test(text)) break;
      at = AFTER_BRACKETS.lastIndex;
    }
    for (const bracket of open) this.failed.add(bracket);
    return undefined;
  }
}
