// The `ncl-eval` command. It exits 0 on success, 1 if the program or its files are at fault, and 2 on wrong usage.
import { readFileSync } from "node:fs";
import "../../src-hosts/node/use.js";
import { printableLines } from "../../src-common/printable.js";
import { Arguments, UsageError } from "./arguments.js";
import type { Command } from "./command.js";
import { commandHelp, overview } from "./help.js";
import { reasonOf, writeOutput } from "./io.js";
import { PROGRAM_COMMANDS } from "./program-commands.js";
import { SELECT_COMMAND } from "./select-command.js";

const COMMANDS: Record<string, Command> = { ...PROGRAM_COMMANDS, select: SELECT_COMMAND };

function version(): string {
  // Relative to the bundle in dist/.
  return (JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as { version: string }).version;
}

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  throw new UsageError(`unknown command \`${name}\`; the commands are ${Object.keys(COMMANDS).join(", ")}`);
}

function print(text: string): number {
  writeOutput(text, undefined);
  return 0;
}

async function main([name, ...words]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(overview(COMMANDS));
    return 2;
  }
  if (name === "--version" || name === "-V") return print(`${version()}\n`);
  if (name === "--help" || name === "-h" || name === "help") {
    return print(words.length > 0 ? commandHelp(words[0], commandNamed(words[0])) : overview(COMMANDS));
  }
  const command = commandNamed(name);
  const args = new Arguments(words, { ...command.flags, help: { short: "h", help: "" } });
  if (args.has("help")) return print(commandHelp(name, command));
  const outputPath = args.one("output");
  const { output, problems } = await command.run(args);
  if (problems.length > 0) {
    const count = problems.length > 1 ? `\n${problems.length} errors\n` : "";
    process.stderr.write(`${problems.map(({ report }) => report).join("\n\n")}\n${count}`);
    return 1;
  }
  if (typeof output === "string") writeOutput(output, outputPath);
  return 0;
}

function fail(message: string, exitCode: number): void {
  process.stderr.write(`error: ${printableLines(message)}\n`);
  process.exitCode = exitCode;
}

process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(`cannot write to standard output: ${reasonOf(error)}`, 1);
});

main(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode ??= exitCode),
  (error: unknown) => {
    if (error instanceof UsageError) fail(`${error.message}\nRun \`ncl-eval --help\` for the usage.`, 2);
    else fail(reasonOf(error), 1);
  },
);
