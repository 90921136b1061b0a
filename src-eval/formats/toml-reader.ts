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

/** Nickel reads floats and dates in one way for an import and in another for `std.deserialize`. */
const MODES = {
  import: { float: fromDouble, date: (text: string): Lazy => text },
  deserialize: { float: simplestFor, date: (text: string): Lazy => makeRecord([["$__toml_private_datetime", text]]) },
  /** For showing the data to a person, to whom 0.1 is a tenth. */
  decimal: { float: (double: number): Num => parseNumber(String(double)), date: (text: string): Lazy => text },
};

const TIME = /\d\d:\d\d(?::\d\d(?:\.\d+)?)?/.source;
const STRING_OR_COMMENT = /"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*/.source;
const DATE = `(?<![\\w-])(\\d{4}-\\d\\d-\\d\\d(?:[Tt ]${TIME}(?:[Zz]|[+-]\\d\\d:\\d\\d)?)?|${TIME})(?![\\w-])`;

/** The parser rounds times to milliseconds, so dates are read from a copy in which they are strings. */
function quoteDates(text: string): string {
  const trimFraction = (fraction: string): string => fraction.replace(/\.?0*$/, "");
  return text.replace(new RegExp(`${STRING_OR_COMMENT}|${DATE}`, "gs"), (token, date?: string) =>
    date ? `"${date.toUpperCase().replace(" ", "T").replace(/\.\d+/, trimFraction)}"` : token,
  );
}

export function readToml(source: Source, modeName: keyof typeof MODES): Lazy {
  const toml = host().load("toml");
  const mode = MODES[modeName];
  let withQuotedDates: TomlValue | undefined;

  function parse(text: string): TomlValue {
    try {
      return toml.parse(modeName === "deserialize" ? text : text.replaceAll("\r\n", "\n"), { integersAsBigInt: true });
    } catch (error) {
      if (!(error instanceof toml.TomlError)) throw error;
      const lineStart = text.split("\n", error.line - 1).reduce((offset, line) => offset + line.length + 1, 0);
      const detail = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
      throw parseError("TOML", detail, source, lineStart + error.column - 1);
    }
  }

  function dateAt(path: Path): string {
    withQuotedDates ??= parse(quoteDates(source.text));
    return path.reduce((parent, step) => (parent as Record<string, TomlValue>)[step], withQuotedDates) as string;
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

  return convert(parse(source.text), []);
}
