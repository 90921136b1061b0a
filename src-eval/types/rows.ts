// Reading rows whose tails have been solved. Nothing here costs more than the fields that are new to a row.
import { CLOSED, deferred, isRow, resolve, type Resolved, row, type Row, singleRow, type Type } from "./model.js";

/**
 * Moves the fields that have been found in a row's tail into the row. A key can come twice, as in
 * `fun { a, ..rest } => rest.a`: the later one stays in the tail.
 */
export function gather(whole: Row): Row {
  let tail = resolve(whole.tail);
  const repeats: [string, Type][] = [];
  for (; isRow(tail); tail = resolve(tail.tail)) {
    for (const [key, type] of tail.fields) {
      if (whole.fields.has(key)) repeats.push([key, type]);
      else whole.fields.set(key, type);
    }
  }
  whole.tail = repeats.reduceRight<Type>((rest, [key, type]) => singleRow(whole.kind, key, type, rest), tail);
  return whole;
}

/** What comes after all the known fields. */
export function endOf(type: Type): Resolved {
  for (;;) {
    if (type.kind === "Unknown" && type.solution) type = type.solution;
    else if (type.kind === "Deferred") type = type.whole ? gather(type.whole).tail : resolve(type);
    else if (isRow(type)) type = type.tail;
    else return type;
  }
}

/** Made only if it is looked at, so that taking one field from a large row does not copy the others. */
export function remainder(whole: Row, taken: ReadonlyMap<string, Type>): Type {
  return deferred(() => {
    const fields = new Map(gather(whole).fields);
    for (const key of taken.keys()) fields.delete(key);
    return row(whole.kind, fields, whole.tail);
  }, whole);
}

/** Closes a row after the fields that it was made with. Those that were inferred for its tail are dropped. */
export function closeAtOwnFields(whole: Row): void {
  if (whole.ownTail.kind !== "Unknown") return;
  whole.tail = whole.ownTail.solution = CLOSED;
  if (whole.fields.size === whole.ownSize) return;
  for (const key of [...whole.fields.keys()].slice(whole.ownSize)) whole.fields.delete(key);
}
