// The yaml package reads the structure. What each scalar means is decided here, to keep numbers exact.
import type { ParsedNode, Scalar } from "yaml";
import { host } from "../../src-common/host.js";
import { type Lazy, NickelArray, parseNumber, placed, type Source, tick, type Value } from "../runtime/index.js";
import { LONE_SURROGATE, mergeField, parseError, recordFactory } from "./reading.js";
import { parseYamlDocuments } from "./yaml-documents.js";

/** How many values the aliases of one text may stand for, in all. */
const MAX_ALIASED_VALUES = 5_000_000;
/** A long string counts as several values. */
const CHARACTERS_PER_VALUE = 32;

const CORE_TAG_PREFIX = "tag:yaml.org,2002:";
const NOT_FINITE = /^([+-]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
const number = (text: string): Value => parseNumber(text.replace(/^\+/, ""));

/** By tag, and in the order in which an untagged scalar tries them. Each gives undefined for another's text. */
const RESOLVERS: Record<string, (text: string) => Value | undefined> = {
  null: (text) => (/^(~|null|Null|NULL)$/.test(text) ? null : undefined),
  bool: (text) => (/^(true|True|TRUE|false|False|FALSE)$/.test(text) ? text.length === 4 : undefined),
  int: (text) =>
    /^[+-]?\d+$/.test(text) || (/^0(x[\da-fA-F]+|o[0-7]+)$/.test(text) && BigInt(text) < 2n ** 63n)
      ? number(text)
      : undefined,
  float: (text) => (/^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/.test(text) ? number(text) : undefined),
  str: (text) => text,
};

/** Nickel reads a missing value as `~`, unless it has an anchor or a tag. */
function textOf({ source, type, anchor, tag }: Scalar.Parsed): string {
  return source === "" && type === "PLAIN" && !anchor && !tag ? "~" : source;
}

export function readYamlDocuments(source: Source): Lazy[] {
  const yaml = host().load("yaml");
  /** An anchor's entry has no value while its own node is being read. */
  const anchors = new Map<string, { value?: Lazy; size: number }>();
  const makeRecord = recordFactory();
  let written = 0;
  let aliased = 0;

  function fail(detail: string, { range: [start, end] }: ParsedNode): never {
    throw parseError("YAML", detail, source, start, end);
  }

  function checkedText(node: Scalar.Parsed): string {
    const isBroken = node.type === "QUOTE_DOUBLE" && LONE_SURROGATE.test(node.source);
    return isBroken ? fail("the string holds half of a surrogate pair", node) : textOf(node);
  }

  function readScalar(node: Scalar.Parsed): Value {
    const { tag } = node;
    const text = checkedText(node);
    if (node.type !== "PLAIN") return text;
    const type = tag?.startsWith(CORE_TAG_PREFIX) ? tag.slice(CORE_TAG_PREFIX.length) : undefined;
    if (type !== "str" && NOT_FINITE.test(text)) fail("Nickel has no infinite numbers and no NaN", node);
    if (type !== undefined && !Object.hasOwn(RESOLVERS, type)) fail(`the tag !!${type} is not supported`, node);
    for (const resolve of type === undefined ? Object.values(RESOLVERS) : [RESOLVERS[type]]) {
      const value = resolve(text);
      if (value !== undefined) return value;
    }
    return fail(`this is not a valid !!${type}`, node);
  }

  function readKey(node: ParsedNode): string {
    if (!yaml.isScalar(node)) return fail("a key must be a plain value, not a collection or an alias", node);
    if (node.anchor) read(node);
    return checkedText(node);
  }

  function readAlias(name: string, node: ParsedNode): Lazy {
    const { value, size } = anchors.get(name) ?? fail(`no anchor is named \`${name}\``, node);
    if (value === undefined) return fail(`the alias \`${name}\` is inside its own anchor`, node);
    aliased += size;
    if (aliased <= MAX_ALIASED_VALUES) return value;
    return fail(`its aliases expand to more than the limit of ${MAX_ALIASED_VALUES.toLocaleString("en")} values`, node);
  }

  function read(node: ParsedNode | null): Lazy {
    tick();
    if (node === null) return null;
    if (yaml.isAlias(node)) return readAlias(node.source, node);
    const anchor: { value?: Lazy; size: number } = { size: -(written++ + aliased) };
    if (node.anchor) anchors.set(node.anchor, anchor);
    let value: Value;
    if (yaml.isScalar(node)) {
      value = readScalar(node);
      written += Math.floor(node.source.length / CHARACTERS_PER_VALUE);
    } else if (yaml.isMap(node)) {
      const fields = new Map<string, Lazy>();
      for (const pair of node.items) mergeField(fields, readKey(pair.key), read(pair.value));
      value = makeRecord(fields);
    } else {
      value = new NickelArray(node.items.map(read));
    }
    anchor.size += written + aliased;
    return (anchor.value = placed(value, { source, start: node.range[0], end: node.range[1] }));
  }

  return parseYamlDocuments(source).map(({ contents }) => {
    anchors.clear();
    return read(contents);
  });
}

/** Several documents make an array. */
export function readYaml(source: Source): Lazy {
  const documents = readYamlDocuments(source);
  return documents.length > 1 ? new NickelArray(documents) : (documents[0] ?? null);
}
