// Turns tokens into a text, with random white space and comments between them.
import type { Choices } from "./choices.js";

const COMMENTS = ["# note", "#", "#no space", "# trailing blanks  ", '# "quote %{', "## 日本語 😀", "#\ttab"];
const DIRECTIVES = ["# fmt: ignore", "# fmt: ignore", "# fmt: off", "# fmt: on"];

function mayTouch(left: string, right: string): boolean {
  if (/[([{,]$/.test(left) || /^[)\]},]/.test(right)) return true;
  const endsInName = /^[a-zA-Z_][\w'-]*$/.test(left) && left !== "_";
  const joins = (token: string) => /^(?:[.=:|+*@]|==|=>|\+\+)$/.test(token);
  return (endsInName && joins(right)) || (joins(left) && /^[a-zA-Z"]/.test(right));
}

export function layOut(tokens: readonly string[], choices: Choices, withComments = true): string {
  // Some programs stay on one line, some break in a few places, and some nearly everywhere.
  const breakRate = choices.pick([Infinity, 20, 8, 8, 3]);
  const commentRate = withComments ? choices.pick([Infinity, Infinity, 30, 8]) : Infinity;
  const comments = choices.oneIn(3) ? DIRECTIVES : COMMENTS;
  const lineEndings = choices.oneIn(6) ? choices.pick([["\r\n"], ["\n", "\r\n"]]) : ["\n"];
  const sometimes = (rate: number) => rate !== Infinity && choices.oneIn(rate);
  const lineBreak = () => choices.pick(["\n", "\n  ", "\n    ", "\n\n", " \n\t", "\n\n\n "]);
  const comment = () => choices.pick([" ", "", lineBreak()]) + choices.pick(comments) + lineBreak();
  const gap = (left: string, right: string) => {
    if (sometimes(commentRate)) return choices.repeat(1, 2, comment).join("");
    if (sometimes(breakRate)) return lineBreak();
    return choices.pick([" ", " ", " ", mayTouch(left, right) ? "" : " ", "  ", "\t"]);
  };
  const body = tokens.map((token, index) => (index > 0 ? gap(tokens[index - 1], token) : "") + token).join("");
  const edge = () => (sometimes(commentRate / 2) ? comment() : choices.pick(["", "\n"]));
  return (edge() + body + edge()).replaceAll("\n", () => choices.pick(lineEndings));
}
