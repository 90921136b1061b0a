// String literals, as awkward as they can be. The text around an interpolation makes a token of its own.
import type { Choices, Tokens } from "./choices.js";

const PLAIN_TEXT = [
  "a",
  "some text",
  " ",
  "  ",
  "\t",
  "\n",
  "#",
  "# no comment",
  "% ",
  "{",
  "}",
  "'",
  "é",
  "日本語",
  "😀",
  "e\u0301",
  "\\n",
  "\\t",
  "\\r",
  '\\"',
  "\\\\",
  "\\%{",
  "\\x41",
  "\\u{1F600}",
  "m% ",
  "\u00a0",
];

const MULTI_LINE_TEXT = [
  "a",
  "some text",
  " ",
  "  ",
  "\t",
  "# no comment",
  "% ",
  " {",
  "}",
  "\\",
  "\\n",
  '" ',
  '"a"b',
  "é",
  "日本語",
  "😀",
  "\u00a0",
  "\f",
  "a\rbc",
  "ab\r",
];

const INDENTS = ["  ", "  ", "    ", "", " ", "      ", "\t", " \t", "\t\t  "];

/** Stands for an interpolation until the text is cut into tokens. */
const HOLE = "\0";

function withInterpolations(text: string, percents: string, interpolate: () => Tokens): Tokens {
  const pieces = text.split(HOLE);
  return pieces.map((piece, index) => {
    const opened = index > 0 ? `}${piece}` : piece;
    return index === pieces.length - 1 ? opened : [`${opened}${percents}{`, interpolate()];
  });
}

export function plainString(choices: Choices, interpolate?: () => Tokens): Tokens {
  const parts = choices.repeat(0, 3, () => (interpolate && choices.oneIn(4) ? HOLE : choices.pick(PLAIN_TEXT)));
  return withInterpolations(`"${parts.join("")}"`, "%", interpolate ?? (() => []));
}

/** `opener` is "m", or the prefix of a symbolic string. */
export function multiLineString(choices: Choices, opener: string, interpolate?: () => Tokens): Tokens {
  const percents = choices.pick(["%", "%", "%", "%%", "%%%"]);
  const shorter = percents.slice(1);
  const lookalikes = [`"${shorter} `, ` ${shorter}{a}`];
  const holes = interpolate ? [HOLE, HOLE, HOLE, HOLE, `"${HOLE}"a`, `%${HOLE}`, `"%${HOLE}`, `\\${HOLE}`] : [];
  const fragments = [...MULTI_LINE_TEXT, ...lookalikes, ...holes];
  const words = () => choices.repeat(0, 2, () => choices.pick(fragments)).join("");
  const margin = choices.pick(INDENTS);
  const line = () => (choices.oneIn(4) ? "" : margin) + (choices.oneIn(3) ? choices.pick(INDENTS) : "") + words();
  const lines = [choices.oneIn(5) ? line() : "", ...choices.repeat(0, 4, line)];
  if (!choices.oneIn(5)) lines.push(choices.pick(INDENTS));
  const text = `${opener}${percents}"${lines.join("\n")}"${percents}`;
  return withInterpolations(text, percents, interpolate ?? (() => []));
}
