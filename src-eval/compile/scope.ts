// Resolves names to slots while a file is compiled. A call, or the evaluation of a record's field, makes one frame,
// which holds every variable bound inside it.
import { type Site, UnboundNameError } from "../runtime/errors.js";
import type { NickelRecord } from "../runtime/records/records.js";
import type { Shape } from "../runtime/records/shapes.js";
import { defer, type Lazy, placed, Thunk } from "../runtime/values/thunk.js";
import type { Frame } from "../runtime/values/values.js";

/** In the frame of a field, the record that the field is being evaluated for. */
export const SELF_SLOT = 1;

/** Whether the code being compiled mentions a field of the record literal around it. */
export interface Siblings {
  areUsed: boolean;
}

export type Binding =
  | { kind: "slot"; name: string; level: number; slot: number }
  | { kind: "sibling"; name: string; level: number; siblings: Siblings }
  | { kind: "global"; name: string; level: -1; value: Thunk };

export function globalBinding(name: string, lazy: Lazy): Binding {
  return { kind: "global", name, level: -1, value: lazy instanceof Thunk ? lazy : placed(lazy, undefined) };
}

/** How to get a value without forcing it: from a slot of the current frame, as a constant, or by running code. */
export type Operand = number | Extract<Lazy, object> | ((frame: Frame) => Lazy);

export function fetch(operand: Operand, frame: Frame): Lazy {
  if (typeof operand === "number") return frame[operand] as Lazy;
  return typeof operand === "function" ? operand(frame) : operand;
}

export function fetchAll(operands: readonly Operand[], frame: Frame): Lazy[] {
  const values = new Array<Lazy>(operands.length);
  for (let index = 0; index < operands.length; index++) values[index] = fetch(operands[index], frame);
  return values;
}

export function isConstant(operand: Operand): operand is Extract<Lazy, object> {
  return typeof operand === "object";
}

function outerFrame(frame: Frame, depth: number): Frame {
  for (; depth > 0; depth--) frame = frame[0] as Frame;
  return frame;
}

/** Reads a variable from code that runs in a frame of the given level. */
export function reader(binding: Binding, level: number, site?: Site): Operand {
  if (binding.kind === "global") return binding.value;
  const depth = level - binding.level;
  if (binding.kind === "sibling") return siblingReader(binding.name, depth, site);
  const { slot } = binding;
  if (depth === 0) return slot;
  if (depth === 1) return (frame) => (frame[0] as Frame)[slot] as Lazy;
  return (frame) => outerFrame(frame, depth)[slot] as Lazy;
}

/** A merge moves fields, so they are found by name. Most code only ever sees records of one shape. */
function siblingReader(name: string, depth: number, site: Site | undefined): Operand {
  let knownShape: Shape | undefined;
  let index = -1;
  return (frame) => {
    const self = outerFrame(frame, depth)[SELF_SLOT] as NickelRecord;
    if (self.shape !== knownShape) {
      knownShape = self.shape;
      index = knownShape.indexOf(name);
    }
    if (index >= 0) return self.valueAt(index);
    return defer(() => {
      throw new UnboundNameError(name, site, []);
    });
  };
}

/** For `Scope.tolerating`, in code that Nickel's type checker does not look at. */
export const ANY_NAME = (): boolean => true;

export class Scope {
  private nextSlot = 1;
  private readonly visible = new Map<string, Binding[]>();
  private readonly declared: string[] = [];
  /** Every use of a variable so far. A function's free variables are picked from its stretch of this list. */
  readonly uses: Binding[] = [];
  /** One test for each call of `tolerating` that is under way. */
  private readonly tolerances: ((name: string) => boolean)[] = [];

  constructor(
    bindings: readonly Binding[],
    public level = 0,
  ) {
    for (const binding of bindings) this.declare(binding);
  }

  get frameSize(): number {
    return this.nextSlot;
  }

  private declare(binding: Binding): void {
    const shadowed = this.visible.get(binding.name);
    if (shadowed) shadowed.push(binding);
    else this.visible.set(binding.name, [binding]);
    this.declared.push(binding.name);
  }

  newSlot(): number {
    return this.nextSlot++;
  }

  declareSlot(name: string, slot: number): void {
    this.declare({ kind: "slot", name, level: this.level, slot });
  }

  /** They are in scope in the frames of the record's fields, one level further in. */
  declareSibling(name: string, siblings: Siblings): void {
    this.declare({ kind: "sibling", name, level: this.level + 1, siblings });
  }

  find(name: string): Binding | undefined {
    return this.visible.get(name)?.at(-1);
  }

  use(name: string, site: Site): Binding {
    const binding = this.find(name);
    if (!binding) throw new UnboundNameError(name, site, this.declared.toReversed());
    if (binding.kind === "sibling") binding.siblings.areUsed = true;
    if (binding.kind !== "global") this.uses.push(binding);
    return binding;
  }

  /**
   * Nickel leaves it to its type checker to find unbound names, and the checker misses some. During `compile`, an
   * unbound name that `isMissed` accepts is therefore an error only once it is evaluated.
   */
  tolerating<T>(isMissed: (name: string) => boolean, compile: () => T): T {
    this.tolerances.push(isMissed);
    const result = compile();
    this.tolerances.pop();
    return result;
  }

  /** How to get a variable's value. Throws if the name is unbound, unless that is tolerated here. */
  read(name: string, site: Site): Operand {
    if (this.find(name) || !this.tolerances.some((isMissed) => isMissed(name))) {
      return reader(this.use(name, site), this.level, site);
    }
    return defer(() => {
      throw new UnboundNameError(name, site, []);
    });
  }

  /** Names declared during `compile` go out of scope after it. Their slots stay taken, since thunks may read them. */
  block<T>(compile: () => T): T {
    const count = this.declared.length;
    const result = compile();
    while (this.declared.length > count) this.visible.get(this.declared.pop()!)!.pop();
    return result;
  }

  /** Compiles code that runs in a frame of its own, whose first `reserved` slots the caller fills. */
  frame<T>(reserved: number, compile: () => T): { code: T; frameSize: number } {
    const outerNextSlot = this.nextSlot;
    this.level++;
    this.nextSlot = 1 + reserved;
    const code = this.block(compile);
    const frameSize = this.nextSlot;
    this.level--;
    this.nextSlot = outerNextSlot;
    return { code, frameSize };
  }

  /** Only one of the branches is ever taken in a frame, so they share slots. */
  branches<Branch, T>(branches: readonly Branch[], compile: (branch: Branch) => T): T[] {
    const first = this.nextSlot;
    let end = first;
    const results = branches.map((branch) => {
      this.nextSlot = first;
      const result = this.block(() => compile(branch));
      end = Math.max(end, this.nextSlot);
      return result;
    });
    this.nextSlot = end;
    return results;
  }
}
