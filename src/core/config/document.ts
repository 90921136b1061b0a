import type { JSONVisitor } from "jsonc-parser";
import type { Alias, Document } from "yaml";
import { host } from "../../../src-common/host.js";
import { isStackOverflow } from "../../../src-common/stack-overflow.js";
import { ConfigError, placeAt, type ErrorPlace } from "../errors/index.js";

/** The keys and indexes that lead to a value. */
export type KeyPath = readonly (string | number)[];

/** Settings as they were written, before any check. */
export interface ConfigDocument {
  /** Absent for settings that come from flags or from a program. */
  readonly file?: string;
  readonly value: unknown;
  /** Where the value at `path`, or its key, is written. */
  locate(path: KeyPath, part: "key" | "value"): ErrorPlace;
}

export function documentOf(value: unknown): ConfigDocument {
  return { value, locate: () => ({}) };
}

/** The part of `document` under `key`. */
export function section(document: ConfigDocument, key: string): ConfigDocument {
  return {
    file: document.file,
    value: (document.value as Record<string, unknown> | null)?.[key],
    locate: (path, part) => document.locate([key, ...path], part),
  };
}

/** JSON is YAML, so this serves both. It parses again, which only an error pays for. */
function locateInYaml(text: string, file: string): ConfigDocument["locate"] {
  return (path, part) => {
    const { isMap, isScalar, isSeq, parseDocument } = host().load("yaml");
    const startOf = (node: unknown): number | undefined => (node as { range?: number[] } | null)?.range?.[0];
    let node: unknown = parseDocument(text).contents;
    let offset = startOf(node) ?? 0;
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      offset = (part === "value" ? startOf(node) : undefined) ?? startOf(pair?.key) ?? startOf(node) ?? offset;
    }
    return placeAt(text, offset, file);
  };
}

export function parseYaml(text: string, file: string): ConfigDocument {
  const document = host().load("yaml").parseDocument(text, { prettyErrors: false, logLevel: "error", merge: true });
  const problem = document.errors.at(0) ?? document.warnings.at(0);
  if (problem) throw new ConfigError(`invalid YAML: ${problem.message}`, placeAt(text, problem.pos[0], file));
  try {
    return { file, value: document.toJS(), locate: locateInYaml(text, file) };
  } catch (error) {
    // An unquoted pattern such as *.ncl is read as an alias.
    const alias = unresolvedAlias(document);
    if (alias === undefined) throw new ConfigError(`invalid YAML: ${(error as Error).message}`, placeAt(text, 0, file));
    throw new ConfigError(
      `invalid YAML: *${alias.source} is read as an alias; put a pattern that starts with * in quotes`,
      placeAt(text, alias.range?.[0] ?? 0, file),
    );
  }
}

function unresolvedAlias(document: Document): Alias | undefined {
  let found: Alias | undefined;
  host()
    .load("yaml")
    .visit(document, { Alias: (_, alias) => void (found ??= alias.resolve(document) ? undefined : alias) });
  return found;
}

export function parseJson(text: string, file: string): ConfigDocument {
  try {
    return { file, value: JSON.parse(text), locate: locateInYaml(text, file) };
  } catch {
    // JSON.parse does not say where.
    const offset = scanJson(text).errorOffset ?? 0;
    const found =
      offset < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(offset)!)) : "end of file";
    throw new ConfigError(`invalid JSON: unexpected ${found}`, placeAt(text, offset, file));
  }
}

/** Reads on past errors. Gives where the first one is, and the keys of the outermost object. */
export function scanJson(text: string): { errorOffset: number | undefined; keys: string[] } {
  let errorOffset: number | undefined;
  const keys: string[] = [];
  const visitor: JSONVisitor = {
    onError: (_code, offset) => void (errorOffset ??= offset),
    onObjectProperty: (key, _offset, _length, _line, _column, path) => void (path().length === 0 && keys.push(key)),
  };
  try {
    host().load("jsonc").visit(text, visitor, { disallowComments: true });
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  return { errorOffset, keys };
}

export function parseNickel(text: string, file: string): ConfigDocument {
  const { evaluate } = host().load("nickelConfig");
  const { value, failure, place } = evaluate({ text, file });
  if (failure !== undefined) throw new ConfigError(`cannot evaluate the configuration: ${failure}`, place);
  return { file, value, locate: (path, part) => evaluate({ text, file, find: { path, part } }).place };
}
