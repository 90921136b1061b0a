// The text of --help, made from the list of options. A test holds it to one screen of 80 by 24.
import { OPTION_LIST, type OptionSpec } from "./options.js";

const WIDTH = 80;
const FIRST_COLUMN = 25;

const INTRODUCTION = `Usage: ncl-fmt [OPTION...] [PATH... | -]
Formats Nickel files and folders in place, or standard input to standard output.
  ncl-fmt --check --diff src       write nothing; exit 1 if a file would change
  ncl-fmt --init                   write a .ncl-fmtrc that fits your code
  ncl-fmt --suggest-rule EXAMPLE   print the rule that keeps EXAMPLE as it is`;

function usageOf(name: string, { short, value }: OptionSpec): string {
  return `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
}

/**
 * An option with `help` starts a row. The others fill up the row before them, and then rows of their own.
 * Those that the introduction shows are not repeated.
 */
export function help(): string {
  const rows: string[] = [];
  let separator = "";
  for (const [name, option] of OPTION_LIST) {
    if (!option.description || INTRODUCTION.includes(` --${name} `)) continue;
    const usage = usageOf(name, option);
    const extended = `${rows.at(-1)}${separator}${usage}`;
    if (option.help) rows.push(`  ${usage.padEnd(FIRST_COLUMN)}${option.help}`);
    else if (extended.length <= WIDTH) rows[rows.length - 1] = extended;
    else rows.push(`  ${usage}`);
    separator = option.help ? "; " : "  ";
  }
  return [INTRODUCTION, ...rows, "Exit code: 0 success, 1 --check found a file to change, 2 error.\n"].join("\n");
}
