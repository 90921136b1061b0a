// From the type that a wildcard turned out to be, back to syntax, so that the run time can enforce it.
import type { BuiltinType, Expr, Span } from "../syntax/index.js";
import { DYN, isRow, type Opaque, readEnumKey, resolve, type Resolved, type Row, type Type } from "./model.js";
import { endOf, gather } from "./rows.js";

// A type can contain itself, or be far larger written out than in memory. What lies past these limits is `Dyn`.
const MAX_PARTS = 20_000;
const MAX_DEPTH = 100;

const plainData = new WeakMap<Resolved, boolean>();

/** Whether a value that is proven to have this type needs no check. Many wildcards can stand for one large type. */
function isPlainData(written: Type, depth: number): boolean {
  const type = resolve(written);
  if (depth > MAX_DEPTH) return true;
  if (type.kind === "Array" || type.kind === "Dictionary") return isPlainData(type.element, depth + 1);
  if (!isRow(type)) return type.kind === "Builtin" || type.kind === "Unknown" || type.kind === "Rigid";
  if (!plainData.has(type)) {
    const fields = [...gather(type).fields.values()];
    plainData.set(type, !type.isGeneric && fields.every((field) => isPlainData(field, depth + 1)));
  }
  return plainData.get(type)!;
}

/** What is still unknown becomes `Dyn`, and as in Nickel, a row whose tail is unknown is closed. */
export class TypeWriter {
  private readonly place: Span;
  private readonly dyn: BuiltinType;
  private partsLeft = MAX_PARTS;

  constructor(
    { start, end }: Span,
    private readonly canWrite: (contract: Opaque) => boolean,
  ) {
    this.place = { start, end };
    this.dyn = { kind: "BuiltinType", start, end, name: "Dyn" };
  }

  /** `isProven` is false for the type of what typed code is given, such as an argument. */
  write(written: Type, isProven: boolean, depth = 0): Expr {
    const { place, dyn } = this;
    const type = resolve(written);
    if (depth > MAX_DEPTH || this.partsLeft-- <= 0 || (isProven && isPlainData(type, 0))) return dyn;
    const write = (part: Type): Expr => this.write(part, isProven, depth + 1);
    switch (type.kind) {
      case "Builtin":
        return { kind: "BuiltinType", ...place, name: type.name };
      case "Parameter":
        return { kind: "TypeVariable", ...place, name: type.name };
      case "Array":
        return { kind: "ArrayType", ...place, element: write(type.element) };
      case "Dictionary": {
        const flavour = type.isContract ? "contract" : "type";
        return { kind: "DictionaryType", ...place, flavour, value: write(type.element) };
      }
      case "Arrow": {
        const domain = this.write(type.domain, !isProven, depth + 1);
        return { kind: "ArrowType", ...place, domain, codomain: write(type.codomain) };
      }
      case "Forall": {
        const variables = [{ kind: "Name" as const, ...place, name: type.parameter.name }];
        return { kind: "ForallType", ...place, variables, body: write(type.body) };
      }
      case "Record":
      case "Enum":
        return this.writeRow(type, write);
      case "Opaque":
        return this.canWrite(type) ? type.term : dyn;
      default:
        return dyn;
    }
  }

  private writeRow(type: Row, write: (part: Type) => Expr): Expr {
    const { place } = this;
    const end = endOf(type);
    const tail = end.kind === "Parameter" ? { kind: "TypeVariable" as const, ...place, name: end.name } : undefined;
    const fields = [...gather(type).fields];
    if (type.kind === "Enum") {
      const rows = fields.map(([key, field]) => {
        const { tag, hasArgument } = readEnumKey(key);
        return { kind: "EnumRow" as const, ...place, tag, type: hasArgument ? write(field) : undefined };
      });
      return { kind: "EnumType", ...place, rows, tail };
    }
    const rows = fields.map(([key, field]) => {
      const name = { kind: "Name" as const, ...place, name: key };
      return { kind: "RecordRow" as const, ...place, name, type: write(field) };
    });
    return { kind: "RecordType", ...place, rows, tail: end === DYN ? this.dyn : tail };
  }
}
