// What the subcommands have in common.
import { withEnvironmentPaths } from "../../src-eval/program/import-paths.js";
import type { Input, ProgramSpec } from "../../src-eval/program/load.js";
import type { Outcome } from "../../src-eval/program/tasks.js";
import { type Arguments, type Flag, readFieldPath, UsageError } from "./arguments.js";
import { inputFor } from "./io.js";

export interface Command {
  summary: string;
  operands: string;
  flags: Record<string, Flag>;
  examples: string[];
  run(args: Arguments): Promise<Outcome<string | void>>;
}

const STDIN_FORMATS = { nickel: "Nickel", json: "Json", yaml: "Yaml", toml: "Toml", text: "Text" } as const;

export const PACKAGE_FLAGS: Record<string, Flag> = {
  "manifest-path": { value: "FILE", help: "Use this manifest, not the nearest Nickel-pkg.ncl" },
  "package-cache-dir": { value: "DIR", help: "Keep fetched packages here" },
  locked: { help: "Fail if Nickel-pkg.lock would change" },
  offline: { help: "Fail if a package would be fetched" },
};

export const INPUT_FLAGS: Record<string, Flag> = {
  "import-path": { short: "I", value: "DIR", help: "Look for imports here too (repeatable)" },
  "stdin-format": { value: "FORMAT", help: "nickel (default), json, yaml, toml or text" },
  ...PACKAGE_FLAGS,
};

export const NO_TYPECHECK_FLAG: Record<string, Flag> = {
  "no-typecheck": { help: "Do not check types first" },
};

export const OUTPUT_FLAG: Record<string, Flag> = {
  output: { short: "o", value: "FILE", help: "Write here instead of to standard output" },
};

export function wantsJsonErrors(args: Arguments): boolean {
  return args.choice("error-format", ["text", "json"]) === "json";
}

export function readInput(args: Arguments, path: string): Promise<Input> {
  const format = args.choice("stdin-format", Object.keys(STDIN_FORMATS) as (keyof typeof STDIN_FORMATS)[]);
  return inputFor(path, format && STDIN_FORMATS[format]);
}

/** The given files, or else standard input. */
export function orStandardInput(paths: string[]): string[] {
  if (paths.length === 0 && process.stdin.isTTY) throw new UsageError("name a file, or pipe one in");
  return paths.length > 0 ? paths : ["-"];
}

export async function readSpec(args: Arguments, paths: string[]): Promise<ProgramSpec> {
  const field = readFieldPath(args.one("field") ?? "");
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await readInput(args, path));
  const importPaths = withEnvironmentPaths(args.all("import-path"));
  return {
    inputs,
    importPaths,
    packages: {
      manifestPath: args.one("manifest-path"),
      cacheFolder: args.one("package-cache-dir"),
      update: { locked: args.has("locked"), offline: args.has("offline"), announces: true },
    },
    contracts: args.all("apply-contract"),
    overrides: [],
    field,
    traces: true,
    typecheck: !args.has("no-typecheck"),
    reportsJson: wantsJsonErrors(args),
  };
}
