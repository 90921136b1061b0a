// Programs whose value depends on the order of some fields and bindings, and not of others.
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { choiceList, Choices, commaList, flatten, type Tokens } from "./choices.js";
import { evaluatingPrograms } from "./run.js";
import { layOut } from "./spacing.js";

const SORTING_RULES = ["sort-fields", "sort-imports", "sort-marked"];

export const SORTING_SETTINGS = [
  { enable: SORTING_RULES },
  { enable: ["sort-marked"] },
  { enable: [...SORTING_RULES, "trailing-commas", "unquote-field-names", "align-fields"], lineWidth: 40 },
  { enable: [...SORTING_RULES, "blank-line-around-blocks", "no-redundant-parentheses"], style: "compact" },
  { enable: [...SORTING_RULES, "trailing-commas"], style: "compact", reflow: true, lineWidth: 30 },
  { enable: SORTING_RULES, reflow: true },
  { enable: SORTING_RULES, style: "lenient" },
  { enable: [...SORTING_RULES, "trailing-commas"], edition: 2, lineWidth: 60 },
];

/** Two files with different values. */
const IMPORTS = ["../../.gitattributes", "../../.npmrc"].map((path) => [
  "import",
  JSON.stringify(fileURLToPath(new URL(path, import.meta.url))),
  ["as", "'Text"],
]);
const NAMES = ["d", "b", "c", "a"];

/** The contract `C "1"` appends to a string, so a value shows the order in which the pieces of its field were merged. */
const PRELUDE = `let C = fun s => std.contract.custom (fun _ v => 'Ok (v ++ s)) in let a = "A", b = "B", c = "C", d = "D" in`;

/** `arrange` may reorder each list of fields or bindings. */
function unsortedProgram(choices: Choices, arrange = (items: Tokens[]) => items): Tokens {
  let count = 0;
  const spelled = (name: string) =>
    choices.pick([name, name, name, `"${name}"`, `"\\x${name.charCodeAt(0).toString(16)}"`]);
  const appending = () => ["|", "C", `"${count++}"`];
  const fieldsNamed = (name: string, depth: number, isOutermost: boolean): Tokens[] =>
    choices.run<Tokens[]>(
      () => [[name, "=", `${count++}`]],
      () => [[spelled(name), "=", depth > 0 ? value(depth - 1) : "null"]],
      () => [[name, "=", depth > 0 ? value(depth - 1) : 'm%"\n  one\n    two\n"%']],
      () => [isOutermost ? ["include", name] : [name, "=", "true"]],
      () => [[`"%{"computed ${name}"}"`, "=", "1"]],
      () => [
        [name, ".", "y", "=", "1"],
        [name, ".", "x", "=", "2"],
      ],
      () => [
        [spelled(name), appending()],
        [spelled(name), appending(), "=", '"v"'],
      ],
      () => [
        [name, ".", "x", appending()],
        [name, "=", "{", "x", appending(), "=", '"v"', "}"],
        [name, ".", "w", "=", "1"],
      ],
    );
  function record(depth: number, isOutermost = false): Tokens {
    const fields: Tokens[] = [];
    for (const name of NAMES.filter(() => !choices.oneIn(4))) {
      for (const field of fieldsNamed(name, depth, isOutermost))
        fields.splice(fields.length - choices.below(fields.length + 1), 0, field);
    }
    return ["{", commaList(choices, arrange(fields)), "}"];
  }
  const binding = () => [
    ["let", choices.pick(NAMES), "="],
    choices.oneIn(4) ? choices.pick(NAMES) : choices.pick(IMPORTS),
    "in",
  ];
  const value = (depth: number): Tokens =>
    choices.run<Tokens>(
      () => record(depth),
      () => ["[", record(depth), ",", "1", "]"],
    );
  const lets = arrange(choices.repeat(0, 4, binding));
  return [PRELUDE, lets, "[", record(choices.below(3), true), ", a, b, c, d]"];
}

/** Numbers the comments, so that a lost or doubled one shows, and turns some of them into markers. */
function withNumberedComments(text: string) {
  let count = 0;
  return text.replace(/# note|#no space|#\ttab/g, (comment) =>
    comment === "# note" ? "# fmt: sort" : `# c${count++}`,
  );
}

const generated = fc
  .tuple(choiceList(120), choiceList(600), fc.noBias(fc.nat()))
  .map(([structure, spacing, variation]) => {
    const text = withNumberedComments(layOut(flatten(unsortedProgram(new Choices(structure))), new Choices(spacing)));
    return { text, variation, [fc.toStringMethod]: () => `${JSON.stringify(text)}, variation ${variation}` };
  });

export const unsortedPrograms = fc.oneof(
  { arbitrary: generated, weight: 4 },
  { arbitrary: evaluatingPrograms, weight: 1 },
);

/** A program, and the same with a few neighbouring fields or bindings swapped. */
export const shuffledPairs = fc.tuple(choiceList(120), choiceList(30)).map(([structure, swaps]) => {
  const choices = new Choices(swaps);
  const swapping = (items: Tokens[]) => {
    const place = choices.below(items.length + 1);
    return place === 0 || place === items.length
      ? items
      : items.toSpliced(place - 1, 2, items[place], items[place - 1]);
  };
  return [undefined, swapping].map((arrange) => flatten(unsortedProgram(new Choices(structure), arrange)).join(" "));
});
