import { toDouble } from "../runtime/index.js";
import { type Data, type Path, unwritable } from "./data.js";
import { floatText } from "./floats.js";

const KEYWORDS = new Set(["assert", "else", "if", "in", "inherit", "let", "or", "rec", "then", "with"]);
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const LARGEST_INTEGER = 2n ** 63n - 1n;

function writeString(text: string, path: Path): string {
  if (text.includes("\0")) throw unwritable("a Nix string cannot hold the character U+0000", path);
  return `"${text.replace(/["\\\n\r\t]|\$(?=\{)/g, (character) => ESCAPES[character] ?? `\\${character}`)}"`;
}

function writeKey(name: string, path: Path): string {
  return /^[a-zA-Z_][\w'-]*$/.test(name) && !KEYWORDS.has(name) ? name : writeString(name, path);
}

function writeBinding(name: string, value: Data, indent: string, path: Path): string {
  const here = [...path, name];
  const key = writeKey(name, here);
  if (!(value instanceof Map && value.size === 1)) return `${key} = ${write(value, indent, here)};`;
  const [only] = value;
  return `${key}.${writeBinding(...only, indent, here)}`;
}

function write(data: Data, indent: string, path: Path): string {
  if (typeof data === "string") return writeString(data, path);
  if (data === null || typeof data !== "object") return String(data);
  const inner = `${indent}  `;
  const block = (open: string, items: string[], close: string): string =>
    `${open}${items.map((item) => `\n${inner}${item}`).join("")}${items.length > 0 ? `\n${indent}` : " "}${close}`;
  if (data instanceof Map)
    return block(
      "{",
      [...data].map((entry) => writeBinding(...entry, inner, path)),
      "}",
    );
  if (Array.isArray(data)) {
    const elements = data.map((element, index) => write(element, inner, [...path, index]));
    // A bare minus sign would subtract from the element before.
    return block(
      "[",
      elements.map((text) => (text.startsWith("-") ? `(${text})` : text)),
      "]",
    );
  }
  const { numerator, denominator } = data;
  if (denominator === 1n && numerator === -LARGEST_INTEGER - 1n) return `${-LARGEST_INTEGER} - 1`;
  if (denominator === 1n && numerator >= -LARGEST_INTEGER && numerator <= LARGEST_INTEGER) return String(numerator);
  // Nix reads a number as a float only if it has a point.
  return floatText(toDouble(data)).replace(/^(-?\d)e/, "$1.0e");
}

export function writeNix(data: Data): string {
  return `${write(data, "", [])}\n`;
}
