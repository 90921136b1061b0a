// Reads a command line, for both commands. Every word must be a known option, its value or an operand.
// yargs only completes them: loading even its parser would add a tenth to the time of formatting a file.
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

/** No option is a digit, so a negative number is an operand. */
const OPERAND = /^(?!-)|^-$|^-(\d+(\.\d+)?|\.\d+)$/;

export class CommandLine<Name extends string = string> {
  readonly operands: string[] = [];
  /** What follows `--`. */
  readonly rest: string[] = [];
  /** The options in their order. A switch has no value. */
  readonly #given: { name: Name; value?: string }[] = [];

  /** Throws UsageError. */
  constructor(args: readonly string[], { options, allowsAnyValue }: Syntax<Name>) {
    for (let index = 0; index < args.length; index++) {
      const word = args[index];
      if (word === "--") {
        this.rest = args.slice(index + 1);
        break;
      }
      if (OPERAND.test(word)) {
        this.operands.push(word);
        continue;
      }
      for (const { name, flag, attached } of optionsIn(word, options)) {
        if (!options[name].value) {
          if (attached !== undefined) throw new UsageError(`${flag} takes no value`);
          this.#given.push({ name });
          continue;
        }
        if (attached !== undefined) requireNoSuchFile(word);
        const value = attached ?? args.at(++index);
        const isDoubtful = value === "" || (attached === undefined && /^-\D/.test(value ?? ""));
        if (value === undefined || (isDoubtful && !allowsAnyValue)) throw new UsageError(`${flag} needs a value`);
        this.#given.push({ name, value });
      }
    }
  }

  has(name: Name): boolean {
    return this.#given.some((option) => option.name === name);
  }

  /** Whichever of these options was given last. */
  lastOf(...names: Name[]): Name | undefined {
    return this.#given.findLast(({ name }) => names.includes(name))?.name;
  }

  /** The values of an option, in order. A switch has an empty one for each use. */
  all(name: Name): string[] {
    return this.#given.filter((option) => option.name === name).map(({ value }) => value ?? "");
  }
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
