// The fields of a record literal, by name. A field can be written in pieces: `a | C, a = 1` or `a.b = 1, a.c = 2`.
import type { Expr, Field, Include, InterpolatedString } from "../syntax/index.js";
import type { Annotations } from "./annotations.js";

export interface Members {
  includes: Include[];
  computed: { name: InterpolatedString; pieces: Pieces }[];
  named: Map<string, Pieces>;
}

/** All that one literal says of one field. */
export class Pieces {
  /** Those whose path ends at this field. */
  readonly own: Field[] = [];
  /** Those whose path goes on. Together they make one record. */
  nested: Field[] | undefined;

  /** `depth` is the place of the field's name in the paths. */
  constructor(
    readonly first: Field,
    readonly depth: number,
  ) {
    this.add(first);
  }

  add(field: Field): void {
    if (field.path.length === this.depth + 1) this.own.push(field);
    else (this.nested ??= []).push(field);
  }

  /** Whether the value is a merge, which has no type. Each piece then stands alone. */
  get isMerged(): boolean {
    if (this.nested) return this.own.length > 0;
    return this.own.length > 1 && this.own.filter((piece) => piece.value).length > 1;
  }

  /** Those of all pieces. As in one piece, a second type counts as a contract. */
  get annotations(): Annotations | undefined {
    if (this.nested) return undefined;
    if (this.own.length === 1) return this.first.metadata;
    const types = this.own.flatMap(({ metadata }) => metadata?.type ?? []);
    const contracts = this.own.flatMap(({ metadata }) => metadata?.contracts ?? []);
    return { type: types[0], contracts: [...contracts, ...types.slice(1)] };
  }

  /** The value, if the field is written in one piece. */
  get soleValue(): Expr | undefined {
    return this.own.length === 1 && !this.nested ? this.first.value : undefined;
  }

  /** The value of a field that is neither merged nor nested. */
  get value(): Expr | undefined {
    return this.first.value ?? this.own.find((piece) => piece.value)?.value;
  }
}

export function membersOf(fields: readonly (Field | Include)[], depth: number): Members {
  const members: Members = { includes: [], computed: [], named: new Map() };
  for (const field of fields) {
    if (field.kind === "Include") {
      members.includes.push(field);
      continue;
    }
    const name = field.path[depth];
    const earlier = name.kind === "Name" ? members.named.get(name.name) : undefined;
    if (earlier) earlier.add(field);
    else if (name.kind === "Name") members.named.set(name.name, new Pieces(field, depth));
    else members.computed.push({ name, pieces: new Pieces(field, depth) });
  }
  return members;
}
