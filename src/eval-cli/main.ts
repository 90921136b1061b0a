// The `ncl-eval` command. It exits 0 on success, 1 if the program or its files are at fault, and 2 on wrong usage.
import "../hosts/node/use.js";
import { COLOUR_CHOICES } from "../../src-common/colour.js";
import { printableLines } from "../../src-common/printable.js";
import { stderr } from "../command/streams.js";
import { packageVersion } from "../command/version.js";
import { diagnosticOf } from "../../src-eval/program/diagnostics.js";
import { EvalError } from "../../src-eval/runtime/index.js";
import { Arguments, UsageError } from "./arguments.js";
import { coloured } from "./colour.js";
import { type Command, wantsJsonErrors } from "./command.js";
import { commandHelp, ERROR_FLAGS, overview } from "./help.js";
import { reasonOf, writeOutput } from "./io.js";
import { PACKAGE_COMMAND } from "./package-command.js";
import { PROGRAM_COMMANDS } from "./program-commands.js";
import { SELECT_COMMAND } from "./select-command.js";

const COMMANDS: Record<string, Command> = { ...PROGRAM_COMMANDS, select: SELECT_COMMAND, package: PACKAGE_COMMAND };

/** The release of Nickel whose language and standard library the evaluator follows. */
const NICKEL_VERSION = "1.18.0";

/** Commands that `nickel` has and ncl-eval does not, each with what to use instead. */
const NICKEL_COMMANDS: Record<string, string> = {
  format: "use `ncl-fmt FILE...`, which gives the output of `nickel format`",
  test: "use `nickel test` to run the examples in documentation, or `ncl-eval check FILE` to check types and contracts",
  convert: "use `ncl-eval eval FILE`, which prints JSON, YAML or TOML as Nickel",
  repl: "use `nickel repl`, or `ncl-eval select EXPR FILE` to evaluate one expression with the file's fields in scope",
};

let isJson = false;

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  if (Object.hasOwn(NICKEL_COMMANDS, name)) {
    throw new UsageError(`ncl-eval has no \`${name}\` command; ${NICKEL_COMMANDS[name]}`);
  }
  throw new UsageError(`unknown command \`${name}\`; the commands are ${Object.keys(COMMANDS).join(", ")}`);
}

function print(text: string): number {
  writeOutput(text, undefined);
  return 0;
}

function withNameFirst(args: string[]): string[] {
  const isErrorFlag = (word = ""): boolean =>
    Object.keys(ERROR_FLAGS).some((flag) => word.split("=")[0] === `--${flag}`);
  let length = 0;
  while (isErrorFlag(args[length])) length += args[length].includes("=") ? 1 : 2;
  const [name, ...words] = args.slice(length);
  if (name === undefined) return [];
  return Object.hasOwn(COMMANDS, name) ? [name, ...args.slice(0, length), ...words] : [name, ...words];
}

function writeReports(reports: readonly string[]): void {
  if (isJson) return stderr.write(`{"diagnostics":[${reports.join(",")}]}\n`);
  const count = reports.length > 1 ? `\n${reports.length} errors\n` : "";
  const text = `${reports.join("\n\n")}\n${count}`;
  stderr.write(stderr.hasColour ? coloured(text) : text);
}

async function run([name, ...words]: string[]): Promise<number> {
  if (name === undefined) {
    stderr.write(overview(COMMANDS));
    return 2;
  }
  if (name === "--version" || name === "-V") return print(`${packageVersion()} (Nickel ${NICKEL_VERSION})\n`);
  if (name === "--help" || name === "-h" || name === "help") {
    return print(words.length > 0 ? commandHelp(words[0], commandNamed(words[0])) : overview(COMMANDS));
  }
  const command = commandNamed(name);
  const args = new Arguments(words, { ...command.flags, ...ERROR_FLAGS, help: { short: "h", help: "" } });
  stderr.colour = args.choice("color", COLOUR_CHOICES) ?? "auto";
  isJson = wantsJsonErrors(args);
  if (args.has("help")) return print(commandHelp(name, command));
  const outputPath = args.has("stdout") ? undefined : args.one("output");
  const { output, problems } = await command.run(args);
  if (problems.length > 0) {
    writeReports(problems.map(({ report }) => report));
    return 1;
  }
  if (typeof output === "string") writeOutput(output, outputPath);
  return 0;
}

function fail(message: string, exitCode: number): void {
  writeReports([isJson ? diagnosticOf(new EvalError(message)) : `error: ${printableLines(message)}`]);
  process.exitCode = exitCode;
}

export function main(args: string[]): Promise<void> {
  return run(withNameFirst(args)).then(
    (exitCode) => void (process.exitCode = exitCode),
    (error: unknown) => {
      if (error instanceof UsageError) fail(`${error.message}\nRun \`ncl-eval --help\` for the usage.`, 2);
      else fail(reasonOf(error), 1);
    },
  );
}
