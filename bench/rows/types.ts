// The rows of the benchmark that measure the type checker.
import { dirname, join } from "node:path";
import type { Rows } from "../comparison.js";
import { NICKEL } from "../contenders.js";
import { type Files, writeFiles } from "../inputs.js";
import { type Contender, execute, NCL_EVAL, timeProcess } from "../measure.js";

const times = (count: number, item: (index: number) => string, separator: string): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

const recordType = (count: number): string => `{ ${times(count, (n) => `f${n} : Number`, ", ")} }`;

/** Well-typed programs of any size. All but the first would take quadratic time or more in a naive checker. */
const TYPED_SHAPES: Record<string, { count: number; program(count: number): string }> = {
  "the typed functions": {
    count: 2000,
    program: (count) =>
      `{\n${times(
        count,
        (n) =>
          `f${n} : forall r. { port : Number, tags : Array String; r } -> [| 'Ok String, 'Error |] = ` +
          `fun { port, tags, .. } => if port > ${n} then 'Ok (tags |> std.array.map (fun t => "%{t}!") ` +
          `|> std.string.join ",") else 'Error`,
        ",\n",
      )}\n}`,
  },
  "the uses of one large record type": {
    count: 5000,
    program: (count) =>
      `let get : forall r. { f0 : Number; r } -> Number = fun r => r.f0 in\n` +
      `(fun r => [${times(count, (n) => `r.f${n} + get r`, ",\n")}]) : ${recordType(count)} -> Array Number`,
  },
  "the inferred fields of a record": {
    count: 5000,
    program: (count) => `(fun r => [${times(count, (n) => `r.f${n} + 1`, ",\n")}]) : _`,
  },
  "the tags of an enum": {
    count: 5000,
    program: (count) =>
      `([${times(count, (n) => `'T${n} ${n}`, ",\n")}] |> std.array.map (match {\n` +
      `${times(count, (n) => `'T${n} x => x`, ",\n")}\n})) : Array Number`,
  },
  "the lets, each doubling a type": {
    count: 1500,
    program: (count) =>
      `(let a = 1, b = 1 in\n${times(count, () => "let a = { l = a, r = a }, b = { l = b, r = b } in", "\n")}\n` +
      `[a, b]) : _`,
  },
  "the lets under a contract": {
    count: 1500,
    program: (count) =>
      `let Port = std.number.Nat in let x | Port = 1 in\n${times(count, () => "let x : Port = x in", "\n")} x`,
  },
};

function typechecking(command: readonly string[], files: Files): Contender {
  // The large files come without what they import, so an empty record stands in for each of those.
  const inputs = new Map([...files].map(([path, text]) => [join("input", path), text]));
  const imports = [...inputs].flatMap(([path, text]) =>
    Array.from(text.matchAll(/\bimport "([\w./-]+)"/g), ([, target]) => join(dirname(path), target)),
  );
  const standIns = imports.filter((path) => !path.startsWith("..")).map((path) => [path, "{}"] as const);
  const folder = writeFiles(new Map([...standIns, ...inputs]));
  return () => timeProcess([...command, "typecheck", ...inputs.keys()], folder);
}

export const ROWS: Rows = {
  *typecheck({ largeFiles }) {
    const hasNickel = execute([NICKEL, "--version"]).status === 0;
    const [[name, { count, program }]] = Object.entries(TYPED_SHAPES);
    const typed = { name: `${count} of ${name}`, files: (): Files => new Map([["typed.ncl", program(count)]]) };
    for (const { name, files } of [...largeFiles, typed]) {
      const contenders: Record<string, Contender> = { "ncl-eval": typechecking(NCL_EVAL, files()) };
      if (hasNickel) contenders["nickel typecheck"] = typechecking([NICKEL], files());
      yield { work: `typecheck, ${name}`, contenders, goal: { timesAsFast: 1 }, roundsFactor: 2 };
    }
  },

  *"typecheck-scaling"() {
    for (const [name, { count, program }] of Object.entries(TYPED_SHAPES)) {
      const sized = (size: number): [string, Contender] => [
        `n = ${size}`,
        typechecking(NCL_EVAL, new Map([["typed.ncl", program(size)]])),
      ];
      const contenders = Object.fromEntries([sized(10 * count), sized(count)]);
      yield { work: `typecheck, ten times ${name}`, contenders, goal: { timesTheTime: 12 } };
    }
  },

  *"typecheck-share"({ keymaps }) {
    for (const keymap of keymaps === undefined ? [] : ["keymap-34key-seniply", "keymap-48key-rgoulter"]) {
      const sources = ["ncl/keymap-codegen.ncl", "ncl/keymap-ncl-to-json.ncl", `tests/ncl/${keymap}/keymap.ncl`];
      const command = [...NCL_EVAL, "export", "-I", "ncl", ...sources, "--field", "json_keymap"];
      const contenders: Record<string, Contender> = {
        checked: () => timeProcess(command, keymaps),
        "--no-typecheck": () => timeProcess([...command, "--no-typecheck"], keymaps),
      };
      yield { work: `export with types checked, ${keymap}`, contenders, goal: { timesTheTime: 1.2 }, roundsFactor: 2 };
    }
  },
};
