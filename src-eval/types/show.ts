// Types as text, for error messages.
import { quoteName } from "../runtime/values/preview.js";
import { CLOSED, readEnumKey, resolve, type Row, type Type, type Unknown } from "./model.js";
import { endOf, gather } from "./rows.js";

const MAX_DEPTH = 5;
const MAX_FIELDS = 8;
/** How many compound types are written out: the first of these that keeps the text short enough. */
const PART_LIMITS = [40, 12, 4, 1];
const MAX_LENGTH = 100;
const MAX_CONTRACT_LENGTH = 80;

/** Where a type stands, which decides whether it needs parentheses. */
type Position = "alone" | "domain" | "argument";

export function showKey(kind: Row["kind"], key: string): string {
  return kind === "Record" ? quoteName(key) : `'${quoteName(readEnumKey(key).tag)}`;
}

/** Gives an unknown the same name, such as `_a`, in all the types of one message. Large types are cut short. */
export class TypePrinter {
  private readonly names = new Map<Unknown, string>();
  private partsLeft = 0;

  /** With `keys`, the other fields of a row are left out. */
  show(type: Type, keys?: readonly string[]): string {
    let text = "";
    for (const limit of PART_LIMITS) {
      this.partsLeft = limit;
      text = keys ? this.row(resolve(type) as Row, 0, keys) : this.part(type, "alone", 0);
      if (text.length <= MAX_LENGTH) break;
    }
    return text;
  }

  private part(written: Type, position: Position, depth: number): string {
    const type = resolve(written);
    if (type.kind === "Builtin" || type.kind === "Rigid" || type.kind === "Parameter") return type.name;
    if (type.kind === "Unknown") return this.nameOf(type);
    if (depth > MAX_DEPTH || this.partsLeft-- <= 0) return "…";
    const wrap = (text: string, isNeeded: boolean): string => (isNeeded ? `(${text})` : text);
    switch (type.kind) {
      case "Array":
        return wrap(`Array ${this.part(type.element, "argument", depth + 1)}`, position === "argument");
      case "Dictionary":
        return `{ _ ${type.isContract ? "|" : ":"} ${this.part(type.element, "alone", depth + 1)} }`;
      case "Arrow": {
        const domain = this.part(type.domain, "domain", depth + 1);
        const codomain = this.part(type.codomain, resolve(type.codomain).kind === "Forall" ? "domain" : "alone", depth);
        return wrap(`${domain} -> ${codomain}`, position !== "alone");
      }
      case "Forall": {
        const names: string[] = [];
        let body: Type = type;
        for (; body.kind === "Forall" && names.length < MAX_FIELDS; body = body.body) names.push(body.parameter.name);
        return wrap(`forall ${names.join(" ")}. ${this.part(body, "alone", depth)}`, position !== "alone");
      }
      case "Opaque": {
        const { start, end } = type.term;
        const text = type.source.text.slice(start, Math.min(end, start + MAX_CONTRACT_LENGTH)).replace(/\s+/g, " ");
        const isAtom = ["Variable", "FieldAccess", "Record"].includes(type.term.kind);
        return wrap(end - start > MAX_CONTRACT_LENGTH ? `${text}…` : text, position !== "alone" && !isAtom);
      }
      case "Closed":
        return "";
      default:
        return this.row(type, depth);
    }
  }

  private row(type: Row, depth: number, keys: Iterable<string> = gather(type).fields.keys()): string {
    const rows = [...keys].slice(0, MAX_FIELDS).map((key) => {
      const field = type.fields.get(key)!;
      const name = showKey(type.kind, key);
      if (type.kind === "Record") return `${name} : ${this.part(field, "alone", depth + 1)}`;
      return readEnumKey(key).hasArgument ? `${name} ${this.part(field, "argument", depth + 1)}` : name;
    });
    if (type.fields.size > rows.length) rows.push("…");
    const end = endOf(type);
    const inside = rows.join(", ") + (end === CLOSED ? "" : `; ${this.part(end, "alone", depth)}`);
    const [open, close] = type.kind === "Record" ? ["{", "}"] : ["[|", "|]"];
    return inside === "" ? open + close : `${open} ${inside} ${close}`;
  }

  private nameOf(type: Unknown): string {
    const { size } = this.names;
    if (!this.names.has(type)) this.names.set(type, `_${size < 26 ? String.fromCharCode(97 + size) : `t${size}`}`);
    return this.names.get(type)!;
  }
}
