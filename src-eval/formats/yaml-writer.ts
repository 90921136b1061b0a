// Written here, not by a library, because `std.serialize 'Yaml` puts the text itself into a program's value,
// so it has to be Nickel's to the byte.
import { toUtf8 } from "../../src-common/utf8.js";
import { EvalError } from "../runtime/index.js";
import { type Data, numberText } from "./data.js";

const LONGEST_SIMPLE_KEY = 128;
/** Characters that only a double-quoted string can hold. */
const SPECIAL = /(?!\n)[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;
const NEEDS_ESCAPE = /["\\\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/gu;
const ESCAPES = new Map([...'\0\x07\b\t\n\v\f\r\x1b"\\\x85\u2028\u2029'].map((c, at) => [c, '0abtnvfre"\\NLP'[at]]));
const LOOKS_LIKE_SYNTAX = /^$|^[ #,[\]{}&*!|>'"%@`]|^[-?]( |$)|^(---|\.\.\.)|:( |$)| #| $/;
const LOOKS_LIKE_KEYWORD = /^(~|null|Null|NULL|true|True|TRUE|false|False|FALSE|[+-]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
const LOOKS_LIKE_NUMBER = /^[+-]?(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?)$/;
const AMBIGUOUS = [LOOKS_LIKE_SYNTAX, LOOKS_LIKE_KEYWORD, LOOKS_LIKE_NUMBER];
/** What a reader of YAML 1.1 takes for a boolean, a number, a date or a special key. */
const AMBIGUOUS_IN_OLD_YAML = [
  ...AMBIGUOUS,
  /^(y|n|yes|no|on|off|<<|=)$/i,
  /^[+-]?(0[xb][\da-f_]+|(\d[\d_]*(:[0-5]?\d)*(\.[\d_]*)?|\.[\d_]+)(e[+-]?\d+)?)$/i,
  /^\d{4}-\d\d?-\d\d?([Tt ]|$)/,
];

function escape(character: string): string {
  const code = character.charCodeAt(0);
  const hex = code.toString(16).toUpperCase();
  return `\\${ESCAPES.get(character) ?? (code > 0xff ? `u${hex}` : `x${hex.padStart(2, "0")}`)}`;
}

function literalBlock(text: string, indent: string): string {
  const indentation = /^[ \n]/.test(text) ? "2" : "";
  const chomping = !text.endsWith("\n") ? "-" : text === "\n" || text.endsWith("\n\n") ? "+" : "";
  const lines = text.replace(/\n$/, "").split("\n");
  return `|${indentation}${chomping}${lines.map((line) => `\n${line && indent + line}`).join("")}`;
}

function writeString(text: string, indent: string, toQuote: readonly RegExp[]): string {
  const isMultiLine = text.includes("\n");
  if (SPECIAL.test(text) || (isMultiLine && / (\n|$)/.test(text))) return `"${text.replace(NEEDS_ESCAPE, escape)}"`;
  if (isMultiLine) return literalBlock(text, indent || "  ");
  return toQuote.some((pattern) => pattern.test(text)) ? `'${text.replaceAll("'", "''")}'` : text;
}

function writeEntry(name: string, value: Data, indent: string, toQuote: readonly RegExp[]): string {
  const inner = `${indent}  `;
  const key = writeString(name, inner, toQuote);
  if (/[\n\r\x85]/.test(name) || isTooLong(name)) {
    return `? ${key}\n${indent}: ${write(value, inner, toQuote)}`;
  }
  if (Array.isArray(value) && value.length > 0) return `${key}:\n${indent}${write(value, indent, toQuote)}`;
  return `${key}:${value instanceof Map && value.size > 0 ? `\n${inner}` : " "}${write(value, inner, toQuote)}`;
}

/** The first line comes without `indent`, so that it can follow a dash. */
function write(data: Data, indent: string, toQuote: readonly RegExp[]): string {
  if (typeof data === "string") return writeString(data, indent, toQuote);
  if (data === null || typeof data === "boolean") return String(data);
  const lines = (items: string[]): string => items.join(`\n${indent}`);
  if (Array.isArray(data)) return lines(data.map((element) => `- ${write(element, `${indent}  `, toQuote)}`)) || "[]";
  if (data instanceof Map) return lines([...data].map((entry) => writeEntry(...entry, indent, toQuote))) || "{}";
  return numberText(data);
}

/** With `forAnyReader`, also quotes what Nickel leaves bare but older readers would take for something else. */
export function writeYaml(data: Data, forAnyReader = false): string {
  return `${write(data, "", forAnyReader ? AMBIGUOUS_IN_OLD_YAML : AMBIGUOUS)}\n`;
}

export function writeYamlDocuments(data: Data, forAnyReader = false): string {
  if (!Array.isArray(data)) throw new EvalError("only an array can be written as YAML documents");
  return data.map((document) => `---\n${writeYaml(document, forAnyReader)}`).join("");
}

/** A UTF-16 unit takes at most three bytes, so most names need no counting. */
function isTooLong(key: string): boolean {
  return key.length * 3 > LONGEST_SIMPLE_KEY && toUtf8(key).length > LONGEST_SIMPLE_KEY;
}
