// The reorderings that cannot change a value: of a record's fields, a type's rows, and independent `let` bindings.
import type { Binding, Expr, Field, Include, Let, Name, SyntaxNode } from "../../../src-eval/syntax/index.js";

/** What decides how far one item of a list may move. */
interface Movable {
  /** It may not pass an item that has one of these among its `defines`. */
  needs: readonly string[];
  defines: readonly string[];
}

/** A name that every item needs. So no item may pass one that defines it. */
const BARRIER = "";

/**
 * `after`, with its items moved back to the order that they have in `before`. It is `after` itself if nothing has moved,
 * or if the move could change a value. The items' own contents are not compared.
 */
export function withOrderOf(before: SyntaxNode, after: SyntaxNode): SyntaxNode {
  if (before.kind === "Record" && after.kind === "Record") {
    const fields =
      before.fields.every(hasPlainName) && after.fields.every(hasPlainName)
        ? restoreOrder(before.fields, after.fields, (field) => (field.path[0] as Name).name)
        : restoreOrder(before.fields, after.fields, pathKey, movableField);
    return fields ? { ...after, fields } : after;
  }
  if (before.kind === "RecordType" && after.kind === "RecordType") {
    const rows = restoreOrder(before.rows, after.rows, (row) => row.name.name);
    return rows ? { ...after, rows } : after;
  }
  if (before.kind === "EnumType" && after.kind === "EnumType") {
    const rows = restoreOrder(before.rows, after.rows, (row) => row.tag);
    return rows ? { ...after, rows } : after;
  }
  if (before.kind === "Let" && after.kind === "Let") {
    const block = blockKey(before) === blockKey(after) ? after : (restoreChain(before, after) ?? after);
    // The bindings of one block all see the same scope, and no two bind the same name.
    const bindings = restoreOrder(before.bindings, block.bindings, bindingKey);
    return bindings && bindings.every(bindsOneName) ? { ...block, bindings } : block;
  }
  return after;
}

/**
 * The items of `after` in the order of `before`. Items with equal keys are paired in their order, so they cannot swap.
 * Undefined if nothing has moved, if they are other items, or if one has passed what `describe` says that it needs.
 */
function restoreOrder<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
  describe?: (item: Item) => Movable,
): Item[] | undefined {
  if (before.length !== after.length) return undefined;
  if (before.every((item, index) => keyOf(item) === keyOf(after[index]))) return undefined;
  // The places in `after` that have one key are a linked list. Its head says which of them is the next to be paired.
  const heads = new Map<string, number>();
  const nextPlace = new Int32Array(after.length);
  for (let place = after.length - 1; place >= 0; place--) {
    const key = keyOf(after[place]);
    nextPlace[place] = heads.get(key) ?? -1;
    heads.set(key, place);
  }
  const unpaired = nextPlace.map((_, place) => place);
  const places: number[] = [];
  for (const item of before) {
    const head = heads.get(keyOf(item));
    if (head === undefined || unpaired[head] === -1) return undefined;
    places.push(unpaired[head]);
    unpaired[head] = nextPlace[unpaired[head]];
  }
  return describe && passesWhatItNeeds(before.map(describe), places) ? undefined : places.map((place) => after[place]);
}

/** Whether moving each item to its new place swaps some item with one that defines what it needs. */
function passesWhatItNeeds(items: readonly Movable[], places: readonly number[]): boolean {
  const needed = new Set<string>();
  for (const { needs } of items) for (const name of needs) needed.add(name);
  // By name, the last new place of the items so far that define it, and of those that need it.
  const [lastDefiner, lastUser] = [new Map<string, number>(), new Map<string, number>()];
  const isBefore = (place: number, last: Map<string, number>, name: string): boolean => place < (last.get(name) ?? -1);
  return items.some(({ needs, defines }, index) => {
    const place = places[index];
    if (needs.some((name) => isBefore(place, lastDefiner, name))) return true;
    if (defines.some((name) => isBefore(place, lastUser, name))) return true;
    for (const name of needs) lastUser.set(name, Math.max(place, lastUser.get(name) ?? -1));
    for (const name of defines)
      if (needed.has(name)) lastDefiner.set(name, Math.max(place, lastDefiner.get(name) ?? -1));
    return false;
  });
}

