// A Prettier plugin. The parser does all the work, and the printer hands its text back.
import "../../src-hosts/node/use.js";
import { formatText } from "../api/format-text.js";
import { ConfigResolver } from "../config/index.js";
import { FormatError } from "../errors/index.js";

interface Formatted {
  type: "Formatted";
  text: string;
  sourceLength: number;
}

/** Prettier shows the source around an error that has `loc`, and expects the position in the message too. */
function forPrettier(error: unknown): unknown {
  if (!(error instanceof FormatError)) return error;
  const { message, file, position } = error;
  if (file !== undefined) {
    const place = position === undefined ? `${file} -` : `${file}:${position.line}:${position.column}:`;
    return new Error(`${place} ${message}`, { cause: error });
  }
  if (position === undefined) return error;
  const located = new SyntaxError(`${message} (${position.line}:${position.column})`, { cause: error });
  return Object.assign(located, { loc: { start: position } });
}

async function parse(text: string, { filepath }: { filepath?: string }): Promise<Formatted> {
  try {
    const resolver = new ConfigResolver();
    const config = filepath ? resolver.resolve(filepath) : resolver.resolveUnnamed();
    return { type: "Formatted", text: await formatText(text, config, filepath), sourceLength: text.length };
  } catch (error) {
    throw forPrettier(error);
  }
}

export const languages = [{ name: "Nickel", parsers: ["nickel"], extensions: [".ncl"], vscodeLanguageIds: ["nickel"] }];

export const parsers = {
  nickel: {
    parse,
    astFormat: "nickel",
    locStart: (): number => 0,
    locEnd: (node: Formatted): number => node.sourceLength,
  },
};

export const printers = {
  nickel: { print: (path: { node: Formatted }): string => path.node.text },
};

/** A file keeps its line ending, as it does with the command, unless Prettier is told otherwise. */
export const defaultOptions = { endOfLine: "auto" as const };

export default { languages, parsers, printers, defaultOptions };
