// Setting fields from outside the program.
import {
  attempt,
  defer,
  EvalError,
  Field,
  force,
  formatPath,
  type Lazy,
  makeRecord,
  merge,
  NickelRecord,
  type Value,
} from "../runtime/index.js";
import { spellingAdvice } from "../runtime/errors.js";
import type { Evaluator } from "./evaluator.js";
import { NO_CHECKS, NO_METADATA } from "../runtime/records/fields.js";
import { isNewRecord, peekInto } from "./schema.js";

export interface Override {
  path: string[];
  /** Nickel source. */
  expression: string;
  /** Whether a field that is not an input may be set. */
  force: boolean;
}

const isInput = (field: Field): boolean => !field.hasValue || field.metadata.priority === "default";

/** Refuses to set a field that the program does not have, or does not offer. */
function checkTarget(root: Value, { path, force: isForced }: Override): void {
  const kind = isForced ? "override" : "assignment";
  let parent: Value | EvalError = root;
  for (const [index, name] of path.entries()) {
    // A parent that needs other inputs before it can be evaluated cannot be checked.
    if (parent instanceof EvalError) return;
    const field: Field | undefined = parent instanceof NickelRecord ? parent.field(name) : undefined;
    if (!field) {
      const known = parent instanceof NickelRecord ? parent.allNames() : [];
      const owner = index > 0 ? `\`${formatPath(path.slice(0, index))}\`` : "The program";
      throw new EvalError(`invalid ${kind}: unknown field \`${formatPath(path)}\``, {
        notes: [
          ...spellingAdvice(name, known),
          known.length > 0 ? `${owner} has these fields: ${known.join(", ")}.` : `${owner} has no fields.`,
        ],
      });
    }
    if (index < path.length - 1) {
      parent = peekInto(parent as NickelRecord, name);
    } else if (!isForced && !isInput(field)) {
      throw new EvalError(`invalid assignment: \`${formatPath(path)}\` isn't an input`, {
        marks: [{ site: field.site, text: "this field has a value, which is not a default" }],
        notes: ["To replace its value all the same, use --override."],
      });
    }
  }
}

function loadSetting(evaluator: Evaluator, { path, expression }: Override): Lazy {
  const source = { name: `<value for ${formatPath(path)}>`, text: expression };
  const value = attempt(() => evaluator.loadText(expression, { name: source.name }));
  if (!(value instanceof EvalError)) return defer(() => force(value), { source, start: 0, end: expression.length });
  if (!expression.includes('"')) value.notes.push("The value is Nickel code, so a string needs its double quotes.");
  throw value;
}

export function applyOverrides(evaluator: Evaluator, root: Lazy, overrides: readonly Override[]): Lazy {
  return overrides.reduce((value, override) => {
    checkTarget(force(root), override);
    const { path } = override;
    const setting = loadSetting(evaluator, override);
    const forced = new Field(setting, NO_CHECKS, { ...NO_METADATA, priority: "force" }, undefined);
    const patch = path.reduceRight<Field | NickelRecord>((inner, name) => makeRecord([[name, inner]]), forced);
    return defer(() => merge(value, patch as NickelRecord));
  }, root);
}

/** The fields that can be set, as text. */
export function listTargets(root: Lazy): string {
  const inputs: string[] = [];
  const others: string[] = [];
  function visit(record: NickelRecord, path: string[], ancestors: NickelRecord[]): void {
    for (const name of record.allNames()) {
      const value = peekInto(record, name);
      if (isNewRecord(value, ancestors) && value.allNames().length > 0) {
        visit(value, [...path, name], [...ancestors, value]);
        continue;
      }
      const field = record.field(name)!;
      const { type, contracts } = field.metadata;
      const annotations = [type ?? [], contracts].flat().map(({ text }) => text.replace(/\s+/g, " "));
      const suffix = annotations.length > 0 ? `: <${annotations.join(", ")}>` : "";
      (isInput(field) ? inputs : others).push(`- ${formatPath([...path, name])}${suffix}\n`);
    }
  }
  const value = force(root);
  if (value instanceof NickelRecord) visit(value, [], [value]);
  return `Input fields:\n${inputs.join("")}\nOverridable fields (require \`--override\`):\n${others.join("")}`;
}
