import { type Formatter, loadFormatter } from "../core/format/formatter.js";
import type { Settings } from "../core/format/settings.js";

/** One loaded formatter for each set of settings in a run. */
export class Formatters {
  readonly #loaded = new Map<Settings, Formatter>();

  async for(settings: Settings): Promise<Formatter> {
    const formatter = this.#loaded.get(settings) ?? (await loadFormatter(settings));
    this.#loaded.set(settings, formatter);
    return formatter;
  }
}
