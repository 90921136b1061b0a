// When two contracts are the same type. Nothing is evaluated: they must be written alike, once the names that `let`
// defines are replaced. Functions, operators and imports equal only themselves.
import { tick } from "../runtime/budget.js";
import type { Expr, Field, FieldName, Include, Metadata, RecordLiteral, TypeVariable } from "../syntax/index.js";
import { compareNumbers } from "../syntax/numbers.js";
import { type Definition, findDefinition } from "./definitions.js";
import { enumKey, type Opaque } from "./model.js";

type Place = Definition | undefined;

/** Terms of one form are equal if their parts are. */
interface Form {
  label: string;
  parts: readonly Expr[];
}

function annotationsForm(annotations: Pick<Metadata, "type" | "contracts"> | undefined, value?: Expr): Form {
  const { type, contracts = [] } = annotations ?? {};
  const parts = [type, ...contracts, value].filter((part) => part !== undefined);
  return { label: `${type ? ":" : ""}${contracts.length}${value ? "=" : ""}`, parts };
}

function priorityLabel(priority: Metadata["priority"]): string {
  return typeof priority === "object" ? String(Number(priority.text)) : (priority ?? "0");
}

function fieldForm(field: Field | Include): (Form & { key: string }) | undefined {
  const path: FieldName[] = field.kind === "Include" ? [field.name] : field.path;
  if (!path.every((step) => step.kind === "Name")) return undefined;
  const { metadata } = field;
  const value: Expr | undefined = field.kind === "Include" ? { ...field.name, kind: "Variable" } : field.value;
  const { label, parts } = annotationsForm(metadata, value);
  const flags = [field.kind, !!metadata?.optional, !!metadata?.notExported, priorityLabel(metadata?.priority)];
  return { key: JSON.stringify(path.map(({ name }) => name)), label: `${label} ${flags.join()}`, parts };
}

/** The order of fields and rows does not count. */
function unorderedForm(label: string, members: (Form & { key: string })[]): Form {
  members.sort((left, right) => Number(left.key > right.key) - Number(left.key < right.key));
  return {
    label: JSON.stringify([label, members.map((member) => [member.key, member.label])]),
    parts: members.flatMap((member) => member.parts),
  };
}

function recordForm({ fields, open }: RecordLiteral): Form | undefined {
  const members = fields.map(fieldForm);
  return members.every((member) => member !== undefined) ? unorderedForm(open ? "{..}" : "{}", members) : undefined;
}

function formOf(term: Expr): Form | undefined {
  const form = (label: string, ...parts: Expr[]): Form => ({ label: `${term.kind} ${label}`, parts });
  switch (term.kind) {
    case "Null":
      return form("");
    case "Bool":
    case "String":
      return form(String(term.value));
    case "Variable":
    case "BuiltinType":
      return form(term.name);
    case "EnumTag":
      return form(term.tag);
    case "EnumVariant":
      return form(term.tag, term.arg);
    case "Array":
      return { label: "Array", parts: term.elements };
    case "Apply":
      return { label: "Apply", parts: [term.callee, ...term.args] };
    case "Binary":
      return term.operator === "|>" ? { label: "Apply", parts: [term.right, term.left] } : undefined;
    case "FieldAccess":
      return term.field.kind === "Name" ? form(term.field.name, term.record) : undefined;
    case "Record":
      return recordForm(term);
    case "Annotated":
      return annotationsForm(term, term.expr);
    case "SymbolicString": {
      const texts = term.chunks.map((chunk) => (typeof chunk === "string" ? chunk : null));
      const parts = term.chunks.flatMap((chunk) => (typeof chunk === "string" ? [] : chunk.expr));
      return { label: JSON.stringify([term.prefix, texts]), parts };
    }
    case "ArrayType":
      return form("", term.element);
    case "ArrowType":
      return form("", term.domain, term.codomain);
    case "DictionaryType":
      return form(term.flavour, term.value);
    case "ForallType":
      return form(String(term.variables.length), term.body);
    case "RecordType":
    case "EnumType": {
      if (term.tail) return undefined;
      const members = term.rows.map((row) => ({
        key: row.kind === "RecordRow" ? row.name.name : enumKey(row.tag, row.type !== undefined),
        label: "",
        parts: row.type ? [row.type] : [],
      }));
      return unorderedForm(term.kind, members);
    }
    default:
      return undefined;
  }
}

/** Remembers the terms that it found equal. It must not be used again after it found two that are not. */
export class ContractComparer {
  /** The variables of the `forall`s around the two terms, innermost last. */
  private readonly variables: [string[], string[]] = [[], []];
  private readonly equalTerms = new Map<Expr, Expr>();

  areEqual(left: Opaque, right: Opaque): boolean {
    return this.areEqualTerms(left.term, left.definitions, right.term, right.definitions);
  }

  private areEqualTerms(left: Expr, leftPlace: Place, right: Expr, rightPlace: Place): boolean {
    tick();
    [left, leftPlace] = meaningOf(left, leftPlace);
    [right, rightPlace] = meaningOf(right, rightPlace);
    if (left === right || this.equalTerms.get(left) === right) return true;
    if (left.kind === "Number" && right.kind === "Number") return compareNumbers(left.text, right.text) === 0;
    if (left.kind === "TypeVariable" && right.kind === "TypeVariable") return this.areSameVariable(left, right);
    const [leftForm, rightForm] = [formOf(left), formOf(right)];
    if (!leftForm || leftForm.label !== rightForm?.label || leftForm.parts.length !== rightForm.parts.length) {
      return false;
    }
    const outerCount = this.variables[0].length;
    [left, right].forEach((term, side) => {
      if (term.kind === "ForallType") for (const { name } of term.variables) this.variables[side].push(name);
    });
    if (
      !leftForm.parts.every((part, index) => this.areEqualTerms(part, leftPlace, rightForm.parts[index], rightPlace))
    ) {
      return false;
    }
    for (const names of this.variables) names.length = outerCount;
    this.equalTerms.set(left, right);
    return true;
  }

  private areSameVariable(left: TypeVariable, right: TypeVariable): boolean {
    return this.variables[0].lastIndexOf(left.name) === this.variables[1].lastIndexOf(right.name);
  }
}

/** A name that no `let` defines stands for itself. */
function meaningOf(term: Expr, place: Place): [Expr, Place] {
  const definition = term.kind === "Variable" ? findDefinition(term.name, place) : undefined;
  return definition ? [definition.value, definition.outer] : [term, place];
}
