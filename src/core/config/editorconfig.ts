// The indent, the line width and the width of a tab that .editorconfig files give.
import { host, type LateModules } from "../../../src-common/host.js";
import { dirname, join } from "../../../src-common/paths.js";
import { asConfigFault, ConfigError, placeAt } from "../errors/index.js";
import { DEFAULT_SETTINGS, filesNamedBy, MAX_INDENT, type Settings } from "../format/settings.js";
import { readText } from "../text/read.js";
import { type Layer, type Merged, mergeLayers } from "./layers.js";
import type { SettingValues } from "./schema.js";

type PropertiesOf = ReturnType<LateModules["editorconfig"]["matcher"]>;

/** The .editorconfig files that apply in a folder, the nearest first. */
interface Chain {
  files: { name: string; text: string; alone: PropertiesOf }[];
  together: PropertiesOf;
}

/** The properties behind each setting. */
const SOURCES = {
  indent: ["indent_style", "indent_size"],
  lineWidth: ["max_line_length"],
  tabWidth: ["tab_width", "indent_size"],
};
const ROOT = /^\s*root\s*=\s*true\s*(?:[#;].*)?$/im;
const FIRST_SECTION = /^[ \t]*\[/m;

const isCount = (value: unknown, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= 1 && (value as number) <= most;

/** As the specification asks, a value that we cannot honour is passed over. */
function settingsOf({
  indent_style,
  indent_size,
  tab_width,
  max_line_length,
}: ReturnType<PropertiesOf>): SettingValues {
  const spaces = isCount(indent_size, MAX_INDENT) ? indent_size : undefined;
  return {
    indent: indent_style === "tab" ? "tab" : spaces,
    lineWidth: isCount(max_line_length, Number.MAX_SAFE_INTEGER) ? max_line_length : undefined,
    tabWidth: isCount(tab_width, MAX_INDENT) ? tab_width : undefined,
  };
}

/** The package silently stops at a bad line. So we append a section, and look whether it got that far. */
function isValid(text: string, name: string): boolean {
  try {
    return (
      host()
        .load("editorconfig")
        .matcher([{ name, text: `${text}\n[*]\nreached = true\n` }])(name).reached === true
    );
  } catch {
    return false;
  }
}

function requireValid(text: string, name: string): void {
  if (isValid(text, name)) return;
  const bad = [...text.matchAll(/[^\r\n]+/g)].find(([line]) => !isValid(line, name));
  const message = "invalid .editorconfig: expected a [section], a key = value or a comment";
  throw new ConfigError(message, placeAt(text, bad?.index ?? 0, name));
}

/** Merges `layers` on top of those from .editorconfig, whose tab width is left out where it must not count. */
export function mergeOverEditorConfig(fromEditorConfig: readonly Layer[], layers: readonly Layer[]): Merged {
  const merged = mergeLayers([...fromEditorConfig, ...layers]);
  if (heedsTabWidth(merged.settings)) return merged;
  return mergeLayers([...fromEditorConfig.filter(({ values }) => values.tabWidth === undefined), ...layers]);
}

/**
 * Released versions counted every tab as four columns, and what they formatted must stay formatted. A wider tab only
 * breaks lines that are too long. A narrower one also joins lines, wherever breaks are chosen afresh: in a reflow, and
 * by rules that fill lines, which a team's own queries may hold. There only an explicit `tabWidth` counts.
 */
function heedsTabWidth(settings: Settings): boolean {
  const { indent, lineWidth, reflow, enable, tabWidth } = settings;
  if (indent !== "tab" || (lineWidth === undefined && !reflow)) return false;
  const mayJoinLines = reflow || enable.includes("fill-arrays") || filesNamedBy(settings).length > 0;
  return tabWidth >= DEFAULT_SETTINGS.tabWidth || !mayJoinLines;
}

/** Reads each .editorconfig once. */
export class EditorConfigs {
  private readonly chains = new Map<string, Chain | undefined>();

  /** One layer for each setting that is given, which names the nearest file that gives it. */
  layersFor(path: string): Layer[] {
    const chain = this.chainFor(dirname(path));
    if (chain === undefined) return [];
    const values = settingsOf(chain.together(path));
    return (Object.keys(SOURCES) as (keyof typeof SOURCES)[]).flatMap((key) => {
      if (values[key] === undefined) return [];
      const gives = ({ alone }: Chain["files"][number]): boolean => SOURCES[key].some((name) => name in alone(path));
      const file = (chain.files.find(gives) ?? chain.files[0]).name;
      return { values: { [key]: values[key] }, document: { file, value: values, locate: () => ({ file }) }, path: [] };
    });
  }

  private chainFor(folder: string): Chain | undefined {
    if (!this.chains.has(folder)) this.chains.set(folder, this.read(folder));
    return this.chains.get(folder);
  }

  private read(folder: string): Chain | undefined {
    const name = join(folder, ".editorconfig");
    const above = (): Chain | undefined => (dirname(folder) === folder ? undefined : this.chainFor(dirname(folder)));
    if (host().files.stat(name)?.kind !== "file") return above();
    const { matcher } = host().load("editorconfig");
    const text = `${asConfigFault(() => readText(name))}\n`;
    requireValid(text, name);
    // The package takes nearly any value of `root` for true, even "False". So it is given only the sections.
    const [preamble] = text.split(FIRST_SECTION, 1);
    const sections = { name, text: text.slice(preamble.length) };
    const files = [{ ...sections, alone: matcher([sections]) }, ...(ROOT.test(preamble) ? [] : (above()?.files ?? []))];
    return { files, together: matcher(files) };
  }
}
