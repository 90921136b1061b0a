// The subcommands that merge their files into one program.
import { host } from "../../src-common/host.js";
import { SHORT_RUN_BYTES, tuneForInput } from "../command/tune-v8.js";
import type { Input, ProgramSpec } from "../../src-eval/program/load.js";
import { type Outcome, runTask } from "../../src-eval/program/tasks.js";
import { type Arguments, type Flag, readOverrides } from "./arguments.js";
import { type Command, INPUT_FLAGS, NO_TYPECHECK_FLAG, orStandardInput, OUTPUT_FLAG, readSpec } from "./command.js";

const OPERANDS = "[FILE...] [-- [--override] PATH=EXPR...]";
const SOURCE_FLAGS: Record<string, Flag> = {
  "apply-contract": { value: "FILE", help: "Apply the contract in this file (repeatable)" },
  ...INPUT_FLAGS,
};
const PROGRAM_FLAGS: Record<string, Flag> = {
  field: { value: "PATH", help: "Take only this field, such as a.b" },
  ...SOURCE_FLAGS,
  ...NO_TYPECHECK_FLAG,
};

const withFormats = (help: string): Record<string, Flag> => ({
  format: { short: "f", value: "FORMAT", help },
  ...OUTPUT_FLAG,
  ...PROGRAM_FLAGS,
});

function sizeOf(input: Input): number {
  return input.text === undefined ? (host().files.stat(input.path)?.size ?? 0) : input.text.length;
}

async function run(
  args: Arguments,
  task: (spec: ProgramSpec) => Outcome<string | void>,
): Promise<Outcome<string | void>> {
  const wantsList = args.rest.length === 1 && args.rest[0] === "list";
  const overrides = wantsList ? [] : readOverrides(args.rest);
  const spec = { ...(await readSpec(args, orStandardInput(args.operands))), overrides };
  return wantsList ? runTask(spec, "listTargets") : task(spec);
}

export const PROGRAM_COMMANDS: Record<string, Command> = {
  export: {
    summary: "Evaluate, and write the result as data",
    operands: OPERANDS,
    flags: withFormats("json (default), yaml, yaml-documents, toml, nix or text"),
    examples: ["config.ncl --format yaml", "config.ncl -- port=8080 --override 'name=\"api\"'", "config.ncl -- list"],
    run(args) {
      const format = args.choice("format", ["json", "yaml", "yaml-documents", "toml", "nix", "text", "raw"]) ?? "json";
      return run(args, (spec) => runTask(spec, "export", format === "raw" ? "text" : format));
    },
  },
  eval: {
    summary: "Evaluate, and print the result as Nickel",
    operands: OPERANDS,
    flags: { ...OUTPUT_FLAG, ...PROGRAM_FLAGS },
    examples: ["config.ncl --field server", "values.yaml -o values.ncl"],
    run: (args) => run(args, (spec) => runTask(spec, "print")),
  },
  check: {
    summary: "Evaluate, and report every type error and broken field",
    operands: OPERANDS,
    flags: PROGRAM_FLAGS,
    examples: ["config.ncl", "values.yaml --apply-contract schema.ncl"],
    run: (args) => run(args, (spec) => runTask(spec, "check")),
  },
  typecheck: {
    summary: "Check the static types, and evaluate nothing",
    operands: "[FILE...]",
    flags: { "strict-typechecking": { help: "Take each file as one typed block" }, ...SOURCE_FLAGS },
    examples: ["config.ncl", "lib.ncl --strict-typechecking"],
    async run(args) {
      const spec = await readSpec(args, orStandardInput([...args.operands, ...args.rest]));
      const bytes = spec.inputs.reduce((sum, input) => sum + sizeOf(input), 0);
      // A small file may import any amount, so it is not taken for a short run.
      if (bytes >= SHORT_RUN_BYTES) tuneForInput(bytes);
      return runTask(spec, "typecheck", args.has("strict-typechecking"));
    },
  },
  query: {
    summary: "Show a field's documentation, contracts and priority",
    operands: OPERANDS,
    flags: withFormats("text (default), json, yaml or toml"),
    examples: ["config.ncl --field server.port"],
    run(args) {
      const format = args.choice("format", ["text", "json", "yaml", "toml", "markdown"]) ?? "text";
      return run(args, (spec) => runTask(spec, "queryText", format === "markdown" ? "text" : format));
    },
  },
  doc: {
    summary: "Write the documentation of all fields",
    operands: OPERANDS,
    flags: {
      ...withFormats("markdown (default) or json"),
      stdout: { help: "Write to standard output, even with --output" },
    },
    examples: ["schema.ncl -o schema.md"],
    run(args) {
      const format = args.choice("format", ["markdown", "json"]) ?? "markdown";
      return run(args, (spec) => runTask(spec, "documentText", format));
    },
  },
};
