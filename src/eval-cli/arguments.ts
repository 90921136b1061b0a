// What the words of a command line mean to ncl-eval.
import { CommandLine, type Option, UsageError } from "../command/arguments.js";
import { stringLiteral } from "../../src-eval/formats/nickel-atoms.js";
import type { Override } from "../../src-eval/program/overrides.js";
import { NickelSyntaxError, parseFieldPath } from "../../src-eval/syntax/index.js";

export { UsageError };

/** The command could not do its work, and exits 1. */
export class CommandError extends Error {}

export interface Flag extends Option {
  help: string;
}

export class Arguments extends CommandLine {
  constructor(args: string[], flags: Record<string, Flag>) {
    super(args, { options: flags, allowsAnyValue: true });
  }

  one(name: string): string | undefined {
    if (this.all(name).length > 1) throw new UsageError(`--${name} is given more than once`);
    return this.all(name).at(0);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.one(name);
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    throw new UsageError(`--${name} takes one of ${choices.join(", ")}, not \`${value}\``);
  }

  integer(name: string, least: number): number | undefined {
    const value = this.one(name);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
    throw new UsageError(`--${name} takes a whole number from ${least} up, not \`${value}\``);
  }
}

export function readFieldPath(text: string): string[] {
  try {
    return parseFieldPath(text);
  } catch (error) {
    if (!(error instanceof NickelSyntaxError)) throw error;
    throw new UsageError(`\`${text}\` is not a field path such as a.b."c d": ${error.message}`);
  }
}

function readExpression(text: string): string {
  const variable = /^@env:(.*)$/s.exec(text)?.[1];
  if (variable === undefined) return text;
  const value = process.env[variable];
  if (typeof value !== "string") throw new CommandError(`the environment variable \`${variable}\` is not set`);
  return stringLiteral(value);
}

/** The words after `--`: each is `PATH=EXPR`, with or without `--override` before it. */
export function readOverrides(words: string[]): Override[] {
  const args = new Arguments(words, { override: { value: "PATH=EXPR", help: "" } });
  const read = (text: string, force: boolean): Override => {
    const match = /^((?:[^="]|"(?:[^"\\]|\\.)*")+)=(.*)$/s.exec(text);
    const path = match ? readFieldPath(match[1]) : [];
    if (!match || path.length === 0) throw new UsageError(`expected PATH=EXPR after --, got \`${text}\``);
    return { path, expression: readExpression(match[2]), force };
  };
  return [
    ...[...args.operands, ...args.rest].map((text) => read(text, false)),
    ...args.all("override").map((text) => read(text, true)),
  ];
}
