import type { Flag } from "./arguments.js";
import type { Command } from "./command.js";

/** Every command takes it. */
export const COLOUR_FLAG: Record<string, Flag> = {
  color: { value: "WHEN", help: "Colour errors: auto (default), always or never" },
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
  const rows = Object.entries({ ...flags, ...COLOUR_FLAG }).map(([flag, { short, value, help }]) => [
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
