// `ncl-fmt --init`: writes the configuration that fits the code as it is.
import { writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { host } from "../../../src-common/host.js";
import { stdout } from "../../command/streams.js";
import { configFileIn } from "../../core/config/find.js";
import { ConfigResolver } from "../../core/config/index.js";
import { failure, FormatError } from "../../core/errors/index.js";
import { findFiles } from "../../files/find.js";
import { isInside } from "../../files/paths.js";
import { readTextFile } from "../../files/read.js";
import { isNickelFile } from "../../core/format/file-settings.js";
import { loadFormatter } from "../../core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../core/format/settings.js";
import { type Invocation, UsageError } from "../arguments.js";
import { EXIT } from "../exit-codes.js";
import { counted, printableLines, shortPath } from "../printable.js";
import { type Choice, DEFAULT_CHOICE, describeChoice, keysOf } from "./choice.js";
import { Search } from "./search.js";
import { Status } from "./status.js";
import { REFUSED, type Source, Trials } from "./trials.js";

const FILE_NAME = ".ncl-fmtrc";
const HEADER = "# Settings for ncl-fmt, found by `ncl-fmt --init` to fit the code as it was.\n";

type SourceFile = Source & { path: string };

/** Returns the exit code. */
export async function init(invocation: Invocation): Promise<number> {
  const paths = invocation.paths.length > 0 ? invocation.paths : ["."];
  if (invocation.config !== undefined) throw new UsageError("--init writes a configuration, and takes none");
  if (paths.includes("-")) throw new UsageError("--init needs files or folders, not standard input");
  const folder = folderFor(paths);
  const existing = configFileIn(folder);
  if (existing) throw new FormatError(`${shortPath(existing)} is a configuration already, and --init overwrites none`);

  const { settings } = new ConfigResolver({ config: false, flags: invocation.flags }).resolveUnnamed();
  // A wrong flag is an error here. During the search, it would only rule out every choice.
  (await loadFormatter(settings)).dispose();
  const outer = new ConfigResolver().resolveUnnamed(folder).configFile;
  const status = new Status(invocation.quiet);
  try {
    const { choice, summary } = await fit(await sourcesIn(paths, folder), settings, invocation, status);
    const file = join(folder, FILE_NAME);
    const keys = configurationOf(choice, settings, folder);
    write(file, HEADER + (keys || "# The defaults fit best.\n"));
    status.clear();
    const shown = keys
      ? `:\n\n${keys.replace(/^(?=.)/gm, "  ")}\n`
      : ". It sets nothing, since the defaults fit best.\n";
    stdout.write(printableLines(`Wrote ${shortPath(file)}${shown}${summary}\n`));
    if (outer)
      status.say(`In this folder it takes the place of ${outer}. To build on that file, name it in "extends".`);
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

/** The Nickel files that the new configuration will apply to. */
async function sourcesIn(paths: readonly string[], folder: string): Promise<SourceFile[]> {
  const resolver = new ConfigResolver();
  const sources: SourceFile[] = [];
  for (const { path, size, error, ignored } of await findFiles(paths, resolver)) {
    if (error && paths.includes(path)) throw new FormatError(error.message, { file: path });
    const { configFile, settings } = resolver.resolve(path);
    const hasItsOwn = configFile !== undefined && isInside(folder, configFile);
    if (!ignored && !hasItsOwn && isNickelFile(settings)) sources.push({ path, size, read: () => readTextFile(path) });
  }
  return sources;
}

async function fit(
  files: readonly SourceFile[],
  settings: Settings,
  { flags }: Invocation,
  status: Status,
): Promise<{ choice: Choice; summary: string }> {
  let progress = (): string => "";
  const show = (): void => status.show(progress());
  // The value check is slow, and the check of the programs refuses at least as much.
  const trials = new Trials({ ...DEFAULT_SETTINGS, queries: settings.queries }, show);
  const plain = settings.queries.length === 0 ? trials : new Trials(DEFAULT_SETTINGS, show);

  const sources: SourceFile[] = [];
  for (const [index, file] of files.entries()) {
    progress = () => `Reading: ${index + 1}/${files.length} files`;
    if ((await plain.cost(DEFAULT_CHOICE, file)) < REFUSED) sources.push(file);
    else status.say(`Leaving out ${file.path}, which cannot be formatted`);
  }
  if (sources.length === 0) throw new FormatError("there is no Nickel file to fit a configuration to");

  status.say(`Searching for the settings that fit ${counted(sources.length, "file")}`);
  const start: Choice = { ...settings, enable: settings.enable.toSorted(), disable: settings.disable.toSorted() };
  const given = Object.fromEntries(
    Object.entries(flags).flatMap(([key, value]) => (value === undefined ? [] : [[key, start[key as keyof Choice]]])),
  );
  const search = new Search(trials, sources, start, given, (choice) => status.say(`  ${describeChoice(choice)}`));
  const workBefore = trials.work;
  const percent = (): number => Math.floor((100 * (trials.work - workBefore)) / (search.end - workBefore));
  progress = () => (percent() < 100 ? `Searching: at least ${percent()}% done` : "Checking the result on every file");
  const choice = await search.run();

  const [total, withDefaults] = [await trials.total(choice, sources), await plain.total(DEFAULT_CHOICE, sources)];
  const refused = Math.floor(total / REFUSED);
  const summary =
    `In ${counted(sources.length, "file")}, ${counted(total % REFUSED, "line")} would change with these settings, ` +
    `and ${withDefaults} with the defaults.` +
    (refused > 0 ? ` With the flags that you gave, ${counted(refused, "file")} would be refused.` : "");
  return { choice, summary };
}

/** YAML for the choice and the user's other flags. Empty if all is at its default. */
function configurationOf(choice: Choice, settings: Settings, folder: string): string {
  const { queries, importPaths, verify, verifyBudget } = settings;
  const local = (path: string): string =>
    isAbsolute(path) ? `./${relative(folder, path).replaceAll(sep, "/")}` : path;
  const others = { queries: queries.map(local), importPaths: importPaths.map(local), verify, verifyBudget };
  const keys = {
    ...keysOf({ ...choice, style: local(choice.style) }),
    ...Object.fromEntries(
      Object.entries(others).filter(
        ([key, value]) => String(value) !== String(DEFAULT_SETTINGS[key as keyof Settings]),
      ),
    ),
  };
  return Object.keys(keys).length > 0 ? host().load("yaml").stringify(keys) : "";
}

function write(file: string, text: string): void {
  try {
    // Fails if a file or a link has appeared there since the search began.
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw failure("write the configuration", error, file);
  }
}
