// The syntax tree of a Nickel program. Parentheses, commas and comments leave no trace in it, and strings hold their
// values. Chains (lets, operators, else-ifs, field accesses, arrows) nest as deep as they are long, so code that walks
// a tree must not recurse along them.

/** UTF-16 offsets into the source, `end` exclusive. Parentheses around a node lie outside its span. */
export interface Span {
  start: number;
  end: number;
}

/** A name where it is bound or declared. */
export interface Name extends Span {
  kind: "Name";
  name: string;
}

/** Terms and types share one syntax, and either can stand where the other does. */
export type Expr = Term | Type;

export type Term =
  | NullLiteral
  | BoolLiteral
  | NumberLiteral
  | StringLiteral
  | InterpolatedString
  | SymbolicString
  | Variable
  | EnumTag
  | EnumVariant
  | ArrayLiteral
  | RecordLiteral
  | FieldAccess
  | Let
  | Fun
  | If
  | Match
  | Apply
  | Unary
  | Binary
  | CurriedOperator
  | Primitive
  | Annotated
  | Import
  | PackageImport;

export interface NullLiteral extends Span {
  kind: "Null";
}

export interface BoolLiteral extends Span {
  kind: "Bool";
  value: boolean;
}

export interface NumberLiteral extends Span {
  kind: "Number";
  /** As written: `12`, `1.5e-3`, `0xff`. Signed only in a pattern or a priority. See `numberValue` in numbers.ts. */
  text: string;
}

/** A plain or multi-line string without interpolation: escapes are decoded and indentation is stripped. */
export interface StringLiteral extends Span {
  kind: "String";
  value: string;
}

/** Text chunks are never next to each other. Only the first and last of a symbolic string can be empty. */
export type StringChunk = string | Interpolation;

export interface Interpolation extends Span {
  kind: "Interpolation";
  expr: Expr;
  /** How many spaces go after each line break in the interpolated value. Always 0 outside multi-line strings. */
  indent: number;
}

export interface InterpolatedString extends Span {
  kind: "InterpolatedString";
  chunks: StringChunk[];
}

/** `nix-s%"…"%`, which means `{ tag = 'SymbolicString, prefix = 'nix, fragments = [chunks…] }`. */
export interface SymbolicString extends Span {
  kind: "SymbolicString";
  prefix: string;
  chunks: StringChunk[];
}

export interface Variable extends Span {
  kind: "Variable";
  name: string;
}

export interface EnumTag extends Span {
  kind: "EnumTag";
  tag: string;
}

export interface EnumVariant extends Span {
  kind: "EnumVariant";
  tag: string;
  arg: Expr;
}

export interface ArrayLiteral extends Span {
  kind: "Array";
  elements: Expr[];
}

/** A record value or contract. One whose fields all have a type and nothing else is a `RecordType` instead. */
export interface RecordLiteral extends Span {
  kind: "Record";
  /** In source order. A name may be defined several times, and the pieces then merge. */
  fields: (Field | Include)[];
  /** Ends in `..`. */
  open: boolean;
}

/** A quoted name without interpolation is a `Name` too. */
export type FieldName = Name | InterpolatedString;

export interface Field extends Span {
  kind: "Field";
  /** `a.b."c"`; never empty. The metadata and the value belong to the last name. */
  path: FieldName[];
  metadata: Metadata | undefined;
  value: Expr | undefined;
}

/** `include x | metadata`. The list form `include [x, y]` gives one of these for each name. */
export interface Include extends Span {
  kind: "Include";
  name: Name;
  metadata: Metadata | undefined;
}

/** All the annotations of a field, a binding or a field pattern, combined as Nickel combines them. */
export interface Metadata extends Span {
  kind: "Metadata";
  type: Expr | undefined;
  contracts: Expr[];
  doc: string | undefined;
  priority: "default" | "force" | NumberLiteral | undefined;
  optional: boolean;
  notExported: boolean;
}

export interface FieldAccess extends Span {
  kind: "FieldAccess";
  record: Expr;
  field: FieldName;
}

export interface Let extends Span {
  kind: "Let";
  rec: boolean;
  bindings: Binding[];
  body: Expr;
}

export interface Binding extends Span {
  kind: "Binding";
  pattern: Pattern;
  /** Only `type`, `contracts` and `doc` can be set. */
  metadata: Metadata | undefined;
  value: Expr;
}

export interface Fun extends Span {
  kind: "Fun";
  params: Pattern[];
  body: Expr;
}

export interface If extends Span {
  kind: "If";
  condition: Expr;
  consequent: Expr;
  alternative: Expr;
}

/** `match { … }`, which is a function. */
export interface Match extends Span {
  kind: "Match";
  arms: MatchArm[];
}

export interface MatchArm extends Span {
  kind: "MatchArm";
  pattern: Pattern;
  guard: Expr | undefined;
  body: Expr;
}

/** `f a b`; `args` is never empty. */
export interface Apply extends Span {
  kind: "Apply";
  callee: Expr;
  args: Expr[];
}

export interface Unary extends Span {
  kind: "Unary";
  operator: "-" | "!";
  operand: Expr;
}

export type BinaryOperator =
  "++" | "@" | "*" | "/" | "%" | "+" | "-" | "&" | "|>" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "&&" | "||";

export interface Binary extends Span {
  kind: "Binary";
  operator: BinaryOperator;
  left: Expr;
  right: Expr;
}

