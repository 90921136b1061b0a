// A Prettier plugin. The parser does all the work, and the printer hands its text back.
import "../hosts/node/use.js";
import { formatText } from "../api/format-text.js";
import { ConfigResolver } from "../core/config/index.js";
import { FormatError } from "../core/errors/index.js";
import { movedOffset, smallEdits } from "../core/ranges/edits.js";
import type { Selection } from "../core/ranges/lines.js";
import { hasIgnorePragma, hasPragma, insertPragma, PRAGMA } from "./pragma.js";

/** What the plugin uses of Prettier's options. Prettier has made the text's line endings LF, and counts offsets so. */
interface Options {
  filepath?: string;
  /** Set for a block of code inside another language, where the range is that of the outer file. */
  parentParser?: string;
  rangeStart?: number;
  rangeEnd?: number;
  cursorOffset?: number;
  insertPragma?: boolean;
}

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

async function format(text: string, { filepath }: Options, lines?: Selection): Promise<string> {
  try {
    const resolver = new ConfigResolver();
    const config = filepath ? resolver.resolve(filepath) : resolver.resolveUnnamed();
    // In a Markdown file, Prettier hands over one block at a time.
    return await formatText(text, { ...config, settings: { ...config.settings, isMarkdown: false } }, filepath, lines);
  } catch (error) {
    throw forPrettier(error);
  }
}

/**
 * Prettier looks for the nodes of a range only in its own languages. For any other it returns the text that
 * `preprocess` gave, so a range is formatted here.
 */
function preprocess(text: string, options: Options): string | Promise<string> {
  const { rangeStart = 0, rangeEnd = Infinity, parentParser, cursorOffset = -1 } = options;
  // Prettier inserts a pragma after it has set the range.
  const reachesEnd = rangeEnd >= text.length || (options.insertPragma && rangeEnd + PRAGMA.length === text.length);
  if (parentParser !== undefined || (rangeStart <= 0 && reachesEnd)) return text;
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  return format(text, options, { from: lineAt(rangeStart), to: lineAt(rangeEnd - 1) }).then((formatted) => {
    if (cursorOffset >= 0) options.cursorOffset = movedOffset(cursorOffset, smallEdits(text, formatted));
    return formatted;
  });
}

async function parse(text: string, options: Options): Promise<Formatted> {
  // An older Prettier passes on the promise from `preprocess` without waiting for it.
  if (typeof text !== "string") {
    await text;
    throw new Error("formatting a range of a Nickel file needs Prettier 3.7 or later");
  }
  return { type: "Formatted", text: await format(text, options), sourceLength: text.length };
}

/** What the plugin uses of Prettier's documents. */
type Doc = string | { type: "line"; hard: true } | Doc[];

/**
 * In a list or a quote, Prettier puts the margin after each line break of a text. A hard line removes the blanks
 * before it, so it ends the empty lines, and only those: blanks at the end of another line can be part of a string.
 */
function withBareBlankLines(text: string): Doc {
  return text
    .split(/(?<=\n)\n/)
    .flatMap((piece, index): Doc[] => (index === 0 ? [piece] : [{ type: "line", hard: true }, piece]));
}

export const languages = [{ name: "Nickel", parsers: ["nickel"], extensions: [".ncl"], vscodeLanguageIds: ["nickel"] }];

export const parsers = {
  nickel: {
    preprocess,
    parse,
    hasPragma,
    hasIgnorePragma,
    astFormat: "nickel",
    locStart: (): number => 0,
    locEnd: (node: Formatted): number => node.sourceLength,
  },
};

export const printers = {
  nickel: {
    print: ({ node }: { node: Formatted }, { parentParser }: Options): Doc =>
      parentParser === undefined ? node.text : withBareBlankLines(node.text),
    insertPragma,
    // --debug-check compares the trees of the input and of the output, less what this removes.
    massageAstNode: (_node: Formatted, copy: Partial<Formatted>): void => void delete copy.sourceLength,
  },
};

/** A file keeps its line ending, as it does with the command, unless Prettier is told otherwise. */
export const defaultOptions = { endOfLine: "auto" as const };

export default { languages, parsers, printers, defaultOptions };
