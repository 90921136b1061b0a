// Sorts the changes that formatting makes to a text into kinds, in words for someone who has to approve them.
import { pairCharacters } from "../../core/ranges/alignment.js";

export interface Kind {
  /** Such as "a space is added before `=`". */
  words: string;
  /** What `--explain` says of a rule that makes such a change, the most telling first. Empty if it takes no rule. */
  effects: readonly RegExp[];
  subject?: "break" | "indent" | "padding";
}

export interface Change {
  kind: Kind;
  /** In the old text: where the change starts, and the token after it. */
  start: number;
  end: number;
  /** The same places in the new text. */
  newStart: number;
  newEnd: number;
  /** The line only moves with the one above, and has that one's kind. */
  isConsequence: boolean;
}

/** What stands between two characters that formatting keeps. */
interface Gap {
  was: string;
  is: string;
  /** The symbol or keyword on each side, if there is one. "#" stands for a comment. */
  left: string | undefined;
  right: string | undefined;
}

const SYMBOL = String.raw`[-+*/=<>|&@!:?]{1,3}|[,()[\]{}]`;
const KEYWORD = String.raw`(?<![\w'.-])(?:let|in|if|then|else|fun|match)(?![\w'-])`;
const LAST_TOKEN = new RegExp(`(?:${SYMBOL}|${KEYWORD})$`);
const FIRST_TOKEN = new RegExp(`^(?:${SYMBOL}|${KEYWORD}|#)`);
const TOKEN_LENGTH = 8;
const OPENING = /^[([{]$/;
const CLOSING = /^[)\]}]$/;
/** A line break beside one of these is named after it, and not after the next token. */
const ENDS_LINES = /^(?:[,([{]|=>?|then|else|in)$/;

/** Both texts have LF line endings. */
export function changesBetween(before: string, after: string): Change[] {
  const changes: Change[] = [];
  let [start, newStart] = [0, 0];
  /** The kind that moved the current line, if it has moved. */
  let mover: Kind | undefined;

  function closeGap(end: number, newEnd: number, length: number): void {
    const [was, is] = [before.slice(start, end), after.slice(newStart, newEnd)];
    if (was !== is) {
      const left = LAST_TOKEN.exec(before.slice(Math.max(0, start - TOKEN_LENGTH), start))?.[0];
      const right = FIRST_TOKEN.exec(before.slice(end, end + TOKEN_LENGTH))?.[0];
      const own = kindOf({ was, is, left, right }, start === 0, end === before.length);
      const kind = own.subject === "indent" ? (mover ?? own) : own;
      changes.push({ kind, start, end, newStart, newEnd, isConsequence: kind !== own });
      if (own.subject === "indent" || own.subject === "break") mover = kind;
      else if (was.includes("\n")) mover = undefined;
    } else if (was.includes("\n")) mover = undefined;
    [start, newStart] = [end + length, newEnd + length];
  }

  pairCharacters(before, after, closeGap);
  closeGap(before.length, after.length, 0);
  return changes;
}

const say = (words: string, ...effects: RegExp[]): Kind => ({ words, effects });
const named = (token: string): string => (token === "#" ? "a comment" : `\`${token}\``);
const breaksIn = (gap: string): number => gap.split("\n").length - 1;
const marginOf = (gap: string): string => gap.slice(gap.lastIndexOf("\n") + 1);

function kindOf(gap: Gap, isFirst: boolean, isLast: boolean): Kind {
  const { was, is } = gap;
  const [breaks, newBreaks] = [breaksIn(was), breaksIn(is)];
  if (/\S/.test(was + is)) {
    const isInsertion = was.trim() === "" && is.trim().length === 1;
    return say(
      isInsertion ? `${named(is.trim())} is added` : "text is rewritten, moved or removed",
      /insert|delete|rewrite|case|sort/,
    );
  }
  if (isLast)
    return say(
      breaks === 0 ? "a line break is added at the end of the file" : "white space at the end of the file goes",
    );
  if (isFirst) return say("white space at the start of the file goes");
  if (breaks === 0 && newBreaks === 0) return kindOfSpace(gap);
  if (breaks === 0 || newBreaks === 0) return { ...kindOfBreak(gap), subject: "break" };
  if (marginOf(was) !== marginOf(is)) return { ...say(wordsForIndent(gap), /indent/), subject: "indent" };
  if (breaks === newBreaks) return say("spaces at the end of a line go");
  if (newBreaks > breaks) return say("a blank line is added", /blank line/);
  return say(newBreaks > 1 ? "runs of blank lines shrink" : "a blank line is removed", /blank line/, /line break/);
}

function kindOfSpace(gap: Gap): Kind {
  const place = placeOfSpace(gap);
  if (gap.is === "") return say(`spaces are removed ${place}`, /cancels spaces/, /would break/);
  if (gap.was === "") return say(`a space is added ${place}`, /space/);
  const deed = gap.is === " " ? "shrinks to one space" : "changes";
  return { ...say(`padding ${place} ${deed}`, /align|padding/, /space/), subject: "padding" };
}

function placeOfSpace({ left, right }: Gap): string {
  if (right === "#" || right === ",") return `before ${named(right)}`;
  const pair = ["()", "[]", "{}"].find(([open, close]) => left === open || right === close);
  if (pair) return `inside \`${pair[0]} ${pair[1]}\``;
  if (right && left !== "," && !OPENING.test(right)) return `before ${named(right)}`;
  return left && !CLOSING.test(left) ? `after ${named(left)}` : "before an argument";
}

function kindOfBreak({ is, left, right }: Gap): Kind {
  const isAfter = left !== undefined && !CLOSING.test(left) && (right === undefined || ENDS_LINES.test(left));
  const place = isAfter ? `after ${named(left)}` : right ? `before ${named(right)}` : "before an argument";
  return is.includes("\n")
    ? say(`a line break is added ${place}`, /asks for a line break|breaks the line/)
    : say(`lines are joined ${place}`, /this line|cancels line/, /would break/, /a space/);
}

function wordsForIndent({ was, is, left, right }: Gap): string {
  const [margin, newMargin] = [marginOf(was), marginOf(is)];
  if (margin !== "" && newMargin !== "" && margin.includes("\t") !== newMargin.includes("\t")) {
    return `the indent changes to ${newMargin.includes("\t") ? "tabs" : "spaces"}`;
  }
  const how = `are indented ${newMargin.length > margin.length ? "more" : "less"}`;
  if (right === "#") return `comments ${how}`;
  if (right && CLOSING.test(right)) return `closing brackets ${how}`;
  if (left && (left === "," || OPENING.test(left))) return `lines inside brackets ${how}`;
  if (right && !OPENING.test(right)) return `lines that start with ${named(right)} ${how}`;
  return left && !CLOSING.test(left)
    ? `lines below ${named(left)} ${how}`
    : `lines that go on from the one above ${how}`;
}
