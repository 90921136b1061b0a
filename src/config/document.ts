import { ConfigError, placeAt, type ErrorPlace } from "../errors/index.js";
import { nickelLibrary, yamlLibrary } from "./libraries.js";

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
    const { isMap, isScalar, isSeq, parseDocument } = yamlLibrary();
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
  const document = yamlLibrary().parseDocument(text, { prettyErrors: false, logLevel: "error", merge: true });
  const problem = document.errors.at(0) ?? document.warnings.at(0);
  if (problem) throw new ConfigError(`invalid YAML: ${problem.message}`, placeAt(text, problem.pos[0], file));
  try {
    return { file, value: document.toJS(), locate: locateInYaml(text, file) };
  } catch (error) {
    // An unquoted pattern such as *.ncl is read as an alias.
    const alias = /^Unresolved alias.*: (.*)$/.exec((error as Error).message)?.[1];
    if (alias === undefined) throw new ConfigError(`invalid YAML: ${(error as Error).message}`, placeAt(text, 0, file));
    throw new ConfigError(
      `invalid YAML: *${alias} is read as an alias; put a pattern that starts with * in quotes`,
      placeAt(text, Math.max(0, text.indexOf(`*${alias}`)), file),
    );
  }
}

/** Whether more text could still make `text` valid JSON. */
function startsValidJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return message.startsWith("Unexpected end") || Number(/JSON at position (\d+)/.exec(message)?.[1]) >= text.length;
  }
}

/** JSON.parse gives a position for some errors only, so search for the longest start that it has no quarrel with. */
function jsonErrorOffset(text: string): number {
  let valid = 0;
  for (let invalid = text.length + 1; invalid - valid > 1;) {
    const middle = (valid + invalid) >>> 1;
    if (startsValidJson(text.slice(0, middle))) valid = middle;
    else invalid = middle;
  }
  return valid;
}

export function parseJson(text: string, file: string): ConfigDocument {
  try {
    return { file, value: JSON.parse(text), locate: locateInYaml(text, file) };
  } catch {
    const offset = jsonErrorOffset(text);
    const found =
      offset < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(offset)!)) : "end of file";
    throw new ConfigError(`invalid JSON: unexpected ${found}`, placeAt(text, offset, file));
  }
}

export function parseNickel(text: string, file: string): ConfigDocument {
  const { evaluate } = nickelLibrary();
  const { value, failure, place } = evaluate({ text, file });
  if (failure !== undefined) throw new ConfigError(`cannot evaluate the configuration: ${failure}`, place);
  return { file, value, locate: (path, part) => evaluate({ text, file, find: { path, part } }).place };
}
