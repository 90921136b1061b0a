// The settings of a file whose text may hold code in another language.
import type { Settings } from "./settings.js";

/** No key or flag gives these two. They follow from the file's name and from the configuration's `languages`. */
export interface FileSettings extends Settings {
  /** The file is Markdown, and the settings are for its Nickel blocks. */
  isMarkdown?: boolean;
  /** The settings of each language that `injections` can name, by that name. */
  injected?: Readonly<Record<string, Settings>>;
}

/** Whether the whole file is one Nickel program. */
export function isNickelFile({ grammar, isMarkdown }: FileSettings): boolean {
  return grammar === undefined && !isMarkdown;
}

/** The file's own settings, then those of each language that it may hold. */
export function allSettingsOf(settings: FileSettings): Settings[] {
  return [settings, ...Object.values(settings.injected ?? {})];
}
