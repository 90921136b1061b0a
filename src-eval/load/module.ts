import { canGoDeeper, outOfStack } from "../runtime/deep-stack.js";
import { EvalError, located, type Site, type Source } from "../runtime/errors.js";
import { type Expr, NickelSyntaxError, type ParsedProgram, SyntaxStackError } from "../syntax/index.js";
import { extensionAdvice, type Format, formatAdvice } from "./files.js";

export type Parse = (text: string) => ParsedProgram;

/** One file or text of a program. It is read and parsed when first asked, and keeps its text and its tree. */
export class Module {
  private text: Source | undefined;
  private tree: ParsedProgram | undefined;

  constructor(
    private readonly read: () => Source,
    private readonly parse: Parse,
    readonly format: Format,
    /** Where its imports are looked for first. */
    readonly folder: string,
    /** The first import of it, if it was imported. */
    readonly importSite?: Site,
  ) {}

  /** Throws EvalError. */
  get source(): Source {
    try {
      return (this.text ??= this.read());
    } catch (error) {
      throw located(error, this.importSite);
    }
  }

  /** Only a module in the format "Nickel" has one. Throws EvalError. */
  get parsed(): ParsedProgram {
    return (this.tree ??= parseSource(this.source, this.parse));
  }

  get expr(): Expr {
    return this.parsed.expr;
  }

  /** Completes an error from reading, checking or compiling this module, and returns it. */
  explain(error: unknown): unknown {
    if (error instanceof EvalError && this.format === "Nickel" && this.text !== undefined) {
      if (error.marks.at(0)?.site.source === this.text) error.detail ??= extensionAdvice(this.text.name);
    }
    return located(error, this.importSite);
  }
}

function parseSource(source: Source, parse: Parse): ParsedProgram {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof NickelSyntaxError)) throw error;
    if (error instanceof SyntaxStackError && canGoDeeper()) throw outOfStack();
    const site = { source, start: error.start, end: error.end };
    const detail = extensionAdvice(source.name);
    throw new EvalError(error.message, { detail, marks: [{ site, text: "" }], notes: formatAdvice(source) });
  }
}
