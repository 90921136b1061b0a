// Checking the types of a program, on its own or on the way to evaluating it.
import type { TypeCheck } from "../compile/modules.js";
import { Loader } from "../load/loader.js";
import { parseOutline, parseProgram } from "../syntax/index.js";
import { type CheckOptions, checkModule, checkProgram } from "../types/index.js";
import { createPackages } from "./evaluator.js";
import { moduleOf, packageOptionsOf, type ProgramSpec } from "./load.js";

/** For an evaluator, which then checks each file before it compiles it. */
export function typeCheck(report: CheckOptions["report"]): TypeCheck {
  return (module, resolveImport, globals) =>
    checkModule(module, resolveImport, globals, { report, precedesCompiler: true });
}

/** Compiles and evaluates nothing. */
export function checkTypesOnly(spec: ProgramSpec, { strict, report }: CheckOptions): void {
  const { inputs, contracts, importPaths } = spec;
  const loader = new Loader(importPaths, createPackages(packageOptionsOf(spec)), strict ? parseProgram : parseOutline);
  const roots = [...inputs.map((input) => moduleOf(loader, input)), ...contracts.map((path) => loader.file(path))];
  // Only a file of Nickel is looked into, but one of data that cannot be read is a fault too.
  for (const root of roots) void root.source;
  let isWellTyped = true;
  checkProgram(roots, loader, { strict, report: (error) => ((isWellTyped = false), report(error)) });
  // Evaluation checks without `strict`, where a name that is not annotated has only its apparent type.
  if (strict && isWellTyped) checkProgram(roots, loader, { report });
}
