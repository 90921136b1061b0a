// The public API. Everything exported here must keep working in later releases.
import { resolve } from "node:path";
import "../hosts/node/use.js";
import { formatText } from "./format-text.js";
import { type Formatter, formatterFor, requireString } from "./formatter.js";
import { ConfigResolver, resolveOptions } from "../core/config/index.js";
import type { FormatOptions } from "../core/config/schema.js";
import type { Settings } from "../core/format/settings.js";

export type { Formatter };
export type { Config, FormatOptions, Language, Override } from "../core/config/schema.js";
export {
  ConfigError,
  FormatError,
  LimitError,
  MeaningError,
  ParseError,
  QueryError,
  type Position,
} from "../core/errors/index.js";

type WithOwnLists<Values> = {
  [Name in keyof Values]: Values[Name] extends readonly string[] ? string[] : Values[Name];
};

/** The settings for one file, with absolute paths. It can be passed as `FormatOptions`. */
export interface ResolvedConfig extends WithOwnLists<Settings> {
  filePath: string;
  /** Absent if no configuration file applies. */
  configFile?: string;
  /** Whether the configuration's `ignore` matches the file. */
  ignored: boolean;
  /** Only beside `injections`: the settings of each language that it can name. */
  injected?: FormatOptions["injected"];
}

export interface ResolveOptions {
  /** A configuration file to use instead of the nearest one, or false for none. */
  config?: string | false;
}

/** Formats a text. No configuration file is read: pass the result of `resolveConfig` for that. */
export async function format(text: string, options: FormatOptions = {}): Promise<string> {
  requireString(text, "text");
  const { config, filePath } = resolveOptions(options);
  return formatText(text, config, filePath);
}

/** Loads a formatter whose calls are synchronous. Its settings and queries are fixed from then on. */
export async function createFormatter(options: FormatOptions = {}): Promise<Formatter> {
  const { config, filePath } = resolveOptions(options);
  return formatterFor(config, filePath);
}

/** The settings that the command would use for a file. The file need not exist. */
export async function resolveConfig(filePath: string, options: ResolveOptions = {}): Promise<ResolvedConfig> {
  requireString(filePath, "filePath");
  const { settings, configFile, ignored } = new ConfigResolver({ config: options.config }).resolve(filePath);
  // Passed on as options, `filePath` says again that the file is Markdown.
  const values = structuredClone(settings);
  delete values.isMarkdown;
  return {
    filePath: resolve(filePath),
    ...(configFile === undefined ? {} : { configFile }),
    ignored,
    ...(values as WithOwnLists<Settings>),
  };
}
