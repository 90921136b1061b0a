import type { BinaryOperator } from "./ast.js";

const RESERVED_WORDS = [
  "let",
  "rec",
  "in",
  "fun",
  "if",
  "then",
  "else",
  "match",
  "import",
  "forall",
  "null",
  "true",
  "false",
  "Dyn",
  "Number",
  "Bool",
  "String",
  "Array",
] as const;

/** Reserved too, except as the name of a field. */
const METADATA_WORDS = ["default", "doc", "force", "optional", "priority", "not_exported"] as const;

type Keyword = (typeof RESERVED_WORDS)[number] | (typeof METADATA_WORDS)[number];

type Punctuation =
  | "("
  | ")"
  | "["
  | "]"
  | "{"
  | "}"
  | "[|"
  | "|]"
  | ","
  | ";"
  | ":"
  | "|"
  | "="
  | "=>"
  | "->"
  | "."
  | ".."
  | "?"
  | "_"
  | "!";

/** `or`, `as` and `include` are names: the parser tells from their place when they are more. */
export type Token =
  | Keyword
  | Punctuation
  | BinaryOperator
  | "name"
  | "number"
  | "tag"
  | "primitive"
  // A string's token is its opening delimiter alone. The parser then reads the rest with strings.ts.
  | "string"
  | "quoted tag"
  | "multi-line string"
  | "symbolic string"
  | "end";

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  [...RESERVED_WORDS, ...METADATA_WORDS].map((word) => [word, word]),
);

const FIELD_NAME_TOKENS: ReadonlySet<string> = new Set(["name", ...METADATA_WORDS]);

export function isFieldNameToken(token: Token): boolean {
  return token === "name" || FIELD_NAME_TOKENS.has(token);
}

/** Whether `name` can stand without quotes as a variable, a field or an enum tag. */
export function isIdentifier(name: string): boolean {
  return /^_*[a-zA-Z][\w'-]*$/.test(name) && !KEYWORDS.has(name);
}
