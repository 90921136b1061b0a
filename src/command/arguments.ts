// Reads a command line, for both commands. Every word must be a known option, its value or an operand.
import parseArguments from "yargs-parser";
import { host } from "../../src-common/host.js";
import { didYouMean } from "../../src-common/suggest.js";

/** The command was called wrongly, and exits 2. */
export class UsageError extends Error {}

export interface Option {
  /** What the help calls its value. A switch has none. */
  value?: string;
  /** One letter. */
  short?: string;
}

export interface Syntax<Name extends string> {
  options: Readonly<Record<Name, Option>>;
  /** Lets a value be empty or look like an option, as in `--field ""` and `--sort-by -x`. */
  allowsAnyValue?: boolean;
}

export class CommandLine<Name extends string = string> {
  readonly operands: string[];
  /** What follows `--`. */
  readonly rest: string[];
  readonly #values: Record<string, unknown>;
  readonly #order: readonly Name[];

  /** Throws UsageError. */
  constructor(args: readonly string[], syntax: Syntax<Name>) {
    const { words, names, rest } = spellOut(args, syntax);
    // yargs's parser alone: loading the rest of yargs would take longer than formatting a file.
    const { _: operands, ...values } = parseArguments(words, {
      string: Object.keys(syntax.options),
      narg: Object.fromEntries(names.map((name) => [name, syntax.options[name].value ? 1 : 0])),
      configuration: { "boolean-negation": false, "camel-case-expansion": false, "parse-positional-numbers": false },
    });
    this.operands = operands.map(String);
    this.rest = rest;
    this.#values = values;
    this.#order = names;
  }

  has(name: Name): boolean {
    return this.#order.includes(name);
  }

  /** Whichever of these options was given last. */
  lastOf(...names: Name[]): Name | undefined {
    return this.#order.findLast((name) => names.includes(name));
  }

  /** The values of an option, in order. */
  all(name: Name): string[] {
    return this.has(name) ? [this.#values[name]].flat().map(String) : [];
  }
}

/** No option is a digit, and yargs too takes a negative number for an operand. */
const OPERAND = /^(?!-)|^-$|^-(\d+(\.\d+)?|\.\d+)$/;

/**
 * Rewrites each option as `--name` or `--name=value`, the only forms that yargs never guesses about. Left to itself it
 * would take an unknown option for a new one, and the next word for its value.
 */
function spellOut<Name extends string>(
  args: readonly string[],
  { options, allowsAnyValue }: Syntax<Name>,
): { words: string[]; names: Name[]; rest: string[] } {
  const words: string[] = [];
  const names: Name[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === "--") return { words, names, rest: args.slice(index + 1) };
    if (OPERAND.test(word)) {
      words.push(word);
      continue;
    }
    for (const { name, flag, attached } of optionsIn(word, options)) {
      names.push(name);
      if (!options[name].value) {
        if (attached !== undefined) throw new UsageError(`${flag} takes no value`);
        words.push(`--${name}`);
        continue;
      }
      if (attached !== undefined) requireNoSuchFile(word);
      const value = attached ?? args.at(++index);
      const isDoubtful = value === "" || (attached === undefined && /^-\D/.test(value ?? ""));
      if (value === undefined || (isDoubtful && !allowsAnyValue)) throw new UsageError(`${flag} needs a value`);
      words.push(`--${name}=${value}`);
    }
  }
  return { words, names, rest: [] };
}

interface Use<Name> {
  name: Name;
  /** As it was typed. */
  flag: string;
  /** A value in the same word. */
  attached?: string;
}

/** `--name`, `--name=value`, or letters such as `-rc`, of which the last may have a value: `-Ilib`, `-I=lib`. */
function optionsIn<Name extends string>(word: string, options: Syntax<Name>["options"]): Use<Name>[] {
  const names = Object.keys(options) as Name[];
  if (word.startsWith("--")) {
    const [, flag, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word)!;
    const name = names.find((name) => flag === `--${name}`);
    if (name === undefined) throw unknownOption(word, names);
    return [{ name, flag, attached }];
  }
  const uses: Use<Name>[] = [];
  for (let at = 1; at < word.length; at++) {
    const name = names.find((name) => options[name].short === word[at]);
    if (name === undefined) throw unknownOption(word, names);
    const after = word.slice(at + 1);
    const endsWord = after !== "" && (options[name].value !== undefined || after.startsWith("="));
    uses.push({ name, flag: `-${word[at]}`, attached: endsWord ? after.replace(/^=/, "") : undefined });
    if (endsWord) break;
  }
  return uses;
}

const FILE_HINT = 'To name a file that starts with a dash, put "--" before it, or start it with "./".';

function unknownOption(word: string, names: readonly string[]): UsageError {
  const [flag] = word.split("=");
  const spellings = names.map((name) => `--${name}`);
  return new UsageError(
    `unknown option "${flag}".${flag.includes(".") ? ` ${FILE_HINT}` : didYouMean(flag, spellings)}`,
  );
}

/** A shell expands `*.ncl` to a file named `-Ix.ncl` too, which must not vanish as the option -I. */
function requireNoSuchFile(word: string): void {
  if (host().files.stat(word) === undefined) return;
  throw new UsageError(`"${word}" is both an option and the name of a file. ${FILE_HINT}`);
}
