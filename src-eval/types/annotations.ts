// From the syntax of a type to the type.
import type { Source } from "../runtime/errors.js";
import type { EnumType, Expr, ForallType, Metadata, RecordType, WildcardType } from "../syntax/index.js";
import type { Definition } from "./definitions.js";
import {
  arrow,
  BOOL,
  CLOSED,
  collection,
  DYN,
  enumKey,
  forall,
  NUMBER,
  opaque,
  parameter,
  type Parameter,
  row,
  type Row,
  singleRow,
  STRING,
  type Type,
} from "./model.js";

export type Annotations = Pick<Metadata, "type" | "contracts">;

/** Where a type is written. */
export interface Origin {
  source: Source;
  definitions: Definition | undefined;
  /** `depth` is the number of `forall`s around the wildcard. */
  wildcard(node: WildcardType, depth: number, isInEnum: boolean): Type;
}

const BUILTINS = { Dyn: DYN, Number: NUMBER, String: STRING, Bool: BOOL };

/** The annotation that gives a value its type: the one after the colon, or else the first contract. */
export function leadingAnnotation(annotations: Annotations | undefined): Expr | undefined {
  return annotations && (annotations.type ?? annotations.contracts[0]);
}

class TypeReader {
  /** By name, outermost first. */
  private readonly parameters = new Map<string, Parameter[]>();
  private depth = 0;
  private openEnums = 0;

  constructor(private readonly origin: Origin) {}

  read(node: Expr): Type {
    switch (node.kind) {
      case "BuiltinType":
        return BUILTINS[node.name];
      case "WildcardType":
        return this.origin.wildcard(node, this.depth, this.openEnums > 0);
      case "TypeVariable":
        return this.parameterNamed(node.name, undefined);
      case "ArrayType":
        return collection("Array", this.read(node.element));
      case "DictionaryType":
        return collection("Dictionary", this.read(node.value), node.flavour === "contract");
      case "ArrowType":
        return arrow(this.read(node.domain), this.read(node.codomain));
      case "ForallType":
        return this.readForall(node);
      case "RecordType":
        return this.readRecord(node);
      case "EnumType":
        return this.readEnum(node);
      default:
        return opaque(node, this.origin.source, this.origin.definitions);
    }
  }

  /** To Nickel's checker, an inner `forall a` does not hide an outer one. */
  private parameterNamed(name: string, ends: Parameter["ends"]): Parameter {
    const candidates = this.parameters.get(name) ?? [];
    // A tail that no `forall` binds equals no other.
    return candidates.find((candidate) => candidate.ends === ends) ?? candidates.at(-1) ?? parameter(name);
  }

  private readForall({ variables, body }: ForallType): Type {
    const own = variables.map(({ name }) => parameter(name));
    for (const variable of own) {
      if (!this.parameters.get(variable.name)?.push(variable)) this.parameters.set(variable.name, [variable]);
    }
    this.depth++;
    const type = this.read(body);
    this.depth--;
    for (const { name } of own) this.parameters.get(name)!.pop();
    return own.reduceRight((inner, variable) => forall(variable, inner), type);
  }

  private readTail(node: RecordType["tail"], kind: Row["kind"], keys: Iterable<string>): Type {
    if (node?.kind !== "TypeVariable") return node ? DYN : CLOSED;
    const variable = this.parameterNamed(node.name, kind);
    variable.ends = kind;
    for (const key of keys) variable.lacks.add(key);
    return variable;
  }

  private readRecord({ rows, tail }: RecordType): Type {
    const fields = new Map<string, Type>();
    for (const { name, type } of rows) fields.set(name.name, this.read(type));
    return row("Record", fields, this.readTail(tail, "Record", fields.keys()));
  }

  private readEnum({ rows, tail }: EnumType): Type {
    // A bare tag may be in the tail again, since it cannot disagree with itself.
    const variants = rows.flatMap(({ tag, type }) => (type ? enumKey(tag, true) : []));
    let rest = this.readTail(tail, "Enum", variants);
    const fields = new Map<string, Type>();
    this.openEnums++;
    for (const { tag, type } of rows) {
      const key = enumKey(tag, type !== undefined);
      const argument = type ? this.read(type) : DYN;
      if (fields.has(key)) rest = singleRow("Enum", key, argument, rest);
      else fields.set(key, argument);
    }
    this.openEnums--;
    return row("Enum", fields, rest);
  }
}

export function readType(node: Expr, origin: Origin): Type {
  return node.kind === "BuiltinType" ? BUILTINS[node.name] : new TypeReader(origin).read(node);
}

/** Visits the contracts in a type. As in Nickel, those in the rows of an enum are left to the run time. */
export function forEachContract(node: Expr, visit: (contract: Expr) => void): void {
  for (;;) {
    switch (node.kind) {
      case "BuiltinType":
      case "WildcardType":
      case "TypeVariable":
      case "EnumType":
        return;
      case "RecordType":
        for (const { type } of node.rows) forEachContract(type, visit);
        return;
      case "ArrowType":
        forEachContract(node.domain, visit);
        node = node.codomain;
        break;
      case "ArrayType":
        node = node.element;
        break;
      case "DictionaryType":
        node = node.value;
        break;
      case "ForallType":
        node = node.body;
        break;
      default:
        return visit(node);
    }
  }
}
