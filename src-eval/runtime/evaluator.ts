// Loads programs with all that they import, and runs evaluations under a budget.
import { dirname, resolve } from "node:path";
import { type Expr, type Import, NickelSyntaxError, parse, SyntaxLimitError } from "../syntax/index.js";
import { type Budget, checkBudget, tooDeep, withBudget } from "./budget.js";
import { compile } from "../compile/expressions.js";
import { hasDeepStack, isStackOverflow, StackExhausted } from "./deep-stack.js";
import { BudgetError, EvalError, located, type Site, type Source } from "./errors.js";
import { type DataFormat, findFile, type Format, formatAdvice, formatOf, readText } from "../load/files.js";
import { defer, force, type Lazy, type Thunk } from "./values/thunk.js";
import { type TraceSink, withTraceSink } from "./trace.js";
import type { Value } from "./values/values.js";

export type { Format };

export interface EvaluatorOptions {
  std: Lazy;
  readData: (format: DataFormat, source: Source) => Lazy;
  /** Searched after the importing file's own folder. */
  importPaths?: readonly string[] | undefined;
  /** For each call of `run`. */
  budget?: Budget | undefined;
  /** Gets the messages of `std.trace`, which is otherwise silent. */
  trace?: TraceSink | undefined;
}

export interface TextOptions {
  /** What error reports call the text. */
  name: string;
  /** The file that the text stands for. Imports start from its folder, and one of this file gives this text. */
  path?: string | undefined;
  format?: Format | undefined;
  /** More variables, beside `std`. */
  bindings?: ReadonlyMap<string, Lazy> | undefined;
}

interface Module {
  value: Thunk;
  /** Reads and compiles it, which queues its own imports. */
  prepare(): void;
}

export class Evaluator {
  private readonly modules = new Map<string, Module>();
  private queue: Module[] = [];

  constructor(private readonly options: EvaluatorOptions) {}

  /** Everything that loads or forces a value must happen inside this. */
  run<T>(work: () => T): T {
    return withBudget(this.options.budget ?? {}, () => {
      try {
        return withTraceSink(this.options.trace, work);
      } catch (error) {
        if (isStackOverflow(error)) throw hasDeepStack() ? tooDeep() : new StackExhausted();
        const isTooLarge =
          error instanceof RangeError && /^Invalid (string|array) length|size exceeded/.test(error.message);
        throw isTooLarge
          ? new BudgetError("evaluation ran out of memory: a string or a collection is too large")
          : error;
      }
    });
  }

  loadFile(path: string, format: Format = formatOf(path)): Lazy {
    return this.finishLoading(this.fileModule(path, format, undefined));
  }

  loadText(text: string, { name, path, format = "Nickel", bindings }: TextOptions): Lazy {
    const folder = path === undefined ? "." : dirname(path);
    const module = this.enqueue(() => this.translate({ name, text }, format, folder, bindings));
    if (path !== undefined && !bindings) this.modules.set(keyOf(path, format), module);
    return this.finishLoading(module);
  }

  /** As in Nickel, a fault in any imported file is found before evaluation starts, even if its value is not needed. */
  private finishLoading({ value }: Module): Lazy {
    try {
      for (const module of this.queue) module.prepare();
    } catch (error) {
      for (const [key, module] of this.modules) if (this.queue.includes(module)) this.modules.delete(key);
      throw error;
    } finally {
      this.queue = [];
    }
    return value;
  }

  private enqueue(translate: () => () => Value): Module {
    let evaluate: () => Value;
    const module = { value: defer(() => evaluate()), prepare: () => void (evaluate = translate()) };
    this.queue.push(module);
    return module;
  }

  private fileModule(path: string, format: Format, importSite: Site | undefined): Module {
    const key = keyOf(path, format);
    let module = this.modules.get(key);
    if (!module) {
      module = this.enqueue(() => {
        try {
          return this.translate({ name: path, text: readText(path, format) }, format, dirname(path));
        } catch (error) {
          throw located(error, importSite);
        }
      });
      this.modules.set(key, module);
    }
    return module;
  }

  private translate(
    source: Source,
    format: Format,
    folder: string,
    bindings: TextOptions["bindings"] = new Map(),
  ): () => Value {
    if (format === "Text") return () => source.text;
    const { std, readData } = this.options;
    if (format !== "Nickel") {
      const data = readData(format, source);
      return () => force(data);
    }
    checkBudget();
    const link = (node: Import, site: Site): Thunk => this.link(node, site, folder);
    return compile(parseSource(source), source, new Map([["std", std], ...bindings]), { std, link });
  }

  private link(node: Import, site: Site, folder: string): Thunk {
    const folders = [folder, ...(this.options.importPaths ?? [])];
    const path = findFile(node.path, folders);
    if (path === undefined) {
      throw new EvalError(`import of ${node.path} failed: could not find the file (looked in ${folders.join(", ")})`, {
        marks: [{ site, text: "imported here" }],
      });
    }
    return this.fileModule(path, (node.format as Format | undefined) ?? formatOf(path), site).value;
  }
}

function keyOf(path: string, format: Format): string {
  return `${format} ${resolve(path)}`;
}

function parseSource(source: Source): Expr {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof NickelSyntaxError)) throw error;
    if (error instanceof SyntaxLimitError && error.message.includes("stack") && !hasDeepStack())
      throw new StackExhausted();
    const site = { source, start: error.start, end: error.end };
    throw new EvalError(error.message, { marks: [{ site, text: "" }], notes: formatAdvice(source) });
  }
}
