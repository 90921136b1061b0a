// What the parts of the compiler share. They reach each other through it, so their imports point one way.
import type { Expr, Import, PackageImport, Span } from "../syntax/ast.js";
import type { Proof } from "../load/proof.js";
import type { Site } from "../runtime/errors.js";
import type { Lazy, Thunk } from "../runtime/values/thunk.js";
import type { Run } from "../runtime/values/values.js";
import type { Operand, Scope } from "./scope.js";

export interface Linker {
  readonly std: Lazy;
  /** Undefined if the file's types have not been checked. */
  readonly proof: Proof | undefined;
  /** The value of an imported file, which will have been compiled before anything is evaluated. */
  link(node: Import | PackageImport): Thunk;
}

export interface Compiler {
  readonly scope: Scope;
  readonly linker: Linker;
  site(span: Span): Site;
  /** A compiler for the same file. */
  within(scope: Scope): Compiler;
  /** Code that evaluates the expression. In tail position, it may leave a call to the enclosing function's caller. */
  run(node: Expr, isTail?: boolean): Run;
  /** Code that gives the expression's value without evaluating it. */
  delay(node: Expr): Operand;
}
