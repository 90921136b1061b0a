// Sorts the changes that formatting makes to a text into kinds, in words for someone who has to approve them.
import { pairCharacters } from "../../core/ranges/alignment.js";

export interface Change {
  /** Such as "a space is added around `=`". */
  kind: string;
  /** Matches what `--explain` says of a rule that makes such a change. */
  effect: RegExp;
  /** In the old text: where the change starts, and the token after it. */
  start: number;
  end: number;
  /** The same places in the new text. */
  newStart: number;
  newEnd: number;
  /** It only follows from a change on the line above, whose kind it has. */
  isConsequence?: boolean;
}

type Kind = Pick<Change, "kind" | "effect">;

const SYMBOL = String.raw`[-+*/=<>|&@!:?]{1,3}|[,()[\]{}]`;
const KEYWORD = String.raw`(?<![\w'.-])(?:let|in|if|then|else|fun|match)(?![\w'-])`;
const LAST_TOKEN = new RegExp(`(?:${SYMBOL}|${KEYWORD})$`);
const FIRST_TOKEN = new RegExp(`^(?:${SYMBOL}|${KEYWORD}|#)`);
const TOKEN_LENGTH = 8;
const BRACKETS = ["()", "[]", "{}"];

/** Both texts have LF line endings. */
export function changesBetween(before: string, after: string): Change[] {
  const changes: Change[] = [];
  let [start, newStart] = [0, 0];
  /** The kind that moved the current line, if it has moved. */
  let mover: Kind | undefined;

  function closeGap(end: number, newEnd: number, length: number): void {
    if (end > start || newEnd > newStart) {
      const [was, is] = [before.slice(start, end), after.slice(newStart, newEnd)];
      if (was !== is) {
        const { kind, moves, isIndent } = kindOf(was, is, before, start, end);
        const cause = isIndent ? mover : undefined;
        changes.push({ ...(cause ?? kind), start, end, newStart, newEnd, isConsequence: cause !== undefined });
        if (moves) mover = cause ?? kind;
      } else if (was.includes("\n")) mover = undefined;
    }
    [start, newStart] = [end + length, newEnd + length];
  }

  pairCharacters(before, after, closeGap);
  closeGap(before.length, after.length, 0);
  return changes;
}

const breaksIn = (gap: string): number => gap.split("\n").length - 1;
const marginOf = (gap: string): string => gap.slice(gap.lastIndexOf("\n") + 1);
const named = (token: string): string => (token === "#" ? "a comment" : `\`${token}\``);

/** For the gap from `start` to `end` in `text`, which `was` one thing and `is` now another. */
function kindOf(
  was: string,
  is: string,
  text: string,
  start: number,
  end: number,
): { kind: Kind; moves?: boolean; isIndent?: boolean } {
  const say = (kind: string, effect: RegExp): Kind => ({ kind, effect });
  const left = LAST_TOKEN.exec(text.slice(Math.max(0, start - TOKEN_LENGTH), start))?.[0];
  const right = FIRST_TOKEN.exec(text.slice(end, end + TOKEN_LENGTH))?.[0];
  const [breaks, newBreaks] = [breaksIn(was), breaksIn(is)];

  if (/\S/.test(was + is)) {
    const [gone, added] = [was.trim(), is.trim()];
    const kind = added.length === 1 && gone === "" ? `${named(added)} is added` : "text is rewritten or removed";
    return { kind: say(kind, /insert|delete|rewrite|case/) };
  }
  if (end === text.length) return { kind: say("the file ends in exactly one line break", /^$/) };
  if (start === 0) return { kind: say("white space at the start of the file goes", /^$/), moves: marginOf(was) !== "" };
  if ((breaks === 0) !== (newBreaks === 0)) {
    const isAfter = left !== undefined && (right === undefined || /^[,([{]|^=>?$|^(?:then|else|in)$/.test(left));
    const place = isAfter ? `after ${named(left)}` : right ? `before ${named(right)}` : "between arguments";
    const kind =
      breaks === 0
        ? say(`a line break is added ${place}`, /asks for a line break|breaks the line/)
        : say(`lines are joined ${place}`, /this line|cancels line|would break|a space/);
    return { kind, moves: true };
  }
  if (breaks === 0) {
    const effect = is === "" ? /cancels spaces|would break/ : is === " " ? /space/ : /align|column/;
    const deed =
      was === ""
        ? "a space is added"
        : is === ""
          ? "spaces are removed"
          : is === " "
            ? "padding shrinks to one space"
            : "padding changes";
    return { kind: say(`${deed} ${placeOfSpace(left, right)}`, effect) };
  }
  const [margin, newMargin] = [marginOf(was), marginOf(is)];
  if (margin !== newMargin) {
    const mixesTabs = margin !== "" && newMargin !== "" && margin.includes("\t") !== newMargin.includes("\t");
    const how = newMargin.length > margin.length ? "more" : "less";
    const which =
      right && !/^[([{]/.test(right)
        ? `that start with ${named(right)}`
        : left && left !== ","
          ? `below ${named(left)}`
          : "that go on from the line above";
    const kind = mixesTabs
      ? `the indent changes to ${newMargin.includes("\t") ? "tabs" : "spaces"}`
      : `lines ${which} are indented ${how}`;
    return { kind: say(kind, /indent/), moves: true, isIndent: true };
  }
  if (breaks === newBreaks) return { kind: say("spaces at the end of a line go", /^$/) };
  if (newBreaks > breaks) return { kind: say("a blank line is added", /blank line/) };
  return {
    kind: say(newBreaks > 1 ? "runs of blank lines shrink" : "a blank line is removed", /blank line|line break/),
  };
}

function placeOfSpace(left: string | undefined, right: string | undefined): string {
  if (right === "#") return "before a comment";
  if (right === ",") return "before `,`";
  const pair = BRACKETS.find(([open, close]) => left === open || right === close);
  if (pair) return `inside \`${pair[0]} ${pair[1]}\``;
  if (left === ",") return "after `,`";
  if (right && !/^[([{]/.test(right)) return `before ${named(right)}`;
  return left && !/[)\]}]/.test(left) ? `after ${named(left)}` : "between arguments";
}
