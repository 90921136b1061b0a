import { checkedContents } from "../../src-common/memory-files.js";
import { isStackOverflow } from "../../src-common/stack-overflow.js";
import type { PackageOptions } from "../packages/index.js";
import { withEnvironmentPaths } from "../program/import-paths.js";
import type { Input, ProgramSpec } from "../program/load.js";
import type { Override } from "../program/overrides.js";
import { type Outcome, runTask } from "../program/tasks.js";
import { NickelSyntaxError, parseFieldPath } from "../syntax/index.js";
import type { FieldDocumentation, FieldInfo, Problem } from "../program/results.js";
import { fromPortable, type NickelValue } from "./values.js";

/** Written as in Nickel, `a."b c"`, or as a list of names. */
export type FieldPath = string | readonly string[];

export interface ProgramOptions {
  /** Searched after the importing file's own folder, and before NICKEL_IMPORT_PATH. */
  importPaths?: readonly string[];
  /** Contents by path. If given, these are the only files that the program can read. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Nickel expressions by field path, for fields that have no value or only a default. */
  inputs?: Readonly<Record<string, string>>;
  /** The same, for any field. */
  overrides?: Readonly<Record<string, string>>;
  /** The part of the program that the methods work on. */
  field?: FieldPath;
  /** The manifest that `import name` goes by, in place of the nearest `Nickel-pkg.ncl`. */
  manifestPath?: string;
  /** Where fetched packages are kept. */
  packageCacheDir?: string;
  /** Fail if `Nickel-pkg.lock` would change. */
  locked?: boolean;
  /** Fail if a package would be fetched. */
  offline?: boolean;
  /** For each call of a method. */
  budget?: { milliseconds?: number; megabytes?: number };
  /** With `false`, types are not checked before evaluation, and an annotation is only enforced as a contract. */
  typecheck?: boolean;
}

export interface TextOptions extends ProgramOptions {
  /** The file that the text stands for: errors name it, imports start from its folder, and it sets the format. */
  path?: string;
  format?: "nickel" | "json" | "yaml" | "toml";
}

const TEXT_FORMATS = { nickel: "Nickel", json: "Json", yaml: "Yaml", toml: "Toml" } as const;
const EXPORT_FORMATS = ["json", "yaml", "yaml-documents", "toml", "nix", "text"] as const;

export class NickelError extends Error implements Problem {
  override readonly name = "NickelError";
  readonly report: string;
  readonly path: (string | number)[];
  readonly location: Problem["location"];
  readonly outOfBudget: boolean;

  /** @internal */
  constructor(problem: Problem) {
    super(problem.message);
    this.report = problem.report;
    this.path = problem.path;
    this.location = problem.location;
    this.outOfBudget = problem.outOfBudget;
  }
}

function toNames(path: FieldPath): string[] {
  try {
    return typeof path === "string" ? parseFieldPath(path) : [...path];
  } catch (error) {
    if (!(error instanceof NickelSyntaxError)) throw error;
    throw new TypeError(`${JSON.stringify(path)} is not a field path: ${error.message}`);
  }
}

function toOverrides(settings: ProgramOptions["overrides"] = {}, force: boolean): Override[] {
  return Object.entries(settings).map(([path, expression]) => {
    if (typeof expression !== "string") throw new TypeError(`the value for ${path} must be Nickel source, in a string`);
    if (path.trim() === "") throw new TypeError("the path of a field to set is empty");
    return { path: toNames(path), expression, force };
  });
}

function toPackageOptions({ manifestPath, packageCacheDir, locked, offline, files }: ProgramOptions): PackageOptions {
  // There is no place for a lock among files that are given as text.
  return { manifestPath, cacheFolder: packageCacheDir, update: files ? undefined : { locked, offline } };
}

function toSpec(inputs: Input[], options: ProgramOptions): ProgramSpec {
  return {
    inputs,
    importPaths: withEnvironmentPaths(options.importPaths ?? []),
    files: options.files && checkedContents(options.files),
    packages: toPackageOptions(options),
    contracts: [],
    overrides: [...toOverrides(options.inputs, false), ...toOverrides(options.overrides, true)],
    field: toNames(options.field ?? []),
    budget: options.budget,
    traces: false,
    typecheck: options.typecheck ?? true,
  };
}

function outputOf<Output>({ output, problems }: Outcome<Output>): Output {
  if (problems.length > 0) throw new NickelError(problems[0]);
  return output as Output;
}

function valueOf(spec: ProgramSpec, forExport: boolean): NickelValue {
  try {
    return fromPortable(outputOf(runTask(spec, "evaluate", forExport)));
  } catch (error) {
    // The deep stack can build a value that the caller's own stack cannot walk.
    if (!isStackOverflow(error)) throw error;
    const message = "the value is nested too deeply to be handed over";
    throw new NickelError({ message, report: `error: ${message}`, path: [], outOfBudget: true });
  }
}

/** A Nickel program. Each method reads its files and evaluates afresh, synchronously, and throws NickelError. */
export class Program {
  /** @internal */
  private readonly spec: ProgramSpec;

  private constructor(inputs: Input[], options: ProgramOptions) {
    this.spec = toSpec(inputs, options);
  }

  /** Several files are merged. JSON, YAML and TOML files are known by their extensions. */
  static fromFiles(paths: string | readonly string[], options: ProgramOptions = {}): Program {
    const inputs = [paths].flat().map((path) => ({ path }));
    if (inputs.length === 0) throw new TypeError("a program needs at least one file");
    return new Program(inputs, options);
  }

  static fromText(text: string, options: TextOptions = {}): Program {
    const { path, format } = options;
    if (format !== undefined && !Object.hasOwn(TEXT_FORMATS, format)) throw new TypeError(`unknown format ${format}`);
    const input = {
      text: text.replace(/^\ufeff/, ""),
      name: path ?? "<text>",
      path,
      format: format && TEXT_FORMATS[format],
    };
    return new Program([input], options);
  }

  /** The value as an export sees it: `not_exported` fields are left out, and are not evaluated. */
  evaluate(): NickelValue {
    return valueOf(this.spec, true);
  }

  /** The value with its hidden fields. */
  evaluateFully(): NickelValue {
    return valueOf(this.spec, false);
  }

  /** The text that `ncl-eval export` writes. */
  export(format: (typeof EXPORT_FORMATS)[number] = "json"): string {
    if (!EXPORT_FORMATS.includes(format)) throw new TypeError(`unknown format ${format}`);
    return outputOf(runTask(this.spec, "export", format));
  }

  /** The metadata of a field below the program's own `field`. Evaluates only what lies on the way there. */
  query(path: FieldPath = []): FieldInfo {
    return outputOf(runTask({ ...this.spec, field: [...this.spec.field, ...toNames(path)] }, "query"));
  }

  /** Each field with documentation, a type or a contract, after the fields that lead to it. */
  documentation(): FieldDocumentation[] {
    return outputOf(runTask(this.spec, "document"));
  }

  /** Checks the types of the program and its imports, and evaluates nothing. `strict` takes each file as typed code. */
  typecheck({ strict = false }: { strict?: boolean } = {}): void {
    outputOf(runTask(this.spec, "typecheck", strict));
  }

  /** One error for each ill-typed block, and for each broken field. Throws none. */
  check(): NickelError[] {
    return runTask(this.spec, "check").problems.map((problem) => new NickelError(problem));
  }
}
