// Compiles a module together with all that it imports, each of them once.
import type { DataFormat } from "../load/files.js";
import type { Loader } from "../load/loader.js";
import type { Module } from "../load/module.js";
import type { Proof } from "../load/proof.js";
import type { Import, PackageImport } from "../syntax/index.js";
import { checkBudget } from "../runtime/budget.js";
import type { Source } from "../runtime/errors.js";
import { defer, force, type Lazy, type Thunk } from "../runtime/values/thunk.js";
import type { Value } from "../runtime/values/values.js";
import type { Linker } from "./context.js";
import { compile } from "./expressions.js";

/** What the language is built without: the standard library, and the readers of data formats. */
export interface Libraries {
  std: Lazy;
  readData(format: DataFormat, source: Source): Lazy;
}

/** Variables beside `std`. */
export type Bindings = ReadonlyMap<string, Lazy>;

/** Checks the types of one module, which has `globals` beside `std`. Throws EvalError. */
export type TypeCheck = (
  module: Module,
  resolveImport: (node: Import | PackageImport) => Module,
  globals: Iterable<string>,
) => Proof;

export class ModuleCompiler {
  private readonly values = new Map<Module, Thunk>();
  /** Compiling a module adds its imports here, so that a long chain of imports needs no stack. */
  private queue: { module: Module; compile(): void }[] = [];

  constructor(
    private readonly loader: Loader,
    private readonly libraries: Libraries,
    private readonly typeCheck?: TypeCheck,
  ) {}

  /** As in Nickel, a fault in any imported file is found now, even if that file's value is never needed. */
  compile(root: Module, bindings?: Bindings): Lazy {
    try {
      const value = this.enqueue(root, bindings);
      for (const entry of this.queue) entry.compile();
      return value;
    } catch (error) {
      const unfinished = this.queue.map(({ module }) => module);
      for (const module of unfinished) this.values.delete(module);
      this.loader.forget(unfinished);
      throw error;
    } finally {
      this.queue = [];
    }
  }

  private enqueue(module: Module, bindings: Bindings = new Map()): Thunk {
    let value = this.values.get(module);
    if (value) return value;
    let evaluate: () => Value;
    this.values.set(module, (value = defer(() => evaluate())));
    this.queue.push({ module, compile: () => void (evaluate = this.translate(module, bindings)) });
    return value;
  }

  private translate(module: Module, bindings: Bindings): () => Value {
    const { source, format } = module;
    const { std, readData } = this.libraries;
    try {
      if (format === "Text") return () => source.text;
      if (format !== "Nickel") {
        const data = readData(format, source);
        return () => force(data);
      }
      checkBudget();
      const imports = new Map<Import | PackageImport, Module>();
      const resolve = (node: Import | PackageImport): Module => {
        if (!imports.has(node)) imports.set(node, this.loader.resolve(node, module));
        return imports.get(node)!;
      };
      const proof = this.typeCheck?.(module, resolve, bindings.keys());
      const linker: Linker = { std, proof, link: (node) => this.enqueue(resolve(node)) };
      return compile(module.expr, source, new Map([["std", std], ...bindings]), linker);
    } catch (error) {
      throw module.explain(error);
    }
  }
}
