// The text of the .ncl-fmtrc that --init writes.
import { isAbsolute } from "node:path";
import { host } from "../../../src-common/host.js";
import { SETTING_LIST, type Settings } from "../../core/format/settings.js";
import { portablePath, printableJson } from "../printable.js";

const HEADER = "# Settings for ncl-fmt, found by `ncl-fmt --init` to fit the code as it was.\n";

/** YAML for the settings that differ from their defaults, with paths from `folder`. Empty if none does. */
export function keysOf(settings: Settings, folder: string): string {
  const local = (value: unknown): unknown =>
    typeof value === "string" && isAbsolute(value) ? `./${portablePath(value, folder)}` : value;
  const keys = SETTING_LIST.flatMap(([name, setting]) => {
    const value = settings[name];
    if (String(value) === String(setting.default)) return [];
    return [[name, Array.isArray(value) ? value.map(local) : local(value)]];
  });
  return keys.length > 0 ? host().load("yaml").stringify(Object.fromEntries(keys)) : "";
}

/** The patterns of generated files are only offered: they stand in a comment. */
export function configurationText(keys: string, generated: readonly string[]): string {
  const offer = [
    "\n# These files are marked as generated. To leave them unformatted, uncomment:",
    "# ignore:",
    ...generated.map((pattern) => `#   - ${printableJson(pattern)}`),
  ];
  return HEADER + (keys || "# The defaults fit best.\n") + (generated.length > 0 ? `${offer.join("\n")}\n` : "");
}
