// The documentation of a record and of the records inside it.
import type { FieldDocumentation } from "./results.js";
import type { Data, Table } from "../formats/data.js";
import { DATA_WRITERS } from "../formats/write.js";
import { attempt, EvalError, force, formatPath, type Lazy, NickelRecord, preview } from "../runtime/index.js";
import { isNewRecord } from "./schema.js";

const DEEPEST_HEADING = 6;

function collect(record: NickelRecord, parentPath: string[], ancestors: NickelRecord[]): FieldDocumentation[] {
  return record.allNames().flatMap((name) => {
    const path = [...parentPath, name];
    const { doc, type, contracts } = record.field(name)!.metadata;
    // A field that cannot be evaluated is still documented.
    const value = attempt(() => force(record.get(name)));
    const inner = isNewRecord(value, ancestors) ? collect(value, path, [...ancestors, value]) : [];
    if (doc === undefined && !type && contracts.length === 0 && inner.length === 0) return [];
    const texts = contracts.map(({ text }) => text);
    return [{ path, ...(doc !== undefined && { doc }), ...(type && { type: type.text }), contracts: texts }, ...inner];
  });
}

/** Each field with documentation, a type or a contract, after the fields that lead to it. */
export function documentFields(root: Lazy): FieldDocumentation[] {
  const value = force(root);
  if (value instanceof NickelRecord) return collect(value, [], [value]);
  throw new EvalError("only a record can be documented", { notes: [`The value is ${preview(value)}.`] });
}

/** Fenced by more backticks than it holds in a row, so that the text stays text. */
function codeSpan(text: string): string {
  const fence = "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0) + 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + text.replace(/\s*\n\s*/g, " ") + padding + fence;
}

function markdownSection({ path, doc, type, contracts }: FieldDocumentation): string {
  const name = formatPath(path.slice(-1));
  const annotations = [...(type === undefined ? [] : [`: ${type}`]), ...contracts.map((text) => `| ${text}`)];
  const paragraphs = [
    `${"#".repeat(Math.min(path.length, DEEPEST_HEADING))} ${codeSpan(name)}`,
    annotations.map((annotation) => `- ${codeSpan(`${name} ${annotation}`)}`).join("\n"),
    doc,
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** The shape that `nickel doc --format json` gives. */
function asTree(fields: readonly FieldDocumentation[]): Table {
  const root: Table = new Map([["fields", new Map()]]);
  const branch = [root];
  for (const { path, doc = null, type = null, contracts } of fields) {
    const parent = branch[path.length - 1];
    const entry = new Map<string, Data>(Object.entries({ fields: null, type, contracts, documentation: doc }));
    parent.set("fields", ((parent.get("fields") ?? new Map()) as Table).set(path.at(-1)!, entry));
    branch[path.length] = entry;
  }
  return root.get("fields") as Table;
}

export function writeDocumentation(fields: readonly FieldDocumentation[], format: "markdown" | "json"): string {
  return format === "json" ? DATA_WRITERS.json(asTree(fields)) : fields.map(markdownSection).join("\n");
}
