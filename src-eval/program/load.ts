// From the description of a program to its value, not yet evaluated.
import type { FileContents } from "../../src-common/memory-files.js";
import { dirname } from "../../src-common/paths.js";
import { readToml } from "../formats/toml-reader.js";
import { type Format, formatOf } from "../load/files.js";
import type { Loader } from "../load/loader.js";
import type { Module } from "../load/module.js";
import type { PackageOptions } from "../packages/index.js";
import {
  type Budget,
  defer,
  deferContract,
  EvalError,
  force,
  formatPath,
  Label,
  type Lazy,
  merge,
  NickelRecord,
  preview,
  siteOf,
} from "../runtime/index.js";
import type { Evaluator } from "./evaluator.js";
import { applyOverrides, type Override } from "./overrides.js";

/** A file, or a text that may stand for one. */
export type Input = { path: string; text?: undefined } | { text: string; name: string; format?: Format; path?: string };

/** Plain data, so that it can be sent to the thread with the deep stack. */
export interface ProgramSpec {
  /** Merged. */
  inputs: Input[];
  importPaths: string[];
  packages: PackageOptions;
  /** Stands in for the host's files. */
  files?: FileContents | undefined;
  /** Files that hold contracts for the merged value. */
  contracts: string[];
  overrides: Override[];
  field: string[];
  budget?: Budget | undefined;
  /** Whether `std.trace` writes to standard error. */
  traces: boolean;
  /** Whether types are checked before evaluation. */
  typecheck: boolean;
  /** Makes the `report` of each problem a diagnostic in JSON. */
  reportsJson?: boolean | undefined;
}

export function moduleOf(loader: Loader, input: Input): Module {
  if (input.text === undefined) return loader.file(input.path);
  const { name, text, path, format = formatOf(path ?? "") } = input;
  const module = loader.text({ name, text }, format, path);
  if (path !== undefined) loader.standIn(path, module);
  return module;
}

/** As in Nickel, the manifest is looked for from the folder of a single input, or else from the working folder. */
export function packageOptionsOf({ inputs, packages }: ProgramSpec): PackageOptions {
  return { ...packages, searchFrom: inputs.length === 1 ? dirname(inputs[0].path ?? ".") : "." };
}

/**
 * Nickel takes a TOML float at its binary value, which for 0.1 has 55 digits. With `decimals` it is taken as written,
 * for the commands that show data to a person.
 */
export function loadInput(evaluator: Evaluator, input: Input, decimals = false): Lazy {
  const module = moduleOf(evaluator.loader, input);
  return decimals && module.format === "Toml" ? readToml(module.source, "decimal") : evaluator.load(module);
}

export function loadRoot(evaluator: Evaluator, spec: ProgramSpec, decimals = false): Lazy {
  const merged = spec.inputs
    .map((input) => loadInput(evaluator, input, decimals))
    .reduce((left, right) => defer(() => merge(left, right)));
  return spec.contracts.reduce(
    (value, path) => deferContract(evaluator.loadFile(path), new Label(undefined), value),
    applyOverrides(evaluator, merged, spec.overrides),
  );
}

/** The record that holds the last field of `path`. */
export function forceParent(lazy: Lazy, path: readonly string[]): NickelRecord {
  const value = force(lazy);
  if (value instanceof NickelRecord) return value;
  const parent = path.length > 1 ? `\`${formatPath(path.slice(0, -1))}\`` : "the program's value";
  throw new EvalError(`there is no field \`${formatPath(path)}\`, since ${parent} is not a record`, {
    marks: [{ site: siteOf(lazy), text: "this is not a record" }],
    notes: [`The value is ${preview(value)}.`],
  });
}

/** Evaluates the records along the path, and not the field itself. */
export function valueAt(root: Lazy, path: readonly string[]): Lazy {
  return path.reduce((parent, name, index) => forceParent(parent, path.slice(0, index + 1)).get(name), root);
}