/** An operator in parentheses, as a function: `(+)`. `(.)` takes the record, then the field's name. */
export interface CurriedOperator extends Span {
  kind: "CurriedOperator";
  operator: BinaryOperator | "." | "!";
}

/** `%array/length% xs`, with exactly the operator's number of arguments; further ones make an `Apply` around it. */
export interface Primitive extends Span {
  kind: "Primitive";
  /** Without the percent signs. */
  name: string;
  args: Expr[];
}

/** `expr : T | C | D`. */
export interface Annotated extends Span {
  kind: "Annotated";
  expr: Expr;
  type: Expr | undefined;
  contracts: Expr[];
}

export interface Import extends Span {
  kind: "Import";
  path: string;
  /** The tag after `as`, such as "Json". */
  format: string | undefined;
}

/** `import name`. */
export interface PackageImport extends Span {
  kind: "PackageImport";
  name: string;
}

/** Wherever a type is expected (annotations, and the parts of these nodes), a `Term` is a contract. */
export type Type =
  | BuiltinType
  | WildcardType
  | TypeVariable
  | ArrayType
  | ArrowType
  | ForallType
  | RecordType
  | DictionaryType
  | EnumType;

export interface BuiltinType extends Span {
  kind: "BuiltinType";
  name: "Dyn" | "Number" | "Bool" | "String";
}

/** `_`. */
export interface WildcardType extends Span {
  kind: "WildcardType";
}

/** A name that an enclosing `forall` binds. Every other name in a type is a `Variable`. */
export interface TypeVariable extends Span {
  kind: "TypeVariable";
  name: string;
}

export interface ArrayType extends Span {
  kind: "ArrayType";
  element: Expr;
}

export interface ArrowType extends Span {
  kind: "ArrowType";
  domain: Expr;
  codomain: Expr;
}

export interface ForallType extends Span {
  kind: "ForallType";
  variables: Name[];
  body: Expr;
}

/** `{ a : T, b : U ; tail }`. `{}` is one only where a type is expected. */
export interface RecordType extends Span {
  kind: "RecordType";
  rows: RecordRow[];
  /** A `BuiltinType` here is `Dyn`. */
  tail: TypeVariable | BuiltinType | undefined;
}

export interface RecordRow extends Span {
  kind: "RecordRow";
  name: Name;
  type: Expr;
}

/** `{ _ : T }` or `{ _ | T }`. */
export interface DictionaryType extends Span {
  kind: "DictionaryType";
  flavour: "type" | "contract";
  value: Expr;
}

/** `[| 'A, 'B T ; tail |]`. */
export interface EnumType extends Span {
  kind: "EnumType";
  rows: EnumRow[];
  tail: TypeVariable | undefined;
}

export interface EnumRow extends Span {
  kind: "EnumRow";
  tag: string;
  type: Expr | undefined;
}

export type Pattern =
  | WildcardPattern
  | VariablePattern
  | AliasPattern
  | ConstantPattern
  | EnumPattern
  | RecordPattern
  | ArrayPattern
  | OrPattern;

export interface WildcardPattern extends Span {
  kind: "WildcardPattern";
}

export interface VariablePattern extends Span {
  kind: "VariablePattern";
  name: string;
}

/** `name @ pattern`. */
export interface AliasPattern extends Span {
  kind: "AliasPattern";
  name: Name;
  pattern: Pattern;
}

export interface ConstantPattern extends Span {
  kind: "ConstantPattern";
  value: NullLiteral | BoolLiteral | NumberLiteral | StringLiteral;
}

export interface EnumPattern extends Span {
  kind: "EnumPattern";
  tag: string;
  arg: Pattern | undefined;
}

export interface RecordPattern extends Span {
  kind: "RecordPattern";
  fields: FieldPattern[];
  /** Ends in `..` or `..rest`. */
  open: boolean;
  rest: Name | undefined;
}

/** `name | Contract ? default = pattern`. */
export interface FieldPattern extends Span {
  kind: "FieldPattern";
  name: Name;
  /** Only `type` and `contracts` can be set. */
  metadata: Metadata | undefined;
  defaultValue: Expr | undefined;
  /** For the short form `{ x }`, the variable pattern `x`. */
  pattern: Pattern;
}

export interface ArrayPattern extends Span {
  kind: "ArrayPattern";
  elements: Pattern[];
  /** Ends in `..` or `..rest`. */
  open: boolean;
  rest: Name | undefined;
}

export interface OrPattern extends Span {
  kind: "OrPattern";
  alternatives: Pattern[];
}

export type SyntaxNode =
  | Expr
  | Pattern
  | Name
  | Interpolation
  | Field
  | Include
  | Metadata
  | Binding
  | MatchArm
  | RecordRow
  | EnumRow
  | FieldPattern;

/** A whole file, as `parseProgram` reads it. */
export interface ParsedProgram {
  expr: Expr;
  /** The offset of each colon that starts a type annotation, in order. Code without one is untyped throughout. */
  colons: readonly number[];
}

/** A whole file, as `parseSource` reads it. */
export interface ParsedSource {
  /** Absent when the file is empty or holds only comments, which Nickel itself rejects. */
  expr: Expr | undefined;
  /** Each from its `#` up to its line ending, in source order. */
  comments: Span[];
  /** Every multi-line and symbolic string with its delimiters, in the order they end. */
  multiLineStrings: Span[];
  /** As in ParsedProgram. */
  colons: readonly number[];
}
