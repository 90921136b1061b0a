// Programs of any depth or length, for the tests of the limits.

const nest = (open: string, close: string) => (depth: number) => `${open.repeat(depth)}x${close.repeat(depth)}`;
const nestPattern = (open: string, close: string) => (depth: number) => `fun ${nest(open, close)(depth)} => x`;

/** Each takes a number of levels of brackets. */
export const NESTED: Record<string, (depth: number) => string> = {
  parentheses: nest("(", ")"),
  arrays: nest("[", "]"),
  records: nest("{ a = ", " }"),
  contracts: nest("{ a | ", " }"),
  "record types": nest("{ a : ", " }"),
  dictionaries: nest("{ _ : forall a. Array ", " }"),
  "enum types": nest("[| 'A ", " |]"),
  arguments: nest("f (", ")"),
  matches: nest("match { a => ", " }"),
  interpolations: nest('"%{', '}"'),
  "multi-line interpolations": nest('m%"%{', '}"%'),
  "lets in records in calls": nest("f { a = let y | g ", " = 1 in y }"),
  defaults: nest("fun { a ? ", " } => 1"),
  "array patterns": nestPattern("[", "]"),
  "record patterns": nestPattern("{ a = ", " }"),
  "variant patterns": nestPattern("('A ", ")"),
};

/** Each takes a number of links. */
export const CHAINED: Record<string, (length: number) => string> = {
  lets: nest("let a = 1 in\n", ""),
  "else-ifs": nest("if a then 1 else ", ""),
  sums: nest("a + ", ""),
  "sums of products": nest("a * f b.c * d + ", ""),
  pipes: nest("", "\n|> f"),
  negations: nest("! ", ""),
  arguments: nest("", " a"),
  "field accesses": nest("", ".a"),
  functions: nest("fun a => ", ""),
  arrows: nest("a -> ", ""),
  foralls: nest("forall a. ", ""),
  "bound values": nest("let a = ", " in a"),
  consequents: nest("if a then ", " else b"),
};
