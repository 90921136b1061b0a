// Colours for Nickel. They come from a tokenizer and not from the worker's tree, so that they never lag behind typing.
import { StreamLanguage, type StringStream } from "@codemirror/language";

/** A string that is open, with the `%` signs of its interpolations, or a brace. */
type Open = { percents: string; isMultiLine: boolean } | "brace";

/** Innermost first. It is shared and never changed, so that CodeMirror can copy a state at no cost. */
interface Stack {
  open: Open;
  outer: Stack | undefined;
}

interface State {
  stack: Stack | undefined;
}

const NAME = /^_*[a-zA-Z][\w'-]*/;
const WORDS = new Map(
  Object.entries({
    keyword: "let rec in fun if then else match import include forall",
    modifier: "default force optional priority doc not_exported",
    atom: "true false null",
  }).flatMap(([style, words]) => words.split(" ").map((word) => [word, style] as const)),
);
const TOKENS: [RegExp, string][] = [
  [/^#.*/, "comment"],
  [/^(0[xob][\da-f]+|\d*\.?\d+(e[+-]?\d+)?)/i, "number"],
  [/^'[\w'-]*/, "labelName"],
  [/^[-+*/%<>=!&|@:?]+/, "operator"],
];

function push(state: State, open: Open): void {
  state.stack = { open, outer: state.stack };
}

function inString(stream: StringStream, state: State, { percents, isMultiLine }: Exclude<Open, "brace">): string {
  if (stream.match(`${percents}{`)) {
    push(state, "brace");
    return "punctuation";
  }
  const end = isMultiLine ? `"${percents}` : '"';
  while (!stream.eol() && !stream.match(`${percents}{`, false)) {
    const quotesInterpolation = isMultiLine && stream.match(`${end}{`, false);
    if (!quotesInterpolation && stream.match(end)) {
      state.stack = state.stack?.outer;
      break;
    }
    if (stream.next() === "\\" && !isMultiLine) stream.next();
  }
  return "string";
}

function inCode(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  const quote = stream.match(/^(?:(?:m|[a-zA-Z][\w'-]*-s)(%+))?"/) as RegExpMatchArray | null;
  if (quote) {
    push(state, { percents: quote[1] ?? "%", isMultiLine: quote[1] !== undefined });
    return "string";
  }
  if (stream.match(NAME)) {
    const word = stream.current();
    if (/^_*[A-Z]/.test(word)) return "typeName";
    return WORDS.get(word) ?? (stream.match(/^\s*=(?![=>])/, false) ? "propertyName" : null);
  }
  const style = TOKENS.find(([pattern]) => stream.match(pattern))?.[1];
  if (style) return style;
  const char = stream.next();
  if (char === "{") push(state, "brace");
  if (char === "}") state.stack = state.stack?.outer;
  return "punctuation";
}

export const nickel = StreamLanguage.define<State>({
  name: "nickel",
  startState: () => ({ stack: undefined }),
  token(stream, state) {
    const open = state.stack?.open ?? "brace";
    return open === "brace" ? inCode(stream, state) : inString(stream, state, open);
  },
  languageData: { commentTokens: { line: "#" } },
});
