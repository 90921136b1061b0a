// What operators join: atoms, field accesses and applications.
import type { CurriedOperator, Expr, MatchArm } from "./ast.js";
import { parseExpression } from "./expressions.js";
import { isBinaryOperator } from "./operators.js";
import type { Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";
import { foldData } from "./plain-data.js";
import { PRIMITIVE_ARITY } from "./primitives.js";
import { parseFieldName, parseRecord } from "./records.js";
import { parseString, parseTag } from "./strings.js";
import type { Token } from "./tokens.js";
import { asType, parseEnumType } from "./types.js";

type Rule = (parser: Parser) => Expr;

/** Each by its first token. */
const ATOM_RULES: ReadonlyMap<Token, Rule> = new Map<Token, Rule>([
  ["name", parseVariable],
  ["number", parseNumber],
  ["string", parseString],
  ["multi-line string", parseString],
  ["symbolic string", parseString],
  ["tag", parseEnumTag],
  ["quoted tag", parseEnumTag],
  ["{", parseRecord],
  ["[", parseArray],
  ["(", parseParentheses],
  ["[|", parseEnumType],
  ...(["null", "true", "false", "_", "Dyn", "Number", "Bool", "String"] as const).map((token): [Token, Rule] => [
    token,
    parseKeywordAtom,
  ]),
]);

/** Forms that can be applied to arguments, but need parentheses to be an argument or to have a field read. */
const CALLEE_RULES: ReadonlyMap<Token, Rule> = new Map<Token, Rule>([
  ["match", parseMatch],
  ["primitive", parsePrimitive],
  ["Array", parseArrayType],
]);

export function startsAtom(token: Token): boolean {
  return ATOM_RULES.has(token);
}

export function parseOperand(parser: Parser): Expr {
  const start = parser.start;
  const atomRule = ATOM_RULES.get(parser.token);
  let callee = (atomRule ?? CALLEE_RULES.get(parser.token) ?? failOperand)(parser);
  if (parser.token === "." && atomRule !== undefined) callee = parseAccesses(parser, start, callee);
  if (!ATOM_RULES.has(parser.token)) return callee;
  const args = [parseAtom(parser)];
  while (ATOM_RULES.has(parser.token)) parser.checkChain(args.push(parseAtom(parser)));
  return application(parser, start, callee, args);
}

function failOperand(parser: Parser): never {
  const needsParentheses = ["let", "fun", "if", "forall", "import"].includes(parser.token);
  return parser.fail(needsParentheses ? `an operand (\`${parser.token}\` needs parentheses here)` : "an expression");
}

function application(parser: Parser, start: number, callee: Expr, args: Expr[]): Expr {
  const end = parser.previousEnd;
  parser.chainLength = parser.checkChain(parser.chainLength + args.length);
  if (callee.kind === "EnumTag" && args.length === 1) {
    return { kind: "EnumVariant", start, end, tag: callee.tag, arg: args[0] };
  }
  // `(f a) b` is the same tree as `f a b`.
  if (callee.kind === "Apply") return { ...callee, start, end, args: callee.args.concat(args) };
  // An array that has been pushed to holds room for 17 elements; a copy holds only its own.
  return { kind: "Apply", start, end, callee, args: args.slice() };
}

export function parseAtom(parser: Parser, expected = "an expression"): Expr {
  const start = parser.start;
  const atom = (ATOM_RULES.get(parser.token) ?? parser.fail(expected))(parser);
  return parser.token === "." ? parseAccesses(parser, start, atom) : atom;
}

function parseAccesses(parser: Parser, start: number, atom: Expr): Expr {
  let record = atom;
  let count = 0;
  while (parser.accept(".")) {
    const field = parseFieldName(parser);
    record = { kind: "FieldAccess", start, end: field.end, record, field };
    parser.checkChain(++count);
  }
  // Sibling arguments share `chainLength`, so adding to it would count their accesses as one chain.
  if (parser.chainLength < count) parser.chainLength = count;
  return record;
}

function parseVariable(parser: Parser): Expr {
  const variable: Expr = { kind: "Variable", start: parser.start, end: parser.end, name: parser.word };
  parser.next();
  return variable;
}

function parseNumber(parser: Parser): Expr {
  const { start, end } = parser;
  parser.next();
  return { kind: "Number", start, end, text: parser.text.slice(start, end) };
}

function parseKeywordAtom(parser: Parser): Expr {
  const { token, start, end } = parser;
  parser.next();
  if (token === "null") return { kind: "Null", start, end };
  if (token === "true" || token === "false") return { kind: "Bool", start, end, value: token === "true" };
  if (token === "_") return { kind: "WildcardType", start, end };
  return { kind: "BuiltinType", start, end, name: token as "Dyn" | "Number" | "Bool" | "String" };
}

function parseEnumTag(parser: Parser): Expr {
  const start = parser.start;
  const tag = parseTag(parser);
  return { kind: "EnumTag", start, end: parser.previousEnd, tag };
}

function parseArray(parser: Parser): Expr {
  const folded = parser.dataScanner && foldData(parser, parser.dataScanner);
  if (folded) return folded;
  const start = parser.open();
  const elements: Expr[] = [];
  while (!parser.at("]")) {
    const element = parseExpression(parser);
    if (parser.keepsItems) elements.push(element);
    if (!parser.accept(",")) break;
  }
  parser.close("]", "`,` or `]`");
  return { kind: "Array", start, end: parser.previousEnd, elements: elements.slice() };
}

function parseParentheses(parser: Parser): Expr {
  const start = parser.open();
  const expr = atCurriedOperator(parser) ? parseCurriedOperator(parser, start) : parseExpression(parser);
  parser.close(")", "`)`");
  return expr;
}

function atCurriedOperator(parser: Parser): boolean {
  const token = parser.token;
  return (token === "." || token === "!" || isBinaryOperator(token)) && parser.peek() === ")";
}

function parseCurriedOperator(parser: Parser, start: number): CurriedOperator {
  const operator = parser.token as CurriedOperator["operator"];
  parser.next();
  return { kind: "CurriedOperator", start, end: parser.end, operator };
}

function parseMatch(parser: Parser): Expr {
  const start = parser.start;
  parser.next();
  if (!parser.at("{")) parser.fail("`{`");
  parser.open();
  const arms: MatchArm[] = [];
  while (!parser.at("}")) {
    const armStart = parser.start;
    const pattern = parsePattern(parser);
    const guard = parser.accept("if") ? parseExpression(parser) : undefined;
    parser.expect("=>");
    const body = parseExpression(parser);
    arms.push({ kind: "MatchArm", start: armStart, end: parser.previousEnd, pattern, guard, body });
    if (!parser.accept(",")) break;
  }
  parser.close("}", "`,` or `}`");
  return { kind: "Match", start, end: parser.previousEnd, arms };
}

function parsePrimitive(parser: Parser): Expr {
  const { start, word: name } = parser;
  const arity = PRIMITIVE_ARITY.get(name) ?? 0;
  const args: Expr[] = [];
  parser.next();
  if (name === "enum/embed") {
    const tag = parser.name("the name of an enum tag");
    args.push({ kind: "EnumTag", start: tag.start, end: tag.end, tag: tag.name });
  }
  while (args.length < arity) {
    if (!startsAtom(parser.token)) parser.fail(`argument ${args.length + 1} of ${arity} for \`%${name}%\``);
    args.push(parseAtom(parser));
  }
  return { kind: "Primitive", start, end: parser.previousEnd, name, args };
}

function parseArrayType(parser: Parser): Expr {
  const start = parser.start;
  parser.next();
  const element = asType(parseAtom(parser, "the type of the array's elements"));
  return { kind: "ArrayType", start, end: parser.previousEnd, element };
}
