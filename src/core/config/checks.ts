// Small checks of one value each. A check returns the value, with paths made absolute, or throws a ConfigError.
import { host } from "../../../src-common/host.js";
import { basename, dirname, resolve } from "../../../src-common/paths.js";
import { ConfigError } from "../errors/index.js";
import { didYouMean, nearestSpelling } from "../../../src-common/suggest.js";
import type { Kind } from "../settings/kinds.js";
import type { ConfigDocument, KeyPath } from "./document.js";

/** Where the value being checked stands. */
export interface Spot {
  document: ConfigDocument;
  /** The folder that paths are relative to. */
  base: string;
  path: KeyPath;
}

/** A piece of JSON Schema, draft 7. */
export type Schema = Readonly<Record<string, unknown>>;

export interface Check<Value> {
  (value: unknown, spot: Spot): Value;
  /** The same demand for editors, as far as a schema can say it. */
  readonly schema: Schema;
}

export type Checks<Shape> = { [Key in keyof Shape]-?: Check<Exclude<Shape[Key], undefined>> };

const MAX_SHOWN_LENGTH = 60;

export function checkOf<Value>(schema: Schema, run: (value: unknown, spot: Spot) => Value): Check<Value> {
  return Object.assign((value: unknown, spot: Spot) => run(value, spot), { schema });
}

/** With the text that an editor shows for the key. */
export function described<Value>(description: string, check: Check<Value>): Check<Value> {
  return checkOf({ ...check.schema, description }, check);
}

export function inside(spot: Spot, ...steps: KeyPath): Spot {
  return { ...spot, path: [...spot.path, ...steps] };
}

/** Such as overrides[0].style. */
export function nameOf(path: KeyPath): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .slice(1);
}

export function problem(spot: Spot, message: string, part: "key" | "value" = "value"): ConfigError {
  return new ConfigError(message, spot.document.locate(spot.path, part));
}

function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "a mapping";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > MAX_SHOWN_LENGTH ? `${value.slice(0, MAX_SHOWN_LENGTH)}…` : value);
}

/** `words` are the strings that would have been valid. */
export function badValue(value: unknown, spot: Spot, expected: string, words: readonly string[] = []): ConfigError {
  const subject = spot.path.length === 0 ? "the configuration" : nameOf(spot.path);
  const hint = typeof value === "string" ? didYouMean(value, words) : "";
  return problem(spot, `${subject} must be ${expected}, but is ${show(value)}.${hint}`);
}

export const text = checkOf({ type: "string", minLength: 1 }, (value, spot) => {
  if (typeof value === "string" && value !== "" && !value.includes("\0")) return value;
  throw badValue(value, spot, "a string that is not empty");
});

export const boolean = checkOf({ type: "boolean" }, (value, spot) => {
  if (typeof value === "boolean") return value;
  throw badValue(value, spot, "true or false");
});

export function oneOf<Word extends string>(...words: Word[]): Check<Word> {
  return checkOf({ enum: words }, (value, spot) => {
    if (words.includes(value as Word)) return value as Word;
    throw badValue(value, spot, `one of ${words.map(show).join(", ")}`, words);
  });
}

/** A whole number from 1 to `most`, or one of `words`. */
export function wholeNumber({
  most = Infinity,
  words = [],
  ifHigher,
}: Extract<Kind, { type: "number" }>): Check<number | string> {
  const range = most === Infinity ? "of at least 1" : `from 1 to ${most}`;
  const number = { type: "integer", minimum: 1, maximum: Math.min(most, Number.MAX_SAFE_INTEGER) };
  return checkOf(words.length > 0 ? { anyOf: [number, { enum: words }] } : number, (value, spot) => {
    const isCount = Number.isSafeInteger(value) && (value as number) >= 1;
    if ((isCount && (value as number) <= most) || words.includes(value as string)) return value as number | string;
    if (isCount && ifHigher)
      throw problem(spot, `${nameOf(spot.path)} is ${value}, but this version knows only 1 to ${most}. ${ifHigher}`);
    throw badValue(value, spot, [`a whole number ${range}`, ...words.map(show)].join(" or "), words);
  });
}

export function listOf<Item>(check: Check<Item>): Check<Item[]> {
  return checkOf({ type: "array", items: check.schema }, (value, spot) => {
    if (!Array.isArray(value)) throw badValue(value, spot, "a list");
    return value.map((item, index) => check(item, inside(spot, index)));
  });
}

/** Prettier and TypeScript take a lone string for a list of one, and people bring that habit. */
export function oneOrListOf(check: Check<string>): Check<string[]> {
  const list = listOf(check);
  return checkOf({ anyOf: [check.schema, list.schema] }, (value, spot) =>
    typeof value === "string" ? [check(value, spot)] : list(value, spot),
  );
}

export function entriesOf(value: unknown, spot: Spot): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw badValue(value, spot, "a mapping of keys to values");
  }
  return Object.entries(value).filter(([, item]) => item !== undefined);
}

export function mappingOf<Shape>(checks: Checks<Shape>, required: (keyof Shape & string)[] = []): Check<Shape> {
  const keys = Object.keys(checks);
  const properties = Object.fromEntries(keys.map((key) => [key, checks[key as keyof Shape].schema]));
  const schema = { type: "object", properties, ...(required.length > 0 && { required }), additionalProperties: false };
  return checkOf(schema, (value, spot) => {
    const result: Record<string, unknown> = {};
    for (const [key, item] of entriesOf(value, spot)) {
      if (!keys.includes(key)) {
        const where = spot.path.length === 0 ? "" : ` in ${nameOf(spot.path)}`;
        const hint = didYouMean(key, keys) || ` The keys are ${keys.join(", ")}.`;
        throw problem(inside(spot, key), `unknown key ${show(key)}${where}.${hint}`, "key");
      }
      result[key] = checks[key as keyof Shape](item, inside(spot, key));
    }
    const missing = required.find((key) => !(key in result));
    if (missing !== undefined) throw problem(spot, `${nameOf(spot.path)} needs the key "${missing}".`, "key");
    return result as Shape;
  });
}

export const absolutePath = checkOf(text.schema, (value, spot) => resolve(spot.base, text(value, spot)));

/** `written`, with the file's name replaced by the nearest one in its folder. */
export function nearestFile(written: string, absolute: string): string | undefined {
  const nearest = nearestSpelling(basename(absolute), host().files.list(dirname(absolute)));
  return nearest && written.slice(0, written.lastIndexOf(basename(absolute))) + nearest;
}

/** The path of an existing file, or one of `names`. */
export function existingFile(what: string, names: readonly string[] = []): Check<string> {
  return checkOf(names.length > 0 ? { anyOf: [{ enum: names }, text.schema] } : text.schema, (value, spot) => {
    const written = text(value, spot);
    if (names.includes(written)) return written;
    const absolute = resolve(spot.base, written);
    const kind = host().files.stat(absolute)?.kind;
    if (kind !== undefined && kind !== "folder") return absolute;
    if (names.length > 0 && !/[./\\]/.test(written)) {
      throw badValue(value, spot, `${names.map(show).join(", ")} or the path of a ${what}`, names);
    }
    if (kind === "folder") throw problem(spot, `the ${what} "${written}" is a folder.`);
    const nearest = nearestFile(written, absolute);
    const hint = nearest === undefined || nearest === written ? "" : ` Did you mean "${nearest}"?`;
    throw problem(spot, `the ${what} "${written}" does not exist.${hint}`);
  });
}
