// `ncl-fmt --init`: writes the configuration that fits the code as it is.
import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { host } from "../../../src-common/host.js";
import { stdout } from "../../command/streams.js";
import { tuneForInput } from "../../command/tune-v8.js";
import { configFileIn } from "../../core/config/find.js";
import { ConfigResolver, type SettingValues } from "../../core/config/index.js";
import { failure, FormatError } from "../../core/errors/index.js";
import { loadFormatter } from "../../core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../core/format/settings.js";
import { isInside } from "../../files/paths.js";
import { type Invocation, UsageError } from "../arguments.js";
import { EXIT } from "../exit-codes.js";
import { counted, shortPath } from "../printable.js";
import { choose } from "./choose.js";
import { configurationText, keysOf } from "./configuration.js";
import { remainingChanges } from "./remaining.js";
import { findSources, type Found, ignorePatterns, type Source } from "./sources.js";
import { Status } from "./status.js";
import { type Findings, summaryOf } from "./summary.js";
import { MEASURES, REFUSED, Trials } from "./trials.js";

const FILE_NAME = ".ncl-fmtrc";
const KINDS_SHOWN = 5;
/** About how often the search formats the code, for choosing V8's flags. */
const PASSES = 10;

/** Returns the exit code. */
export async function init({ paths: named, config, flags, quiet }: Invocation): Promise<number> {
  const paths = named.length > 0 ? named : ["."];
  if (config !== undefined) throw new UsageError("--init writes a configuration, and takes none");
  if (paths.includes("-")) throw new UsageError("--init needs files or folders, not standard input");
  const folder = folderFor(paths);
  const existing = configFileIn(folder);
  if (existing) throw new FormatError(`${shortPath(existing)} is a configuration already, and --init overwrites none`);

  const { settings } = new ConfigResolver({ config: false, flags }).resolveUnnamed();
  // Loading reports a wrong flag now. During the search, it would only make every trial fail.
  (await loadFormatter(settings)).dispose();
  const outer = new ConfigResolver().resolveUnnamed(folder).configFile;
  const status = new Status(quiet);
  try {
    const findings = await examine(await findSources(paths, folder), folder, settings, flags, status);
    write(findings.file, configurationText(findings.keys, findings.generated.patterns));
    if (outer)
      status.say(
        `The new configuration takes the place of ${outer} here. To build on that file, name it in "extends".`,
      );
    status.clear();
    stdout.write(summaryOf(findings));
    return EXIT.success;
  } finally {
    status.clear();
  }
}

/** The working folder, unless a configuration there would not apply to the paths. */
function folderFor(paths: readonly string[]): string {
  const first = resolve(paths[0]);
  const candidates = [resolve(), host().files.stat(first)?.kind === "folder" ? first : dirname(first)];
  const folder = candidates.find((candidate) => paths.every((path) => isInside(candidate, path)));
  if (folder === undefined) throw new UsageError("run --init in a folder that holds all the paths");
  return folder;
}

async function examine(
  found: Found,
  folder: string,
  fromFlags: Settings,
  flags: SettingValues,
  status: Status,
): Promise<Findings> {
  tuneForInput(PASSES * found.sources.reduce((size, { text }) => size + text.length, 0));
  const trials = new Trials(MEASURES.lines, ({ style, enable }) =>
    status.show(`Trying ${[style, ...enable].join(" + ")}`),
  );
  const withDefaults = await trials.each(DEFAULT_SETTINGS, found.sources);
  const isValid = (source: Source): boolean => withDefaults(source) < REFUSED;
  const sources = found.sources.filter(isValid);
  const leftOut = [...found.unreadable, ...found.sources.flatMap((source) => (isValid(source) ? [] : source.path))];
  for (const path of leftOut) status.say(`Leaving out ${path}, which cannot be formatted`);
  if (sources.length === 0) {
    const hint = found.generated.length > 0 ? `, apart from ${counted(found.generated.length, "generated file")}` : "";
    throw new FormatError(`there is no Nickel file to fit a configuration to${hint}`);
  }

  const given = (Object.keys(flags) as (keyof SettingValues)[]).filter((name) => flags[name] !== undefined);
  // The value check is slow, and the default check refuses at least as much.
  const choice = await choose(trials, sources, { ...fromFlags, verify: DEFAULT_SETTINGS.verify }, given);
  const countOf = await trials.each(choice.settings, sources);
  const changing = sources.filter((source) => countOf(source) > 0 && countOf(source) < REFUSED);
  return {
    file: join(folder, FILE_NAME),
    keys: keysOf({ ...choice.settings, enable: choice.settings.enable.toSorted(), verify: fromFlags.verify }, folder),
    choice,
    sources,
    linesWithDefaults: await trials.total(DEFAULT_SETTINGS, sources),
    generated: { files: found.generated.length, patterns: ignorePatterns(found, folder) },
    remaining: changing.length > 0 ? await remainingChanges(choice.settings, changing, KINDS_SHOWN) : [],
  };
}

function write(file: string, text: string): void {
  try {
    // Fails if a file or a link has appeared there since the search began.
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw failure("write the configuration", error, file);
  }
}
