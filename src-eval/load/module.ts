import { canGoDeeper, outOfStack } from "../runtime/deep-stack.js";
import { EvalError, located, type Site, type Source } from "../runtime/errors.js";
import { type Expr, NickelSyntaxError, type ParsedProgram, SyntaxStackError } from "../syntax/index.js";
import { type Format, formatAdvice } from "./files.js";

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
}

function parseSource(source: Source, parse: Parse): ParsedProgram {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof NickelSyntaxError)) throw error;
    if (error instanceof SyntaxStackError && canGoDeeper()) throw outOfStack();
    const site = { source, start: error.start, end: error.end };
    throw new EvalError(error.message, { marks: [{ site, text: "" }], notes: formatAdvice(source) });
  }
}
