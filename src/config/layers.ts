import { DEFAULT_SETTINGS, type Settings } from "../format/settings.js";
import type { ConfigDocument, KeyPath } from "./document.js";
import { SETTING_CHECKS, type SettingValues } from "./schema.js";

/** Checked settings from one place: the top of a configuration, a language, an override or the flags. */
export interface Layer {
  values: SettingValues & { grammar?: string };
  /** Absent for the flags. */
  document?: ConfigDocument;
  /** Where in the document the values stand. */
  path: KeyPath;
}

/** The layers that gave each setting its value. A setting at its default has none. */
export type Origins = Partial<Record<keyof Settings, Layer[]>>;

export const SETTING_KEYS = [...Object.keys(SETTING_CHECKS), "grammar"] as (keyof Settings)[];

/** Later layers replace the values of earlier ones, except that the lists given by flags add to them. */
export function mergeLayers(layers: readonly Layer[]): { settings: Settings; origins: Origins } {
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  const origins: Origins = {};
  for (const layer of layers) {
    for (const key of SETTING_KEYS) {
      const value = layer.values[key];
      if (value === undefined) continue;
      if (layer.document !== undefined || !Array.isArray(value)) {
        settings[key] = value;
        origins[key] = [layer];
      } else if (value.length > 0) {
        const earlier = settings[key] as string[];
        // The first import path wins, as does the last query.
        settings[key] = key === "importPaths" ? [...value, ...earlier] : [...earlier, ...value];
        origins[key] = [...(origins[key] ?? []), layer];
      }
    }
  }
  if (settings.lineWidth === "off") delete settings.lineWidth;
  return { settings: settings as unknown as Settings, origins };
}
