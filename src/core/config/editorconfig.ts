// The indent and the line width that .editorconfig files give.
import { host, type LateModules } from "../../../src-common/host.js";
import { dirname, join } from "../../../src-common/paths.js";
import { asConfigFault, ConfigError, placeAt } from "../errors/index.js";
import { MAX_INDENT } from "../format/settings.js";
import { readText } from "../text/read.js";
import type { Layer } from "./layers.js";
import type { SettingValues } from "./schema.js";

type PropertiesOf = ReturnType<LateModules["editorconfig"]["matcher"]>;

/** The .editorconfig files that apply in a folder, the nearest first. */
interface Chain {
  files: { name: string; text: string; alone: PropertiesOf }[];
  together: PropertiesOf;
}

/** The properties behind each setting. */
const SOURCES = { indent: ["indent_style", "indent_size"], lineWidth: ["max_line_length"] };
/** Before the first section. It is looked for here so that files above a root are not even read. */
const ROOT = /^\s*root\s*=\s*true\s*$/im;

const isCount = (value: unknown, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= 1 && (value as number) <= most;

/** As the specification asks, a value that we cannot honour is passed over. */
function settingsOf({ indent_style, indent_size, max_line_length }: ReturnType<PropertiesOf>): SettingValues {
  const spaces = isCount(indent_size, MAX_INDENT) ? indent_size : undefined;
  return {
    indent: indent_style === "tab" ? "tab" : spaces,
    lineWidth: isCount(max_line_length, Number.MAX_SAFE_INTEGER) ? max_line_length : undefined,
  };
}

/** The package gives up on a bad line without a word, which shows in a last section that it does not reach. */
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

/** Reads each .editorconfig once. */
export class EditorConfigs {
  private readonly chains = new Map<string, Chain | undefined>();

  /** One layer for each setting that is given, which names the nearest file that gives it. */
  layersFor(path: string): Layer[] {
    const chain = this.chainFor(dirname(path));
    if (chain === undefined) return [];
    const values = settingsOf(chain.together(path));
    return (["indent", "lineWidth"] as const).flatMap((key) => {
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
    const alone = matcher([{ name, text }]);
    const isRoot = ROOT.test(text.split(/^[ \t]*\[/m, 1)[0]);
    const files = [{ name, text, alone }, ...(isRoot ? [] : (above()?.files ?? []))];
    return { files, together: matcher(files) };
  }
}
