// The public API for web pages and web workers, `ncl-fmt/browser`. All of it must keep working in later releases.
import { useHost, withFiles } from "../../src-common/host.js";
import { checkedContents, memoryFiles } from "../../src-common/memory-files.js";
import { browserHost } from "../hosts/browser/index.js";
import { type Formatter, formatterFor, requireString } from "../api/formatter.js";
import { resolveOptions } from "../core/config/index.js";
import type { Config, SettingValues } from "../core/config/schema.js";
import { ConfigError } from "../core/errors/index.js";
import { wasmBytes, type WasmSource } from "./wasm.js";

export * from "../../src-eval/api/exports.js";
export {
  ConfigError,
  FormatError,
  LimitError,
  MeaningError,
  ParseError,
  QueryError,
  type Position,
} from "../core/errors/index.js";
export type { Formatter, WasmSource };

export interface BrowserOptions extends Config {
  /** The package's web-tree-sitter.wasm and tree-sitter-nickel.wasm. */
  wasm: { runtime: WasmSource; grammar: WasmSource };
  /** The name of a built-in style, or the text of a whole query. The default is "standard". */
  style?: string;
  /** The texts of queries layered on the style, in order. */
  queries?: readonly string[];
  /** Contents by path: all that the value check can import, and that `extends` and `editorconfig` can find. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Where among `files` the text stands, for its imports and for patterns. */
  filePath?: string;
}

useHost(browserHost());

/** Loads a formatter whose calls are synchronous. */
export async function createFormatter(options: BrowserOptions): Promise<Formatter> {
  const { wasm, files = {}, ...settings } = options ?? {};
  const { named, texts } = nameQueries(settings);
  const contents = { ...checkedContents(files), ...texts };
  const [runtime, grammar] = await Promise.all([
    wasmBytes(wasm?.runtime, "wasm.runtime"),
    wasmBytes(wasm?.grammar, "wasm.grammar"),
  ]);
  useHost(browserHost({ wasm: { runtime, grammar } }));
  const readable = memoryFiles(contents);
  const formatter = await withFiles(readable, () => {
    const { config, filePath } = resolveOptions({ ...settings, ...named });
    return formatterFor(config, filePath);
  });
  return { ...formatter, format: (text, filePath) => withFiles(readable, () => formatter.format(text, filePath)) };
}

export async function format(text: string, options: BrowserOptions): Promise<string> {
  requireString(text, "text");
  const formatter = await createFormatter(options);
  try {
    return formatter.format(text);
  } finally {
    formatter.dispose();
  }
}

/** The core reads queries from files, so each text gets a path, which is also what its errors name. */
function nameQueries({ style, queries = [] }: SettingValues): { named: SettingValues; texts: Record<string, string> } {
  if (!Array.isArray(queries) || queries.some((query) => typeof query !== "string")) {
    throw new ConfigError("queries must be a list of the texts of queries.");
  }
  const texts = Object.fromEntries(queries.map((text, index) => [`/queries[${index}]`, text]));
  const named = { style, queries: Object.keys(texts) };
  // No query is a single word, so a misspelt style gets its suggestion.
  if (typeof style !== "string" || /^[\w-]*$/.test(style)) return { named, texts };
  return { named: { ...named, style: "/style" }, texts: { ...texts, "/style": style } };
}