/** Whether the field's path is a single fixed name. Such fields may take any order that keeps equal names in theirs. */
function hasPlainName(field: Field | Include): field is Field {
  return field.kind === "Field" && field.path.length === 1 && field.path[0].kind === "Name";
}

/** A field's path up to its first computed name, and at most `length` names of it. No two paths have the same key. */
function pathKey(field: Field | Include, length = Infinity): string {
  const path = field.kind === "Include" ? [field.name] : field.path;
  let key = BARRIER;
  for (let depth = 0; depth < path.length && depth < length; depth++) {
    const step = path[depth];
    if (step.kind !== "Name") break;
    key += `${step.name.length}:${step.name}`;
  }
  return key;
}

/**
 * The pieces of one field are merged in their order, which decides whose documentation counts and in which order the
 * contracts run. `a = …` may hold a piece of `a.b`, and a computed name may turn out to be any name. So a field needs
 * every path that its own starts with, and a path counts only up to a computed name.
 */
function movableField(field: Field | Include): Movable {
  const needs = field.kind === "Field" ? field.path.map((_, length) => pathKey(field, length)) : [BARRIER];
  return { needs, defines: [pathKey(field)] };
}

const bindsOneName = ({ pattern }: Binding): boolean => pattern.kind === "VariablePattern";

const bindingKey = ({ pattern }: Binding): string => (pattern.kind === "VariablePattern" ? pattern.name : BARRIER);

const blockKey = ({ bindings }: Let): string => bindings.map(bindingKey).sort().join(" ");

/** A block may not pass one that binds a name which it binds or uses. A pattern can fail, so it is a barrier. */
function movableBlock(block: Let): Movable {
  const defines = block.bindings.map(bindingKey);
  return { needs: [BARRIER, ...defines, ...namesIn(block.bindings)], defines };
}

/** Every variable that the nodes mention, even one that they bind themselves. */
function namesIn(nodes: readonly SyntaxNode[]): Set<string> {
  const names = new Set<string>();
  const pending: unknown[] = [...nodes];
  while (pending.length > 0) {
    const part = pending.pop() as SyntaxNode | undefined;
    if (typeof part !== "object") continue;
    if (part.kind === "Variable") names.add(part.name);
    if (part.kind === "Include") names.add(part.name.name);
    for (const inner of Object.values(part)) pending.push(inner);
  }
  return names;
}

/** Restores the shortest start of two chains of `let … in` that has the same blocks in both. */
function restoreChain(before: Let, after: Let): Let | undefined {
  const [oldBlocks, newBlocks]: Let[][] = [[], []];
  // How many more blocks with each key the old chain has had so far. A key with none is left out.
  const surplus = new Map<string, number>();
  const count = (block: Let, change: number): void => {
    const key = blockKey(block);
    const total = (surplus.get(key) ?? 0) + change;
    if (total === 0) surplus.delete(key);
    else surplus.set(key, total);
  };
  let [oldRest, newRest]: Expr[] = [before, after];
  do {
    if (oldRest.kind !== "Let" || newRest.kind !== "Let") return undefined;
    oldBlocks.push(oldRest);
    newBlocks.push(newRest);
    count(oldRest, 1);
    count(newRest, -1);
    [oldRest, newRest] = [oldRest.body, newRest.body];
  } while (surplus.size > 0);
  const blocks = restoreOrder(oldBlocks, newBlocks, blockKey, movableBlock);
  return blocks?.reduceRight<Expr>((body, block) => ({ ...block, body }), newRest) as Let | undefined;
}
