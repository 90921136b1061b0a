// Puts the stages together, with the standard library and the data formats, and runs evaluations under a budget.
import { isStackOverflow } from "../../src-common/stack-overflow.js";
import { type Bindings, type Libraries, ModuleCompiler, type TypeCheck } from "../compile/modules.js";
import { IMPORTERS } from "../formats/read.js";
import type { Format } from "../load/files.js";
import { Loader, type PackageResolver } from "../load/loader.js";
import type { Module } from "../load/module.js";
import { NO_PACKAGES, type PackageOptions, Packages } from "../packages/index.js";
import { type Budget, withBudget } from "../runtime/budget.js";
import { outOfStack } from "../runtime/deep-stack.js";
import { BudgetError, type Lazy } from "../runtime/index.js";
import { type TraceSink, withTraceSink } from "../runtime/trace.js";
import { std } from "../stdlib/index.js";

export interface EvaluatorOptions {
  /** Searched after the importing file's own folder. */
  importPaths?: readonly string[] | undefined;
  /** By default, packages come from what is on disk: nothing is fetched, and no lock is written. */
  packages?: PackageOptions | undefined;
  /** For each call of `run`. */
  budget?: Budget | undefined;
  /** Gets the messages of `std.trace`, which is otherwise silent. */
  trace?: TraceSink | undefined;
  /** Without it, a type annotation is only enforced as a contract. */
  typeCheck?: TypeCheck | undefined;
}

export interface TextOptions {
  /** What error reports call the text. */
  name: string;
  /** The file that the text stands for. Imports start from its folder, and one of this file gives this text. */
  path?: string | undefined;
  format?: Format | undefined;
  bindings?: Bindings | undefined;
}

const LIBRARIES: Libraries = { std, readData: (format, source) => IMPORTERS[format](source) };

export class Evaluator {
  readonly loader: Loader;
  private readonly compiler: ModuleCompiler;

  constructor(
    private readonly options: EvaluatorOptions,
    packages: PackageResolver = createPackages(options.packages),
  ) {
    this.loader = new Loader(options.importPaths ?? [], packages);
    this.compiler = new ModuleCompiler(this.loader, LIBRARIES, options.typeCheck);
  }

  /** Everything that loads or forces a value must happen inside this. */
  run<T>(work: () => T): T {
    return withBudget(this.options.budget ?? {}, () => {
      try {
        return withTraceSink(this.options.trace, work);
      } catch (error) {
        if (isStackOverflow(error)) throw outOfStack();
        if (!(error instanceof RangeError)) throw error;
        // This is how JavaScript refuses a string, an array, a map or a number past its own limits.
        const notes = [`JavaScript says: ${error.message}`];
        throw new BudgetError("evaluation ran out of memory: a string or a collection is too large", { notes });
      }
    });
  }

  load(module: Module): Lazy {
    return this.compiler.compile(module);
  }

  loadFile(path: string, format?: Format): Lazy {
    return this.load(this.loader.file(path, format));
  }

  loadText(text: string, { name, path, format = "Nickel", bindings }: TextOptions): Lazy {
    const module = this.loader.text({ name, text }, format, path);
    if (path !== undefined && !bindings) this.loader.standIn(path, module);
    return this.compiler.compile(module, bindings);
  }
}

/** Each manifest has an evaluator of its own, which works within the budget of the run that needs it. */
export function createPackages(options: PackageOptions = {}): Packages {
  return new Packages(options, (path) => new Evaluator({}, NO_PACKAGES).loadFile(path, "Nickel"));
}

export function createEvaluator(options: EvaluatorOptions = {}): Evaluator {
  return new Evaluator(options);
}
