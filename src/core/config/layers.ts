// Merges the settings that several places give, and remembers which place gave each.
import type { Setting } from "../settings/kinds.js";
import { DEFAULT_SETTINGS, SETTING_LIST, type SettingName, type Settings } from "../format/settings.js";
import type { ConfigDocument, KeyPath } from "./document.js";
import type { LanguageValues } from "./schema.js";

/** Checked settings from one place: the top of a configuration, a language, an override or the flags. */
export interface Layer {
  values: LanguageValues;
  /** Absent for the flags. */
  document?: ConfigDocument;
  /** Where in the document the values stand. */
  path: KeyPath;
  /** The kinds of list that add to those of earlier layers. Any other value replaces the earlier one. */
  adds?: readonly Setting["list"][];
}

/** The layers that gave each setting its value. A setting at its default has none. */
export type Origins = Partial<Record<SettingName, Layer[]>>;

export interface Merged {
  settings: Settings;
  origins: Origins;
}

/** What adds up from a configuration to one that extends it, and from a configuration to the flags. */
export const ADDED_BY_EXTENDING = ["last", "joined"] as const;
export const ADDED_BY_FLAGS = [...ADDED_BY_EXTENDING, "first"] as const;

const ADD: Record<NonNullable<Setting["list"]>, (earlier: string[], later: string[]) => string[]> = {
  last: (earlier, later) => [...earlier, ...later],
  first: (earlier, later) => [...later, ...earlier],
  joined: (earlier, later) => [...earlier, ...later.filter((item) => !earlier.includes(item))],
};

/** Later layers win. */
export function mergeLayers(layers: readonly Layer[]): Merged {
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  const origins: Origins = {};
  for (const layer of layers) {
    // Enabling a rule takes it out of an earlier layer's `disable`, which would otherwise keep it off.
    settings.disable = (settings.disable as string[]).filter((rule) => !layer.values.enable?.includes(rule));
    for (const [name, { kind, list }] of SETTING_LIST) {
      const value = layer.values[name];
      if (value === undefined) continue;
      if (list === undefined || !layer.adds?.includes(list)) {
        if (kind.type === "number" && value === "off") delete settings[name];
        else settings[name] = value;
        origins[name] = [layer];
      } else if ((value as string[]).length > 0) {
        settings[name] = ADD[list](settings[name] as string[], value as string[]);
        origins[name] = [...(origins[name] ?? []), layer];
      }
    }
  }
  return { settings: settings as Settings, origins };
}
