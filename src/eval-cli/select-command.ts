import type { Input } from "../../src-eval/program/load.js";
import type { Condition } from "../../src-eval/program/rows.js";
import type { Selection } from "../../src-eval/program/select.js";
import { runTask } from "../../src-eval/program/tasks.js";
import { isIdentifier } from "../../src-eval/syntax/tokens.js";
import { type Arguments, UsageError } from "./arguments.js";
import {
  type Command,
  INPUT_FLAGS,
  NO_TYPECHECK_FLAG,
  orStandardInput,
  OUTPUT_FLAG,
  readInput,
  readSpec,
} from "./command.js";
import { kindOf } from "./io.js";

const DATA_FILE = /\.(ncl|json|ya?ml|toml)$/;

function readCondition(text: string): Condition {
  const [, field = "", operator, operand] = /^(.*?)(!=|<=|>=|==|[=<>~])(.*)$/s.exec(text) ?? [];
  if (!field.trim())
    throw new UsageError(`--where takes a field, an operator and a value, as in score>10: \`${text}\``);
  // Spaces belong to the value, unless the operator has one on both sides.
  const isSpaced = field.endsWith(" ");
  return {
    field: field.trim(),
    operator: (operator === "==" ? "=" : operator) as Condition["operator"],
    operand: isSpaced ? operand.trimStart() : operand,
  };
}

function readFieldList(args: Arguments): string[] | undefined {
  const fields = args.all("fields").flatMap((list) => list.split(",").map((field) => field.trim()));
  if (fields.includes("")) throw new UsageError("--fields takes names between commas, as in id,name");
  return fields.length > 0 ? fields : undefined;
}

function readSteps(args: Arguments): Omit<Selection, "expression" | "namedInputs"> {
  if (args.has("desc") && !args.has("sort-by")) throw new UsageError("--desc needs --sort-by");
  if (args.has("depth") && !args.has("list-fields")) throw new UsageError("--depth needs --list-fields");
  if (args.has("count") && args.has("list-fields")) throw new UsageError("--count leaves no fields for --list-fields");
  const format = args.choice("format", ["nickel", "json", "yaml", "toml"]);
  if (format === "toml" && args.has("compact")) throw new UsageError("TOML has no form on one line for --compact");
  return {
    where: args.all("where").map(readCondition),
    sortBy: args.one("sort-by"),
    descending: args.has("desc"),
    unique: args.one("unique"),
    fields: readFieldList(args),
    limit: args.integer("limit", 0),
    count: args.has("count"),
    listDepth: args.has("list-fields") ? (args.integer("depth", 1) ?? 1) : undefined,
    format,
    raw: args.has("raw"),
    compact: args.has("compact"),
  };
}

async function readNamedInputs(args: Arguments): Promise<[string, Input][]> {
  const inputs = new Map<string, Input>();
  for (const binding of args.all("file")) {
    const [, name = "", path] = /^(.*?)=(.+)$/s.exec(binding) ?? [];
    if (!isIdentifier(name)) throw new UsageError(`-f takes NAME=FILE, where NAME is an identifier: \`${binding}\``);
    if (inputs.has(name)) throw new UsageError(`-f binds \`${name}\` twice`);
    inputs.set(name, await readInput(args, path));
  }
  return [...inputs];
}

export const SELECT_COMMAND: Command = {
  summary: "Evaluate an expression over a file, then filter and sort",
  operands: "[EXPR] [FILE]",
  flags: {
    file: { short: "f", value: "NAME=FILE", help: "Bind a file to a name (repeatable)" },
    where: { value: "CONDITION", help: "Keep rows by =, !=, <, <=, >, >= or ~ (repeatable)" },
    "sort-by": { value: "FIELD", help: "Sort the rows" },
    desc: { help: "Sort from the largest down" },
    unique: { value: "FIELD", help: "Keep the first row for each value" },
    fields: { value: "A,B", help: "Keep only these fields" },
    limit: { value: "N", help: "Keep the first N rows" },
    count: { help: "Print the number of rows" },
    "list-fields": { help: "Print the names of the fields" },
    depth: { value: "N", help: "How many levels --list-fields shows (default 1)" },
    format: { value: "FORMAT", help: "nickel (default), json, yaml or toml" },
    raw: { short: "r", help: "Print strings without quotes" },
    compact: { short: "c", help: "Print on one line" },
    ...OUTPUT_FLAG,
    ...INPUT_FLAGS,
    ...NO_TYPECHECK_FLAG,
  },
  examples: [
    "'rows |> std.array.length' data.ncl",
    "rows data.ncl --where 'score>10' --sort-by score --fields id,name",
  ],
  async run(args) {
    const steps = readSteps(args);
    const operands = [...args.operands, ...args.rest];
    if (operands.length > 2)
      throw new UsageError("select takes one expression and one file; bind more with -f NAME=FILE");
    const [first = ""] = operands;
    const isFileAlone =
      operands.length === 1 && (first === "-" || (DATA_FILE.test(first) && kindOf(first) !== undefined));
    const [expression = "_file", ...paths] = isFileAlone ? ["_file", first] : operands;
    const namedInputs = await readNamedInputs(args);
    const spec = await readSpec(args, namedInputs.length > 0 ? paths : orStandardInput(paths));
    return runTask(spec, "select", { ...steps, expression, namedInputs });
  },
};
