// A field's metadata.
import type { FieldInfo } from "./results.js";
import type { Data } from "../formats/data.js";
import { summarize } from "../formats/nickel-writer.js";
import { DATA_WRITERS } from "../formats/write.js";
import { toField } from "../runtime/records/fields.js";
import {
  attempt,
  defer,
  describeFunction,
  EvalError,
  type Field,
  force,
  isFunction,
  type Lazy,
  NickelRecord,
  type Priority,
  toRatio,
  type Value,
} from "../runtime/index.js";
import { forceParent } from "./load.js";
import { declaredRecord, isMissingDefinition } from "./schema.js";

const VALUE_LENGTH = 80;

export type QueryFormat = "text" | "json" | "yaml" | "toml";

function priorityText(priority: Priority = 0): string {
  if (typeof priority === "string") return priority;
  const { numerator, denominator } = toRatio(priority);
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}

function findField(root: Lazy, path: readonly string[]): { field: Field; value: Lazy | undefined } {
  let found: ReturnType<typeof findField> = { field: toField(root), value: root };
  let next = (): Lazy => root;
  path.forEach((name, index) => {
    const parent = forceParent(next(), path.slice(0, index + 1));
    const field = parent.field(name);
    if (!field) throw parent.missingField(name);
    found = { field, value: field.hasValue ? parent.get(name) : undefined };
    next = () => (field.hasValue ? undefined : declaredRecord(parent, name)) ?? parent.get(name);
  });
  return found;
}

/** Undefined if the value needs an input that is not there yet. */
function evaluateIfComplete(lazy: Lazy): Value | undefined {
  const value = attempt(() => force(lazy));
  if (!(value instanceof EvalError)) return value;
  if (isMissingDefinition(value)) return undefined;
  throw value;
}

/** A function is shown by its source, as a value that has not been evaluated is. */
function shown(value: Value): Lazy {
  const { node, source, args } = isFunction(value) ? describeFunction(value) : { args: [] };
  return node && source && args.length === 0 ? defer(() => value, { source, start: node.start, end: node.end }) : value;
}

export function queryField(root: Lazy, path: readonly string[]): FieldInfo {
  const { field, value: lazy } = findField(root, path);
  const { doc, type, contracts, optional, notExported, priority } = field.metadata;
  const value = lazy === undefined ? undefined : evaluateIfComplete(lazy);
  return {
    ...(doc !== undefined && { doc }),
    ...(type && { type: type.text }),
    ...(contracts.length > 0 && { contracts: contracts.map(({ text }) => text) }),
    optional,
    not_exported: notExported,
    priority: priorityText(priority),
    ...(value instanceof NickelRecord && { sub_fields: [...value.allNames()] }),
    ...(value !== undefined && { value: summarize(shown(value), VALUE_LENGTH) }),
  };
}

function readableText(info: FieldInfo): string {
  const facts = Object.entries({
    type: info.type,
    contracts: info.contracts?.join(", "),
    priority: info.priority === "0" ? undefined : info.priority,
    optional: info.optional ? "yes" : undefined,
    exported: info.not_exported ? "no" : undefined,
    value: info.value ?? "(none yet)",
    fields: info.sub_fields?.join(", ") || undefined,
  });
  const lines = facts.flatMap(([name, text]) => (text === undefined ? [] : `${name}: ${text}\n`));
  return (info.doc === undefined ? "" : `${info.doc}\n\n`) + lines.join("");
}

export function writeFieldInfo(info: FieldInfo, format: QueryFormat): string {
  return format === "text" ? readableText(info) : DATA_WRITERS[format](new Map<string, Data>(Object.entries(info)));
}
