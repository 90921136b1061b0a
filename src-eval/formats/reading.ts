// What the readers of data formats share.
import { defer, EvalError, type Lazy, merge, NickelRecord, type Site, siteOf, type Source } from "../runtime/index.js";
import { Shape } from "../runtime/records/shapes.js";

/** What an escape such as `\ud800` leaves, and no Nickel string can hold. */
export const LONE_SURROGATE = /\p{Cs}/u;

/** A text is not valid in its format, such as "YAML". */
export class DataSyntaxError extends EvalError {
  readonly offset: number;

  constructor(
    readonly format: string,
    detail: string,
    site: Site,
  ) {
    super(`invalid ${format}: ${detail}`, { marks: [{ site, text: "here" }] });
    this.offset = site.start;
  }
}

export function parseError(format: string, detail: string, source: Source, start: number, end = start + 1): EvalError {
  const site = { source, start: Math.min(start, source.text.length), end: Math.min(end, source.text.length) };
  return new DataSyntaxError(format, detail, site);
}

/** Makes records that share their names where they can, as the rows of a large file nearly all do. */
export function recordFactory(): (fields: Map<string, Lazy>) => NickelRecord {
  const latestByFirstName = new Map<string | undefined, Shape>();
  return (fields) => {
    const names = [...fields.keys()];
    const latest = latestByFirstName.get(names[0]);
    const isSame = latest?.size === names.length && names.every((name, index) => name === latest.nameAt(index));
    const shape = isSame ? latest : Shape.of(names);
    latestByFirstName.set(names[0], shape);
    return new NickelRecord(shape, [...fields.values()], false, undefined);
  };
}

/** A key that comes twice has its values merged, as a field that is defined twice has in Nickel. */
export function mergeField(fields: Map<string, Lazy>, name: string, value: Lazy): void {
  const earlier = fields.get(name);
  fields.set(name, earlier === undefined ? value : defer(() => merge(earlier, value), siteOf(value)));
}
