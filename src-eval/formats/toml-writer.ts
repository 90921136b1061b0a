// Written here, not by a library, because `std.serialize 'Toml` puts the text itself into a program's value,
// so it has to be Nickel's to the byte.
import { type Data, numberText, type Path, type Table, unwritable } from "./data.js";
import { positionalText } from "./floats.js";

const ESCAPES = new Map([...'\b\t\n\f\r"\\'].map((character, at) => [character, 'btnfr"\\'[at]]));
const CONTROL = /(?![\t\n\x80-\x9f])\p{Cc}/u;

function escape(text: string): string {
  return text.replace(/["\\]|(?![\x80-\x9f])\p{Cc}/gu, (character) => {
    return `\\${ESCAPES.get(character) ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`;
  });
}

/** Takes the first of TOML's four kinds of string that needs no escapes. */
function writeString(text: string): string {
  const isMultiLine = text.includes("\n");
  const hasControl = CONTROL.test(text);
  const opening = isMultiLine ? "\n" : "";
  if (!isMultiLine && !hasControl && !/["\\]/.test(text)) return `"${escape(text)}"`;
  if (!isMultiLine && !hasControl && !text.includes("'")) return `'${text}'`;
  if (!hasControl && /\\|"""/.test(text) && !text.includes("'''")) return `'''${opening}${text}'''`;
  if (!isMultiLine && (hasControl || /\\|"""/.test(text))) return `"${escape(text)}"`;
  const body = text.replace(/[^"\n]+/g, escape).replaceAll('"""', '""\\"');
  return `"""${opening}${body}"""`;
}

function writeKey(name: string): string {
  if (/^[\w-]+$/.test(name)) return name;
  return /["\\]/.test(name) && !/['\n]/.test(name) && !CONTROL.test(name) ? `'${name}'` : `"${escape(name)}"`;
}

function writeValue(data: Data, path: Path): string {
  if (data === null) throw unwritable("TOML has no null value", path);
  if (typeof data === "string") return writeString(data);
  if (typeof data === "boolean") return String(data);
  if (Array.isArray(data)) {
    const elements = data.map((element, index) => writeValue(element, [...path, index]));
    return elements.length < 2 ? `[${elements.join("")}]` : `[\n${elements.map((text) => `    ${text},\n`).join("")}]`;
  }
  if (!(data instanceof Map)) return numberText(data, positionalText);
  return data.size === 0 ? "{}" : `{ ${[...data].map((entry) => writePair(...entry, path)).join(", ")} }`;
}

function writePair(name: string, value: Data, path: Path): string {
  return `${writeKey(name)} = ${writeValue(value, [...path, name])}`;
}

const isTableArray = (data: Data): data is Table[] =>
  Array.isArray(data) && data.length > 0 && data.every((element) => element instanceof Map);

function addSections(table: Table, path: Path, sections: string[]): void {
  const pairs = [...table].filter(([, value]) => !(value instanceof Map) && !isTableArray(value));
  const title = path.flatMap((step) => (typeof step === "string" ? writeKey(step) : [])).join(".");
  const isElement = typeof path.at(-1) === "number";
  const isImplied = path.length === 0 || (pairs.length === 0 && table.size > 0);
  const header = isElement ? `[[${title}]]\n` : isImplied ? "" : `[${title}]\n`;
  const section = header + pairs.map((entry) => `${writePair(...entry, path)}\n`).join("");
  if (section) sections.push(section);
  for (const [name, value] of table) {
    if (value instanceof Map) addSections(value, [...path, name], sections);
    else if (isTableArray(value)) value.forEach((row, index) => addSections(row, [...path, name, index], sections));
  }
}

export function writeToml(data: Data): string {
  if (!(data instanceof Map)) throw unwritable("only a record can be written as TOML", []);
  const sections: string[] = [];
  addSections(data, [], sections);
  return sections.join("\n");
}
