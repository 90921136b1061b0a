// The types of the variables at the place that the checker has reached.
import type { Type } from "./model.js";

interface Binding {
  readonly name: string;
  readonly type: Type;
  readonly shadowed: Binding | undefined;
}

export class Scope {
  private readonly visible = new Map<string, Binding | undefined>();
  private readonly bindings: Binding[] = [];

  get size(): number {
    return this.bindings.length;
  }

  bind(name: string, type: Type): void {
    const binding = { name, type, shadowed: this.visible.get(name) };
    this.visible.set(name, binding);
    this.bindings.push(binding);
  }

  find(name: string): Type | undefined {
    return this.visible.get(name)?.type;
  }

  /** Innermost first. */
  names(): string[] {
    return this.bindings.map(({ name }) => name).reverse();
  }

  /** Forgets all that was bound since the scope had this size. */
  shrinkTo(size: number): void {
    while (this.bindings.length > size) {
      const { name, shadowed } = this.bindings.pop()!;
      this.visible.set(name, shadowed);
    }
  }
}
