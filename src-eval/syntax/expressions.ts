// The forms that reach as far right as they can: `let`, `fun` and `if`.
import type { Annotated, Binding, Expr, Metadata, Pattern } from "./ast.js";
import { parseImport } from "./imports.js";
import { parseMetadata } from "./metadata.js";
import { parseOperators } from "./operators.js";
import type { Parser } from "./parser.js";
import { checkDistinctBindings } from "./pattern-checks.js";
import { parseParameter, parsePattern } from "./patterns.js";
import { parseForall } from "./types.js";

/** A form whose next part is the expression being parsed. */
type OpenForm = { start: number; outer: OpenForm | undefined } & (
  | { awaits: "bound value"; rec: boolean; bindings: Binding[]; head: BindingHead }
  | { awaits: "let body"; rec: boolean; bindings: Binding[] }
  | { awaits: "function body"; params: Pattern[] }
  | { awaits: "condition" }
  | { awaits: "consequent"; condition: Expr }
  | { awaits: "alternative"; condition: Expr; consequent: Expr }
);

interface BindingHead {
  start: number;
  pattern: Pattern;
  metadata: Metadata | undefined;
}

export function parseExpression(parser: Parser): Expr {
  const { token, start } = parser;
  if (token === "let" || token === "fun" || token === "if") return parser.beginPiece() ?? parseNestedForms(parser);
  if (token === "forall") return parseForall(parser);
  if (token === "import") return parseImport(parser);
  const expr = parseOperators(parser);
  return parser.at("|") || parser.at(":") ? annotate(start, expr, parseMetadata(parser, "expression")) : expr;
}

function annotate(start: number, expr: Expr, { end, type, contracts }: Metadata): Annotated {
  return { kind: "Annotated", start, end, expr, type, contracts };
}

/** Keeps the open forms in a list instead of recursing, since they nest thousands deep without any bracket. */
function parseNestedForms(parser: Parser): Expr {
  let longestChain = parser.chainLength;
  let form: OpenForm | undefined;
  let depth = 0;
  for (;;) {
    parser.chainLength = 0;
    while (parser.at("let") || parser.at("fun") || parser.at("if")) {
      parser.checkChain(++depth);
      form = openForm(parser, form);
    }
    let expr = parseExpression(parser);
    longestChain = Math.max(longestChain, parser.checkChain(depth + parser.chainLength));
    for (; form !== undefined; form = form.outer, depth--) {
      const closed = closeForm(form, expr, parser.previousEnd);
      if (closed === undefined) break;
      expr = closed;
    }
    if (form === undefined) {
      parser.chainLength = longestChain;
      return expr;
    }
    form = continueForm(parser, form, expr);
  }
}

function openForm(parser: Parser, outer: OpenForm | undefined): OpenForm {
  const start = parser.start;
  if (parser.accept("if")) return { start, outer, awaits: "condition" };
  if (parser.accept("fun")) {
    const params = [parseParameter(parser, "a parameter")];
    while (!parser.accept("=>")) params.push(parseParameter(parser, "a parameter or `=>`"));
    return { start, outer, awaits: "function body", params };
  }
  parser.next();
  const rec = parser.accept("rec");
  return { start, outer, awaits: "bound value", rec, bindings: [], head: parseBindingHead(parser) };
}

function parseBindingHead(parser: Parser): BindingHead {
  const start = parser.start;
  const pattern = parsePattern(parser);
  const metadata = parser.at("|") || parser.at(":") ? parseMetadata(parser, "binding") : undefined;
  parser.expect("=");
  return { start, pattern, metadata };
}

/** The finished node, if `last` is the form's last part. */
function closeForm(form: OpenForm, last: Expr, end: number): Expr | undefined {
  const start = form.start;
  switch (form.awaits) {
    case "let body":
      return { kind: "Let", start, end, rec: form.rec, bindings: form.bindings, body: last };
    case "function body":
      return { kind: "Fun", start, end, params: form.params, body: last };
    case "alternative":
      return { kind: "If", start, end, condition: form.condition, consequent: form.consequent, alternative: last };
    default:
      return undefined;
  }
}

/** Takes `part`, and reads on up to the form's next expression. */
function continueForm(parser: Parser, form: OpenForm, part: Expr): OpenForm {
  const { start, outer } = form;
  if (form.awaits === "bound value") {
    const { rec, bindings, head } = form;
    const { pattern, metadata } = head;
    bindings.push({ kind: "Binding", start: head.start, end: parser.previousEnd, pattern, metadata, value: part });
    if (parser.accept(",") && !parser.at("in")) {
      form.head = parseBindingHead(parser);
      return form;
    }
    parser.expect("in", "`in` or `,`");
    checkDistinctBindings(bindings);
    return { start, outer, awaits: "let body", rec, bindings: bindings.slice() };
  }
  if (form.awaits === "consequent") {
    parser.expect("else");
    return { start, outer, awaits: "alternative", condition: form.condition, consequent: part };
  }
  parser.expect("then");
  return { start, outer, awaits: "consequent", condition: part };
}
