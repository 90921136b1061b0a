// Colours for tree-sitter queries.
import { StreamLanguage } from "@codemirror/language";

const TOKENS: [RegExp, string | null][] = [
  [/^\s+/, null],
  [/^;.*/, "comment"],
  [/^"(\\.|[^"\\])*"?/, "string"],
  [/^@[\w.-]*/, "labelName"],
  [/^#[\w.!?-]*/, "keyword"],
  [/^\w+:/, "propertyName"],
  [/^\w+/, "typeName"],
  [/^[.*+?!]/, "operator"],
  [/^[^]/, "punctuation"],
];

export const query = StreamLanguage.define({
  name: "query",
  token: (stream) => TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null,
  languageData: { commentTokens: { line: ";" } },
});
