import type { Flag } from "./arguments.js";
import type { Command } from "./command.js";

/** Every command takes them, and as in `nickel` they may also stand before the command's name. */
export const ERROR_FLAGS: Record<string, Flag> = {
  color: { value: "WHEN", help: "Colour errors: auto (default), always or never" },
  "error-format": { value: "FORMAT", help: "text (default) or json" },
};

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

export function overview(commands: Record<string, Command>): string {
  return [
    "Evaluates Nickel, JSON, YAML and TOML files.\n",
    "Usage: ncl-eval COMMAND [OPTIONS] [FILE...]\n",
    `Commands:\n${table(Object.entries(commands).map(([name, { summary }]) => [name, summary]))}`,
    "With no file, standard input is read. `ncl-eval COMMAND --help` lists the options.\n",
  ].join("\n");
}

export function commandHelp(name: string, { summary, operands, flags, examples }: Command): string {
  const rows = Object.entries({ ...flags, ...ERROR_FLAGS }).map(([flag, { short, value, help }]) => [
    `${short ? `-${short},` : "   "} --${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return [
    `${summary}.\n`,
    `Usage: ncl-eval ${name} [OPTIONS] ${operands}\n`,
    `Options:\n${table(rows)}`,
    `Examples:\n${examples.map((example) => `  ncl-eval ${name} ${example}\n`).join("")}`,
  ].join("\n");
}
