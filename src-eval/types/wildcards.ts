// From the type that a wildcard turned out to be, back to syntax, so that the run time can enforce it.
import type { Expr, RecordType, Span } from "../syntax/index.js";
import { DYN, type Opaque, readEnumKey, resolve, type Row, type Type } from "./model.js";
import { endOf, gather } from "./rows.js";

// A type can contain itself, or be far larger written out than in memory. What lies past these limits is `Dyn`.
const MAX_PARTS = 20_000;
const MAX_DEPTH = 100;

/** What is still unknown becomes `Dyn`, and as in Nickel, a row whose tail is unknown is closed. */
export function writeType(root: Type, { start, end }: Span, canWrite: (contract: Opaque) => boolean): Expr {
  const place = { start, end };
  const dyn: Expr = { kind: "BuiltinType", ...place, name: "Dyn" };
  let partsLeft = MAX_PARTS;

  function writeRow(type: Row, depth: number): Expr {
    const last = endOf(type);
    const variable =
      last.kind === "Parameter" ? { kind: "TypeVariable" as const, ...place, name: last.name } : undefined;
    const fields = [...gather(type).fields];
    if (type.kind === "Enum") {
      const rows = fields.map(([key, field]) => {
        const { tag, hasArgument } = readEnumKey(key);
        return { kind: "EnumRow" as const, ...place, tag, type: hasArgument ? write(field, depth) : undefined };
      });
      return { kind: "EnumType", ...place, rows, tail: variable };
    }
    const rows = fields.map(([name, field]): RecordType["rows"][number] => {
      return { kind: "RecordRow", ...place, name: { kind: "Name", ...place, name }, type: write(field, depth) };
    });
    return { kind: "RecordType", ...place, rows, tail: last === DYN ? (dyn as RecordType["tail"]) : variable };
  }

  function write(written: Type, outerDepth: number): Expr {
    const type = resolve(written);
    const depth = outerDepth + 1;
    if (depth > MAX_DEPTH || partsLeft-- <= 0) return dyn;
    switch (type.kind) {
      case "Builtin":
        return { kind: "BuiltinType", ...place, name: type.name };
      case "Parameter":
        return { kind: "TypeVariable", ...place, name: type.name };
      case "Array":
        return { kind: "ArrayType", ...place, element: write(type.element, depth) };
      case "Dictionary": {
        const flavour = type.isContract ? "contract" : "type";
        return { kind: "DictionaryType", ...place, flavour, value: write(type.element, depth) };
      }
      case "Arrow":
        return {
          kind: "ArrowType",
          ...place,
          domain: write(type.domain, depth),
          codomain: write(type.codomain, depth),
        };
      case "Forall": {
        const variables = [{ kind: "Name" as const, ...place, name: type.parameter.name }];
        return { kind: "ForallType", ...place, variables, body: write(type.body, depth) };
      }
      case "Record":
      case "Enum":
        return writeRow(type, depth);
      case "Opaque":
        return canWrite(type) ? type.term : dyn;
      default:
        return dyn;
    }
  }

  return write(root, 0);
}
