// The field names of a record, kept apart from its values so that all records made by one literal share them.

/** Orders strings by code point, as Nickel does. JavaScript's own order differs beyond the surrogates. */
export function compareStrings(a: string, b: string): number {
  const common = Math.min(a.length, b.length);
  for (let index = 0; index < common; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return a.codePointAt(index)! < b.codePointAt(index)! ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}

const SMALL = 16;

/** How two shapes combine: the left one's fields keep their places. */
interface Union {
  shape: Shape;
  /** Where each field of the right one goes. */
  places: number[];
}

/** The first `size` names of a table that only ever grows, so adding a field to a large record copies no names. */
export class Shape {
  private sorted: readonly string[] | undefined = undefined;
  private toggled: Map<string, Shape> | undefined = undefined;
  private unions: WeakMap<Shape, Union> | undefined = undefined;

  private constructor(
    private readonly table: string[],
    private readonly indices: Map<string, number>,
    readonly size: number,
  ) {}

  /** Takes ownership of the names, which must be distinct. */
  static of(names: string[]): Shape {
    const indices = new Map<string, number>();
    for (let index = 0; index < names.length; index++) indices.set(names[index], index);
    return new Shape(names, indices, names.length);
  }

  nameAt(index: number): string {
    return this.table[index];
  }

  indexOf(name: string): number {
    const index = this.indices.get(name);
    return index !== undefined && index < this.size ? index : -1;
  }

  names(): string[] {
    return this.table.slice(0, this.size);
  }

  sortedNames(): readonly string[] {
    return (this.sorted ??= this.names().sort(compareStrings));
  }

  /** With more names at the end, none of which it has. */
  extend(names: readonly string[]): Shape {
    const { table, indices, size } = this;
    if (names.length === 0) return this;
    if (table.length === size) {
      for (const name of names) indices.set(name, table.push(name) - 1);
    } else if (!names.every((name, offset) => table[size + offset] === name)) {
      return Shape.of(this.names().concat(names));
    }
    return new Shape(table, indices, size + names.length);
  }

  /** Without the name if it has it, and otherwise with it at the end. */
  toggle(name: string): Shape {
    let shape = this.toggled?.get(name);
    if (shape) return shape;
    shape = this.indexOf(name) < 0 ? this.extend([name]) : Shape.of(this.names().filter((other) => other !== name));
    // Small records that share a shape keep the caches in compiled code warm. Large ones are dictionaries.
    if (this.size < SMALL && (this.toggled ??= new Map()).size < SMALL) this.toggled.set(name, shape);
    return shape;
  }

  select(indices: readonly number[]): Shape {
    return Shape.of(indices.map((index) => this.table[index]));
  }

  union(right: Shape): Union {
    let union = (this.unions ??= new WeakMap()).get(right);
    if (!union) {
      const added: string[] = [];
      const places = right.names().map((name) => {
        const index = this.indexOf(name);
        return index >= 0 ? index : this.size + added.push(name) - 1;
      });
      union = { shape: this.extend(added), places };
      this.unions.set(right, union);
    }
    return union;
  }
}
