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
  /** The lists that add to those of earlier layers. Any other value replaces the earlier one. */
  adds?: readonly (keyof Settings)[];
}

/** The layers that gave each setting its value. A setting at its default has none. */
export type Origins = Partial<Record<keyof Settings, Layer[]>>;

export const SETTING_KEYS = [...Object.keys(SETTING_CHECKS), "grammar"] as (keyof Settings)[];

/** What adds up from a configuration to one that extends it, and from a configuration to the flags. */
export const ADDED_BY_EXTENDING = ["queries", "enable", "disable"] as const;
export const ADDED_BY_FLAGS = [...ADDED_BY_EXTENDING, "importPaths"] as const;

/** Later layers win. */
export function mergeLayers(layers: readonly Layer[]): { settings: Settings; origins: Origins } {
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  const origins: Origins = {};
  for (const layer of layers) {
    // Otherwise a rule that an earlier layer has turned off could never be turned on again.
    settings.disable = (settings.disable as string[]).filter((rule) => !layer.values.enable?.includes(rule));
    for (const key of SETTING_KEYS) {
      const value = layer.values[key];
      if (value === undefined) continue;
      if (!Array.isArray(value) || !layer.adds?.includes(key)) {
        settings[key] = value;
        origins[key] = [layer];
      } else if (value.length > 0) {
        const earlier = settings[key] as string[];
        // The first import path wins, as does the last query.
        const later = key === "queries" ? value : value.filter((item) => !earlier.includes(item));
        settings[key] = key === "importPaths" ? [...value, ...earlier] : [...earlier, ...later];
        origins[key] = [...(origins[key] ?? []), layer];
      }
    }
  }
  if (settings.lineWidth === "off") delete settings.lineWidth;
  return { settings: settings as unknown as Settings, origins };
}
