// The formatter that both APIs hand out, on Node and in a browser.
import { blameConfig, type FileConfig } from "../core/config/index.js";
import { loadFormatter, type Formatter as LoadedFormatter } from "../core/format/formatter.js";

/** A loaded grammar and style, for many texts with the same settings. */
export interface Formatter {
  /** `filePath` only says where the value check looks for imports. Throws a FormatError. */
  format(text: string, filePath?: string): string;
  /** Frees the WebAssembly memory, which the garbage collector cannot see. */
  dispose(): void;
}

/** @internal */
export function requireString(value: unknown, name: string): void {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${typeof value}`);
}

/** @internal */
export function withoutByteOrderMark(text: string): string {
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

/** @internal Markdown keeps every byte outside its blocks, and so also its byte order mark. */
export function withMarkOf(text: string, formatted: string, { settings }: FileConfig): string {
  return settings.isMarkdown && text.startsWith("\ufeff") ? `\ufeff${formatted}` : formatted;
}

/** @internal */
export async function loadFormatterFor(config: FileConfig): Promise<LoadedFormatter> {
  try {
    return await loadFormatter(config.settings);
  } catch (error) {
    throw blameConfig(error, config);
  }
}

/** @internal */
export async function formatterFor(config: FileConfig, defaultPath: string | undefined): Promise<Formatter> {
  const formatter = await loadFormatterFor(config);
  let isDisposed = false;
  return {
    format(text, filePath = defaultPath) {
      requireString(text, "text");
      if (isDisposed) throw new TypeError("the formatter has been disposed of");
      if (config.ignored) return text;
      return withMarkOf(text, formatter.format(withoutByteOrderMark(text), filePath).text, config);
    },
    dispose() {
      if (!isDisposed) formatter.dispose();
      isDisposed = true;
    },
  };
}
