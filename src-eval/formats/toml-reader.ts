import type { TomlValue } from "smol-toml";
import { host } from "../../src-common/host.js";
import {
  EvalError,
  formatPath,
  fromDouble,
  type Lazy,
  makeRecord,
  NickelArray,
  type Num,
  parseNumber,
  ratio,
  type Source,
  tick,
} from "../runtime/index.js";
import type { Path } from "./data.js";
import { simplestFor } from "./floats.js";
import { parseError } from "./reading.js";
import { isInCalendar, normalizeDate, offsetOfDate, withDatesQuoted, withoutLeapSeconds } from "./toml-dates.js";

/** Nickel reads floats and dates in one way for an import and in another for `std.deserialize`. */
const MODES = {
  import: { float: fromDouble, date: (text: string): Lazy => text },
  deserialize: { float: simplestFor, date: (text: string): Lazy => makeRecord([["$__toml_private_datetime", text]]) },
  /** For showing the data to a person, to whom 0.1 is a tenth. */
  decimal: { float: (double: number): Num => parseNumber(String(double)), date: (text: string): Lazy => text },
};

/** Not after another carriage return, which would then pass for part of a line ending. */
const CRLF = /(?<!\r)\r\n/g;

export function readToml(source: Source, modeName: keyof typeof MODES): Lazy {
  const toml = host().load("toml");
  const mode = MODES[modeName];
  let withQuotedDates: TomlValue | undefined;

  function parse(text: string): TomlValue {
    try {
      return toml.parse(modeName === "deserialize" ? text : text.replace(CRLF, "\n"), { integersAsBigInt: true });
    } catch (error) {
      if (!(error instanceof toml.TomlError)) throw error;
      const lineStart = text.split("\n", error.line - 1).reduce((offset, line) => offset + line.length + 1, 0);
      const detail = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
      throw parseError("TOML", detail, source, lineStart + error.column - 1);
    }
  }

  function dateAt(path: Path): string {
    withQuotedDates ??= parse(withDatesQuoted(source.text));
    const date = path.reduce((parent, step) => (parent as Record<string, TomlValue>)[step], withQuotedDates) as string;
    if (isInCalendar(date)) return normalizeDate(date);
    const start = offsetOfDate(source.text, date);
    throw parseError("TOML", `there is no such day as ${date.slice(0, 10)}`, source, start, start + date.length);
  }

  function convert(value: TomlValue, path: Path): Lazy {
    tick();
    if (typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "bigint") return ratio(value);
    if (typeof value === "number") {
      if (Number.isFinite(value)) return mode.float(value);
      throw new EvalError("invalid TOML: Nickel has no infinite numbers and no NaN", {
        notes: [`There is one at \`${formatPath(path)}\` in ${source.name}.`],
      });
    }
    if (value instanceof Date) return mode.date(dateAt(path));
    if (Array.isArray(value)) return new NickelArray(value.map((element, index) => convert(element, [...path, index])));
    return makeRecord(Object.entries(value).map(([name, field]) => [name, convert(field, [...path, name])]));
  }

  // A file's own mark was dropped when it was decoded, and the parser would skip another.
  if (modeName !== "deserialize" && source.text.startsWith("\ufeff")) {
    throw parseError("TOML", "the text starts with more than one byte order mark", source, 0);
  }
  return convert(parse(withoutLeapSeconds(source.text)), []);
}
