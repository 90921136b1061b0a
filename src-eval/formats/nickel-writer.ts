// A value as Nickel source, laid out so that the formatter's standard style leaves it as it is.
import { withoutPendingContracts } from "../runtime/contracts/contracts.js";
import { pendingMerge } from "../runtime/records/merge.js";
import { type Expr, NickelSyntaxError, parseProgram } from "../syntax/index.js";
import {
  attempt,
  EnumTag,
  EnumVariant,
  EvalError,
  force,
  forceDeep,
  isNumber,
  type Lazy,
  NickelArray,
  NickelRecord,
  peek,
  reserve,
  siteOf,
  typeOf,
  type Value,
} from "../runtime/index.js";
import { asArgument, nameLiteral, numberLiteral, stringLiteral } from "./nickel-atoms.js";

const LINE_WIDTH = 80;
const INDENT = "  ";
const BYTES_PER_LINE = 128;

/** Stands in for the value of a field that is only declared. No program can hold it, since it is not interned. */
const NO_VALUE = new EnumTag("");

/** An element or a field, with what stands before it. */
type Item = [prefix: string, value: Lazy];

function* itemsOf(value: NickelArray | NickelRecord): Generator<Item> {
  if (value instanceof NickelArray) {
    for (let index = 0; index < value.length; index++) yield ["", value.at(index)];
    return;
  }
  for (const name of value.names()) {
    const { hasValue, metadata } = value.field(name)!;
    // Nickel takes a field named `include` as it is, but `nickel format` needs it quoted.
    const written = name === "include" ? stringLiteral(name) : nameLiteral(name);
    const head = written + (metadata.notExported ? " | not_exported" : "");
    yield hasValue ? [`${head} = `, value.get(name)] : [head, NO_VALUE];
  }
}

function atom(value: Value): string {
  if (value === NO_VALUE) return "";
  if (typeof value === "string") return stringLiteral(value);
  if (value === null || typeof value !== "object") return String(value);
  if (isNumber(value)) return numberLiteral(value);
  if (value instanceof EnumTag) return `'${nameLiteral(value.name)}`;
  return `<${typeOf(value).replace("CustomContract", "contract").toLowerCase()}>`;
}

/** The source of a value. A field that is defined in pieces shows them all, joined by `&`. */
function unevaluated(guarded: Lazy, room: number): string {
  const lazy = withoutPendingContracts(guarded);
  if (peek(lazy) !== undefined) return flat(lazy, room);
  const pieces = pendingMerge(lazy);
  if (pieces) {
    const left = asMergeOperand(unevaluated(pieces.left, room));
    return left.length > room ? left : `${left} & ${asMergeOperand(unevaluated(pieces.right, room - left.length))}`;
  }
  const site = siteOf(lazy);
  if (site?.isImpliedRecord) {
    // Building it evaluates no field, only computed names.
    const record = attempt(() => force(lazy));
    return record instanceof EvalError ? "{ … }" : flat(record, room);
  }
  return site ? site.source.text.slice(site.start, site.end).replace(/\s+/g, " ") : "…";
}

/** The expressions that `&` would split, or that would take in a `&` after them. */
const LOOSE_KINDS = new Set<Expr["kind"]>(["Let", "Fun", "If", "Annotated", "Binary", "Import", "PackageImport"]);

function asMergeOperand(text: string): string {
  try {
    const { expr } = parseProgram(text);
    return LOOSE_KINDS.has(expr.kind) && !(expr.kind === "Binary" && expr.operator === "&") ? `(${text})` : text;
  } catch (error) {
    // It has been cut short, or is in a data format.
    if (error instanceof NickelSyntaxError) return text;
    throw error;
  }
}

/** The value on one line, evaluating no field or element. It breaks off somewhere after `room` characters. */
function flat(lazy: Lazy, room: number): string {
  const value = peek(lazy);
  if (value === undefined) return unevaluated(lazy, room);
  if (value instanceof EnumVariant) {
    const head = `'${nameLiteral(value.name)} `;
    return head + (room < 0 ? "" : asArgument(flat(value.arg, room - head.length)));
  }
  if (!(value instanceof NickelArray || value instanceof NickelRecord)) return atom(value);
  let text = "";
  for (const [prefix, item] of itemsOf(value)) {
    if (text.length > room) break;
    reserve(BYTES_PER_LINE);
    text += (text && ", ") + prefix + flat(item, room - text.length - 2);
  }
  if (value instanceof NickelRecord) return text ? `{ ${text} }` : "{}";
  // The standard style puts a space between a bracket and a keyword or a minus sign.
  const before = /^(null|true|false|-)/.test(text) ? " " : "";
  const after = /(^| )(null|true|false)$/.test(text.slice(-6)) ? " " : "";
  return `[${before}${text}${after}]`;
}

function layOut(lazy: Lazy, indent: string, prefix: string): string {
  const room = LINE_WIDTH - indent.length - prefix.length - 1;
  const value = force(lazy);
  const line = flat(value, Math.max(room, 0));
  reserve(BYTES_PER_LINE + indent.length + line.length);
  if (line.length <= room) return prefix + line;
  if (!canBreak(value)) return prefix + flat(value, Infinity);
  const inner = indent + INDENT;
  if (value instanceof EnumVariant) {
    if (prefix) return `${prefix.trimEnd()}\n${inner}${layOut(value, inner, "")}`;
    const head = `'${nameLiteral(value.name)} `;
    if (!(force(value.arg) instanceof EnumVariant)) return layOut(value.arg, indent, head);
    return `${head}(\n${inner}${layOut(value.arg, inner, "")}\n${indent})`;
  }
  let body = "";
  for (const [itemPrefix, item] of itemsOf(value)) body += `${inner}${layOut(item, inner, itemPrefix)},\n`;
  return value instanceof NickelArray ? `${prefix}[\n${body}${indent}]` : `${prefix}{\n${body}${indent}}`;
}

function canBreak(value: Value): value is NickelArray | NickelRecord | EnumVariant {
  if (value instanceof EnumVariant) return canBreak(force(value.arg));
  return value instanceof NickelArray ? value.length > 0 : value instanceof NickelRecord && value.visibleCount() > 0;
}

/** Evaluates everything, hidden fields too. */
export function writeNickel(lazy: Lazy, compact = false): string {
  const value = forceDeep(lazy);
  return `${compact ? flat(value, Infinity) : layOut(value, "", "")}\n`;
}

/** At most `length` characters. What has not been evaluated yet is shown as it was written. */
export function summarize(lazy: Lazy, length: number): string {
  const text = flat(lazy, length);
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
