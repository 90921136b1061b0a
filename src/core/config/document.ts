import type { JSONVisitor, ParseOptions } from "jsonc-parser";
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

/** Finds a key or a value in YAML, and so in JSON. It parses the text again, and is called only for an error. */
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
  refuseJsonComments(text, file);
  const document = host().load("yaml").parseDocument(text, { prettyErrors: false, logLevel: "error", merge: true });
  const problem = document.errors.at(0) ?? document.warnings.at(0);
  if (problem) {
    const comment = /(?<=^[ \t]*)\/[/*]/m.exec(text);
    if (comment && comment.index <= problem.pos[1]) throw commentError(text, comment.index, file);
    throw new ConfigError(`invalid YAML: ${problem.message}`, placeAt(text, problem.pos[0], file));
  }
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

/** YAML would read a `//` comment in JSON as part of the next key or value, and give a puzzling error or none. */
function refuseJsonComments(text: string, file: string): void {
  if (!/\/[/*]/.test(text) || !/^\s*[{/]/.test(text)) return;
  const { errorOffset, commentOffset } = scanJson(text, { allowTrailingComma: true });
  if (commentOffset !== undefined && errorOffset === undefined) throw commentError(text, commentOffset, file);
}

function commentError(text: string, offset: number, file: string): ConfigError {
  const advice = /\.json$/i.test(file)
    ? "JSON has no comments; a .ncl-fmtrc can have them, after #"
    : "write # instead";
  return new ConfigError(
    `a ${text.slice(offset, offset + 2)} comment is not allowed here: ${advice}`,
    placeAt(text, offset, file),
  );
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
    const { errorOffset, commentOffset } = scanJson(text);
    if (commentOffset !== undefined && commentOffset < (errorOffset ?? Infinity))
      throw commentError(text, commentOffset, file);
    const offset = errorOffset ?? 0;
    const comma = /,\s*$/.exec(text.slice(0, offset));
    if (comma && /[\]}]/.test(text.charAt(offset))) {
      throw new ConfigError("invalid JSON: remove this comma after the last item", placeAt(text, comma.index, file));
    }
    const found =
      offset < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(offset)!)) : "end of file";
    throw new ConfigError(`invalid JSON: unexpected ${found}`, placeAt(text, offset, file));
  }
}

interface JsonScan {
  /** Of the first error, other than a comment. */
  errorOffset?: number;
  /** Of the first comment. */
  commentOffset?: number;
  /** Of the outermost object. */
  keys: string[];
}

/** Reads on past errors. */
export function scanJson(text: string, options: ParseOptions = {}): JsonScan {
  let errorOffset: number | undefined;
  let commentOffset: number | undefined;
  const keys: string[] = [];
  const visitor: JSONVisitor = {
    onError: (_code, offset) => void (errorOffset ??= offset),
    onComment: (offset) => void (commentOffset ??= offset),
    onObjectProperty: (key, _offset, _length, _line, _column, path) => void (path().length === 0 && keys.push(key)),
  };
  try {
    host().load("jsonc").visit(text, visitor, options);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  return { errorOffset, commentOffset, keys };
}

export function parseNickel(text: string, file: string): ConfigDocument {
  const { evaluate } = host().load("nickelConfig");
  const { value, failure, place } = evaluate({ text, file });
  if (failure !== undefined) throw new ConfigError(`cannot evaluate the configuration: ${failure}`, place);
  return { file, value, locate: (path, part) => evaluate({ text, file, find: { path, part } }).place };
}
