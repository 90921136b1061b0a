// The static type checker. It goes through one file at a time, between loading and compiling.
import type { Loader } from "../load/loader.js";
import type { Module } from "../load/module.js";
import type { Proof } from "../load/proof.js";
import type { EvalError } from "../runtime/errors.js";
import type { Expr } from "../syntax/index.js";
import { check } from "./check.js";
import { Checker, type ResolveImport } from "./context.js";
import { StaticTypeError } from "./explain.js";
import { DYN, type Type } from "./model.js";
import { STD_TYPE } from "./std-types.js";
import { walk } from "./walk.js";
import { TypeWriter } from "./wildcards.js";

export interface CheckOptions {
  /** Takes each file as one typed block. */
  strict?: boolean | undefined;
  /** The file is compiled next. */
  precedesCompiler?: boolean | undefined;
  /** Gets the first error of each typed block, and may throw it. Other faults, such as an unbound name, are thrown. */
  report(error: EvalError): void;
}

class FileChecker extends Checker {
  private isInBlock = false;

  constructor(
    { source, parsed }: Module,
    resolveImport: ResolveImport,
    private readonly options: CheckOptions,
  ) {
    super(source, parsed.colons, resolveImport);
  }

  get skipsUntypedCode(): boolean {
    return !this.isInBlock && this.options.precedesCompiler === true;
  }

  walk(node: Expr): void {
    walk(this, node);
  }

  check(node: Expr, expected: Type): void {
    check(this, node, expected);
  }

  checkBlock(work: () => void): void {
    if (this.isInBlock) return work();
    const { level } = this;
    const { size } = this.scope;
    const { innermost } = this.definitions;
    this.isInBlock = true;
    try {
      work();
    } catch (error) {
      if (!(error instanceof StaticTypeError)) throw error;
      this.level = level;
      this.leave(size, innermost);
      this.options.report(error);
    }
    this.isInBlock = false;
  }
}

/** Checks a module in the format "Nickel", but not what it imports. `globals` are untyped variables beside `std`. */
export function checkModule(
  module: Module,
  resolveImport: ResolveImport,
  globals: Iterable<string>,
  options: CheckOptions,
): Proof {
  const { source, expr } = module;
  const checker = new FileChecker(module, resolveImport, options);
  checker.scope.bind("std", STD_TYPE);
  for (const name of globals) checker.scope.bind(name, DYN);
  if (options.strict) checker.checkBlock(() => checker.check(expr, checker.fresh()));
  else checker.walk(expr);
  const { wildcards, typedMatches } = checker;
  return {
    typedMatches,
    inferredType(node, isProven, isInScope) {
      const writer = new TypeWriter(node, (contract) => contract.source === source && isInScope(contract.term));
      return writer.write(wildcards.get(node) ?? DYN, isProven);
    },
  };
}

/** Checks modules and all that they import, without compiling them. Data is found but not read, as in Nickel. */
export function checkProgram(roots: readonly Module[], loader: Loader, options: CheckOptions): void {
  const modules = new Set(roots);
  for (const module of modules) {
    if (module.format !== "Nickel") continue;
    const resolveImport: ResolveImport = (node) => {
      const imported = loader.resolve(node, module);
      modules.add(imported);
      return imported;
    };
    try {
      checkModule(module, resolveImport, [], options);
    } catch (error) {
      throw module.explain(error);
    }
  }
}
