// --suggest-rule: prints the query under which an example stays as it is. All else goes to standard error.
import { palette } from "../../src-common/colour.js";
import { host } from "../../src-common/host.js";
import { stderr, stdout } from "../command/streams.js";
import { tuneForInput } from "../command/tune-v8.js";
import type { ConfigResolver } from "../core/config/index.js";
import { MeaningError } from "../core/errors/index.js";
import type { Formatter } from "../core/format/formatter.js";
import type { FileSettings } from "../core/format/file-settings.js";
import type { Alternative, CodeFile, Impact, Suggestion } from "../core/suggest/index.js";
import { type Invocation, UsageError } from "./arguments.js";
import { EXIT } from "./exit-codes.js";
import { Formatters } from "./formatters.js";
import { formatterFor } from "./inputs.js";
import { counted, printable, printableLines, shortPath } from "./printable.js";
import { describeProblem, placeText } from "./problems.js";
import { attempt, singleSource, sourcesIn } from "./sources.js";

/** The search formats the example once for each rule that it tries. */
const MAX_EXAMPLE_LENGTH = 50_000;
const MOST_LINES_SHOWN = 6;
const ALWAYS_BREAKS =
  "This line break is always made. To spare code that is on one line, add such a case to the example.\n";

/** The flags that a rule's example can carry as its own settings. */
const EXAMPLE_FLAGS = ["style", "edition", "lineWidth", "reflow", "indent", "enable", "disable"] as const;

/** Returns the exit code. */
export async function printSuggestion(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  if (invocation.paths.includes("-")) throw new UsageError('only the example can be "-" (standard input)');
  const formatters = new Formatters();
  const { name, config, read } = singleSource({ ...invocation, paths: [invocation.example as string] }, resolver);
  const { settings } = config;
  if (settings.isMarkdown) throw new UsageError("--suggest-rule takes an example that is code, and not Markdown");
  const formatter = await formatterFor(config, formatters);
  let example = "";
  if (attempt(name, () => requireReadable(formatter, (example = read()))) !== EXIT.success) return EXIT.error;
  if (example.length > MAX_EXAMPLE_LENGTH) {
    const limit = MAX_EXAMPLE_LENGTH.toLocaleString("en");
    throw new UsageError(`the example has more than ${limit} characters. Cut it down to the lines that show the wish.`);
  }

  let exitCode: number = EXIT.success;
  const code: CodeFile[] = [];
  for (const source of await sourcesIn({ ...invocation, stdinFilepath: undefined }, resolver)) {
    const own = source.config.settings;
    if (own.grammar !== settings.grammar) continue;
    await formatterFor(source.config, formatters);
    exitCode = Math.max(
      exitCode,
      attempt(source.name, () => code.push({ name: source.name, text: source.read(), settings: own })),
    );
  }

  const request = { example, settings, exampleSettings: exampleSettings(invocation, settings), code };
  const { suggestRule } = host().load("suggest")!;
  tuneForInput(code.reduce((length, { text }) => length + text.length, example.length));
  const suggestion = await suggestRule(request);
  // The blank line sets the rules apart from those above them, in the file to which they are appended.
  if (suggestion.kind === "query") stdout.write(`${suggestion.query}${stdout.isTerminal ? "" : "\n"}`);
  if (suggestion.kind === "refused" || !invocation.quiet) stderr.write(describe(suggestion, name));
  return Math.max(exitCode, suggestion.kind === "refused" ? EXIT.wouldChange : EXIT.success);
}

/** Settings that would run two of its tokens together are no fault of the example. A rule can mend them. */
function requireReadable(formatter: Formatter, example: string): void {
  try {
    formatter.format(example);
  } catch (error) {
    if (!(error instanceof MeaningError)) throw error;
  }
}

/** `--test-rules` may be run without this run's flags, so the examples name them. A path would not travel. */
function exampleSettings({ flags }: Invocation, settings: FileSettings): string {
  const given = EXAMPLE_FLAGS.filter(
    (key) => flags[key] !== undefined && (key !== "style" || flags.style === settings.style),
  );
  return given
    .map((key) => `${key}: ${Array.isArray(flags[key]) ? `[${flags[key].join(", ")}]` : String(flags[key])}`)
    .join(", ");
}

function describe(suggestion: Suggestion, name: string): string {
  switch (suggestion.kind) {
    case "unneeded": {
      const kept = suggestion.keepsLines ? " This style keeps every line break that the author wrote." : "";
      const { addingBlankLines: query } = suggestion;
      const offer = query
        ? `They keep its blank lines, but add none. To have them added, use this:\n\n${printableLines(query)}`
        : "";
      return `${printable(name)} needs no rule: the settings in force leave it as it is.${kept}\n${offer}`;
    }
    case "refused": {
      const places = suggestion.places.map((place) => describeProblem({ ...place, kind: "NoRule" }, name));
      return `${places.join("")}${suggestion.mend}\n${describeAlternatives(suggestion.alternatives)}`;
    }
    case "query": {
      const outdated = suggestion.outdated.map(
        ({ file, position }) =>
          `${placeText(shortPath(file), position)}: this example will need updating, since the suggestion changes it too\n`,
      );
      const { alternatives, alwaysBreaks, impact } = suggestion;
      return (
        (alwaysBreaks ? ALWAYS_BREAKS : "") +
        describeAlternatives(alternatives) +
        outdated.join("") +
        (impact ? describeImpact(impact) : "")
      );
    }
  }
}

function describeAlternatives(alternatives: readonly Alternative[]): string {
  if (alternatives.length === 0) return "";
  const rows = alternatives.map(({ key, value }) => [
    `--${key} ${value}`,
    key === "enable" || key === "disable" ? `${key}: [${value}]` : `${key}: ${value}`,
  ]);
  const width = Math.max(...rows.map(([flag]) => flag.length));
  const lines = rows.map(
    ([flag, setting]) => `  ${printable(`${flag.padEnd(width)}   or in .ncl-fmtrc  ${setting}`)}\n`,
  );
  return `${rows.length === 1 ? "This setting" : "Each of these settings"} already keeps the example, with no new rule:\n${lines.join("")}`;
}

function describeImpact({ files, changedFiles, changedLines, sparedLines, shown, refused, invalid }: Impact): string {
  const { bold, red, green } = palette(stderr.hasColour);
  const some = (lines: readonly string[], sign: string, paint: (text: string) => string): string[] => [
    ...lines.slice(0, MOST_LINES_SHOWN).map((line) => paint(`${sign} ${printable(line)}`.trimEnd())),
    ...(lines.length > MOST_LINES_SHOWN ? [paint(`${sign} …`)] : []),
  ];
  const where = changedLines === 0 ? counted(files, "file") : `${changedFiles} of ${counted(files, "file")}`;
  const spared = sparedLines > 0 ? ` It keeps ${counted(sparedLines, "line")} that the settings would change.` : "";
  const lines = [
    `The suggestion would change ${counted(changedLines, "line")} in ${where}.${spared}`,
    ...shown.flatMap(({ file, line, before, after }) => [
      bold(`${printable(file)}:${line}`),
      ...some(before, "-", red),
      ...some(after, "+", green),
    ]),
    ...refused
      .slice(0, 1)
      .map(
        ({ file, message }) =>
          `With it, ${counted(refused.length, "file")} could not be formatted. ${printable(`${file}: ${message}`)}`,
      ),
    ...invalid
      .slice(0, 1)
      .map(
        (file) =>
          `Left out: ${counted(invalid.length, "file")} that cannot be formatted even without it, such as ${printable(file)}.`,
      ),
  ];
  return `${lines.join("\n")}\n`;
}
