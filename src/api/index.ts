// The public API. Everything exported here must keep working in later releases.
import { resolve } from "node:path";
import { formatText, withoutByteOrderMark } from "./format-text.js";
import { loadFormatterFor } from "./formatter-cache.js";
import { ConfigResolver, resolveOptions } from "../config/index.js";
import type { FormatOptions } from "../config/schema.js";
import type { VerifyMode } from "../format/settings.js";

export type { Config, FormatOptions, Language, Override } from "../config/schema.js";
export {
  ConfigError,
  FormatError,
  LimitError,
  MeaningError,
  ParseError,
  QueryError,
  type Position,
} from "../errors/index.js";

/** A loaded grammar and style, for many texts with the same settings. */
export interface Formatter {
  /** `filePath` only says where the value check looks for imports. Throws a FormatError. */
  format(text: string, filePath?: string): string;
  /** Frees the WebAssembly memory, which the garbage collector cannot see. */
  dispose(): void;
}

/** The settings for one file, with absolute paths. It can be passed as `FormatOptions`. */
export interface ResolvedConfig {
  filePath: string;
  /** Absent if no configuration file applies. */
  configFile?: string;
  /** Whether the configuration's `ignore` matches the file. */
  ignored: boolean;
  style: string;
  queries: string[];
  enable: string[];
  disable: string[];
  /** Absent for no limit. */
  lineWidth?: number;
  reflow: boolean;
  indent: number | "tab";
  verify: VerifyMode;
  verifyBudget: number;
  importPaths: string[];
  /** Present only for a file in another language. */
  grammar?: string;
}

export interface ResolveOptions {
  /** A configuration file to use instead of the nearest one, or false for none. */
  config?: string | false;
}

function requireString(value: unknown, name: string): void {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${typeof value}`);
}

/** Formats a text. No configuration file is read: pass the result of `resolveConfig` for that. */
export async function format(text: string, options: FormatOptions = {}): Promise<string> {
  requireString(text, "text");
  const { config, filePath } = resolveOptions(options);
  return formatText(text, config, filePath);
}

/** Loads a formatter whose calls are synchronous. Its settings and queries are fixed from then on. */
export async function createFormatter(options: FormatOptions = {}): Promise<Formatter> {
  const { config, filePath: defaultPath } = resolveOptions(options);
  const formatter = await loadFormatterFor(config);
  let isDisposed = false;
  return {
    format(text, filePath = defaultPath) {
      requireString(text, "text");
      if (isDisposed) throw new TypeError("the formatter has been disposed of");
      return config.ignored ? text : formatter.format(withoutByteOrderMark(text), filePath).text;
    },
    dispose() {
      if (!isDisposed) formatter.dispose();
      isDisposed = true;
    },
  };
}

/** The settings that the command would use for a file. The file need not exist. */
export async function resolveConfig(filePath: string, options: ResolveOptions = {}): Promise<ResolvedConfig> {
  requireString(filePath, "filePath");
  const { settings, configFile, ignored } = new ConfigResolver({ config: options.config }).resolve(filePath);
  return {
    filePath: resolve(filePath),
    ...(configFile === undefined ? {} : { configFile }),
    ignored,
    ...settings,
    queries: [...settings.queries],
    enable: [...settings.enable],
    disable: [...settings.disable],
    importPaths: [...settings.importPaths],
  };
}
