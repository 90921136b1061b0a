// Written here, not by a library, because `std.serialize 'Yaml` puts the text itself into a program's value,
// so it has to be Nickel's to the byte.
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

function writeString(text: string, indent: string): string {
  const isMultiLine = text.includes("\n");
  if (SPECIAL.test(text) || (isMultiLine && / (\n|$)/.test(text))) return `"${text.replace(NEEDS_ESCAPE, escape)}"`;
  if (isMultiLine) return literalBlock(text, indent || "  ");
  const isPlain = !LOOKS_LIKE_SYNTAX.test(text) && !LOOKS_LIKE_KEYWORD.test(text) && !LOOKS_LIKE_NUMBER.test(text);
  return isPlain ? text : `'${text.replaceAll("'", "''")}'`;
}

function writeEntry(name: string, value: Data, indent: string): string {
  const inner = `${indent}  `;
  const key = writeString(name, inner);
  if (name.includes("\n") || Buffer.byteLength(name) > LONGEST_SIMPLE_KEY) {
    return `? ${key}\n${indent}: ${write(value, inner)}`;
  }
  if (Array.isArray(value) && value.length > 0) return `${key}:\n${indent}${write(value, indent)}`;
  return `${key}:${value instanceof Map && value.size > 0 ? `\n${inner}` : " "}${write(value, inner)}`;
}

/** The first line comes without `indent`, so that it can follow a dash. */
function write(data: Data, indent: string): string {
  if (typeof data === "string") return writeString(data, indent);
  if (data === null || typeof data === "boolean") return String(data);
  const lineStart = `\n${indent}`;
  if (Array.isArray(data)) return data.map((element) => `- ${write(element, `${indent}  `)}`).join(lineStart) || "[]";
  if (data instanceof Map) return [...data].map((entry) => writeEntry(...entry, indent)).join(lineStart) || "{}";
  return numberText(data);
}

export function writeYaml(data: Data): string {
  return `${write(data, "")}\n`;
}

export function writeYamlDocuments(data: Data): string {
  if (!Array.isArray(data)) throw new EvalError("only an array can be written as YAML documents");
  return data.map((document) => `---\n${writeYaml(document)}`).join("");
}
