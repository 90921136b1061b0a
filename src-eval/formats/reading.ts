// What the readers of data formats share.
import { defer, EvalError, type Lazy, merge, siteOf, type Source } from "../runtime/index.js";

export function parseError(format: string, detail: string, source: Source, start: number, end = start + 1): EvalError {
  const site = { source, start: Math.min(start, source.text.length), end: Math.min(end, source.text.length) };
  return new EvalError(`invalid ${format}: ${detail}`, { marks: [{ site, text: "here" }] });
}

/** A key that comes twice has its values merged, as a field that is defined twice has in Nickel. */
export function mergeField(fields: Map<string, Lazy>, name: string, value: Lazy): void {
  const earlier = fields.get(name);
  fields.set(name, earlier === undefined ? value : defer(() => merge(earlier, value), siteOf(value)));
}
