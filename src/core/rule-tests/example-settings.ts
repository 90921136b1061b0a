// The settings that an example runs under: `Example (style: compact, lineWidth: 40):`.
import { didYouMean } from "../../../src-common/suggest.js";
import { parseYaml } from "../config/document.js";
import { resolveOptions } from "../config/index.js";
import { ConfigError } from "../errors/index.js";
import type { Settings } from "../format/settings.js";
import type { Example } from "./query.js";

const EXAMPLE_KEYS = ["style", "edition", "lineWidth", "reflow", "indent", "enable", "disable", "verify"];

/**
 * Those of the project, with the example's own on top. Its rule is on even if the project disables it, and so is the
 * meaning check, unless the example turns that off. Throws ConfigError.
 */
export function settingsOf({ rule, input }: Example, project: Settings): Settings {
  const own = input.settings === undefined ? {} : readSettings(input.settings.text);
  const stillDisabled = project.disable.filter((name) => name !== rule.name && !own.enable?.includes(name));
  return {
    ...project,
    verify: project.verify === "off" ? "program" : project.verify,
    ...own,
    enable: [...project.enable, ...(own.enable ?? [])],
    disable: [...stillDisabled, ...(own.disable ?? [])],
  };
}

function readSettings(text: string): Partial<Settings> {
  const written = parseYaml(`{${text}}`, "").value as object;
  const keys = Object.keys(written) as (keyof Settings)[];
  const unknown = keys.find((key) => !EXAMPLE_KEYS.includes(key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, EXAMPLE_KEYS) || ` It can have ${EXAMPLE_KEYS.join(", ")}.`;
    throw new ConfigError(`an example cannot have the setting "${unknown}".${hint}`);
  }
  const { settings } = resolveOptions(written).config;
  return Object.fromEntries(keys.map((key) => [key, settings[key]]));
}
