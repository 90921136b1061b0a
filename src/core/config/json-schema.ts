import { readyMadeRules } from "../format/query-files.js";
import { SETTING_LIST } from "../format/settings.js";
import { mappingOf, type Schema } from "./checks.js";
import { type Config, CONFIG_CHECKS } from "./schema.js";

/** The JSON Schema of a configuration file, which the build writes to dist/schema.json. */
export function jsonSchema(): Schema {
  const { schema } = mappingOf<Config>(CONFIG_CHECKS);
  const properties = { ...(schema.properties as Record<string, Schema>) };
  for (const [name, { default: value = "off", languageOnly }] of SETTING_LIST) {
    if (!languageOnly) properties[name] = { ...properties[name], default: value };
  }
  properties.editorconfig = { ...properties.editorconfig, default: false };
  // Editors offer examples as completions.
  const readyMade = [...readyMadeRules().keys()];
  properties.enable = { ...properties.enable, items: { ...(properties.enable.items as Schema), examples: readyMade } };
  return { $schema: "http://json-schema.org/draft-07/schema#", title: "ncl-fmt configuration", ...schema, properties };
}
