// Programs from the whole of Nickel's syntax. They parse, but seldom evaluate.
import { type Choices, commaList, joined, type Tokens } from "./choices.js";
import { multiLineString, plainString } from "./strings.js";

const NAMES = [
  "a",
  "b",
  "foo",
  "x-1",
  "f'",
  "_p",
  "Contract",
  "a_rather_long_identifier",
  "m",
  "merge",
  "or",
  "as",
  "include",
];
const METADATA_WORDS = ["doc", "default", "force", "optional", "priority", "not_exported"];
const NUMBERS = ["1", "0", "42", "3.14", ".5", "1e3", "2.5E-3", "007", "0xfF", "0o17", "0b101"];
const OPERATORS = ["+", "&", "|>", "++", "@", "*", "/", "%", "-", "<", "<=", ">", ">=", "==", "!=", "&&", "||"];
const PRIMITIVES = [
  ["%typeof%", 1],
  ["%array/length%", 1],
  ["%array/at%", 2],
  ["%string/substr%", 3],
] as const;

export function anyProgram(choices: Choices): Tokens {
  return new Generator(choices).term(2 + choices.below(4));
}

class Generator {
  #choices: Choices;
  #nameCount = 0;

  constructor(choices: Choices) {
    this.#choices = choices;
  }

  /** For places where Nickel rejects the same name twice. */
  freshName(): string {
    return `${this.#choices.pick(["v", "name_", "n-"])}${this.#nameCount++}`;
  }

  term(depth: number): Tokens {
    const choices = this.#choices;
    if (depth <= 0) return this.leaf();
    const inner = () => this.term(depth - 1);
    const operators = () => this.operators(depth);
    const binding = () => [this.pattern(depth - 1), this.someAnnotations(depth, ["doc"]), "=", inner()];
    const format = () => ["as", choices.pick(["'Json", "'Text", "'Nickel"])];
    return choices.run<Tokens>(
      operators,
      operators,
      operators,
      operators,
      () => this.record(depth),
      () => this.record(depth),
      () => ["let", choices.oneIn(4) ? "rec" : [], binding(), "in", inner()],
      () => ["let", commaList(choices, choices.repeat(1, 3, binding)), "in", inner()],
      () => ["fun", choices.repeat(1, 3, () => this.parameter(depth - 1)), "=>", inner()],
      () => ["if", inner(), "then", inner(), "else", inner()],
      () => [operators(), choices.repeat(1, 2, () => [choices.pick(["|", ":"]), this.type(depth - 1)])],
      () =>
        choices.run<Tokens>(
          () => ["import", '"lib.ncl"', choices.oneIn(2) ? format() : []],
          () => ["import", choices.pick(NAMES)],
          () => this.forall(depth),
          () => this.arrows(depth),
        ),
    );
  }

  operators(depth: number): Tokens {
    const choices = this.#choices;
    const operand = () => [choices.oneIn(12) ? "-" : [], this.operand(depth)];
    const link = () => {
      const operator = choices.pick(OPERATORS);
      const negated = ["&&", "||", "==", "&"].includes(operator) && choices.oneIn(4);
      return [operator, negated ? "!" : [], operand()];
    };
    return [choices.oneIn(12) ? "!" : [], operand(), choices.oneIn(3) ? choices.repeat(1, 3, link) : []];
  }

  operand(depth: number): Tokens {
    const choices = this.#choices;
    const atom = () => this.atom(depth - choices.below(2));
    const guard = () => (choices.oneIn(4) ? ["if", this.term(depth - 2)] : []);
    const arm = () => [this.pattern(depth - 1), guard(), "=>", this.term(depth - 1)];
    const match = () => ["match", "{", commaList(choices, choices.repeat(0, 3, arm)), "}"];
    const [primitive, arity] = choices.pick(PRIMITIVES);
    return choices.run<Tokens>(
      atom,
      atom,
      atom,
      atom,
      () => [choices.pick(NAMES), choices.repeat(0, 2, () => this.leaf()), atom()],
      () => [atom(), choices.repeat(1, 2, atom)],
      match,
      () =>
        choices.run<Tokens>(
          () => [this.tag(), atom()],
          () => [match(), atom()],
          () => [primitive, choices.repeat(arity, arity + 1, atom)],
          () => ["%enum/embed%", "a", atom()],
          () => ["Array", this.typeAtom(depth - 1)],
        ),
    );
  }

  atom(depth: number): Tokens {
    const choices = this.#choices;
    if (depth <= 0) return this.leaf();
    const inner = () => this.term(depth - 1);
    return choices.run<Tokens>(
      () => this.leaf(),
      () => this.record(depth),
      () => ["[", commaList(choices, choices.repeat(0, 3, inner)), "]"],
      () => ["[", this.record(depth - 1), "]"],
      () => ["(", inner(), ")"],
      () => plainString(choices, inner),
      () => multiLineString(choices, choices.pick(["m", "m", "m", "nix-s"]), () => this.term(depth - 2)),
      () => [this.atom(depth - 1), choices.repeat(1, 3, () => [".", this.fieldName(depth - 1)])],
      () => this.typeAtom(depth),
    );
  }

  leaf(): Tokens {
    const choices = this.#choices;
    const name = () => choices.pick(NAMES);
    return choices.run<Tokens>(
      name,
      name,
      name,
      () => choices.pick(NUMBERS),
      () => choices.pick(["true", "false", "null", "Number", "_"]),
      () => plainString(choices),
      () => this.tag(),
      () => (choices.oneIn(3) ? ["(", choices.pick([...OPERATORS, ".", "!"]), ")"] : ["std", ".", name()]),
    );
  }

  tag(): Tokens {
    return this.#choices.pick(["'A", "'Some", "'if", "'_x-y'", `'"two words"`, `'"\\n%"`]);
  }

  fieldName(depth: number): Tokens {
    const choices = this.#choices;
    if (!choices.oneIn(3)) return choices.pick(NAMES);
    return choices.run<Tokens>(
      () => choices.pick(METADATA_WORDS),
      () => plainString(choices),
      () => plainString(choices, () => this.term(depth - 1)),
      () => (choices.oneIn(3) ? multiLineString(choices, "m") : '"key"'),
    );
  }

  record(depth: number): Tokens {
    const choices = this.#choices;
    const path = () =>
      joined(
        choices.repeat(1, choices.oneIn(4) ? 3 : 1, () => this.fieldName(depth)),
        ".",
      );
    const definition = () => [path(), this.someAnnotations(depth, METADATA_WORDS), "=", this.term(depth - 1)];
    const field = () =>
      choices.run<Tokens>(
        definition,
        definition,
        definition,
        definition,
        () => [path(), choices.repeat(0, 3, () => this.annotation(depth, METADATA_WORDS, "|"))],
        () =>
          choices.oneIn(2)
            ? [
                "include",
                "[",
                commaList(
                  choices,
                  choices.repeat(0, 2, () => this.freshName()),
                ),
                "]",
              ]
            : ["include", this.freshName(), this.someAnnotations(depth, METADATA_WORDS)],
      );
    const fields = choices.repeat(0, 4, field);
    return ["{", choices.oneIn(8) ? joined([...fields, ".."], ",") : commaList(choices, fields), "}"];
  }

  someAnnotations(depth: number, words: readonly string[]): Tokens {
    const choices = this.#choices;
    return choices.oneIn(3) ? choices.repeat(1, 3, () => this.annotation(depth, words, choices.pick(["|", ":"]))) : [];
  }

  annotation(depth: number, words: readonly string[], typeMark: string): Tokens {
    const choices = this.#choices;
    if (words.length === 0 || !choices.oneIn(2)) return [typeMark, this.type(depth - 1)];
    const word = choices.pick(words);
    if (word === "doc") return ["|", word, choices.oneIn(2) ? multiLineString(choices, "m") : plainString(choices)];
    return ["|", word, word === "priority" ? this.signedNumber() : []];
  }

  signedNumber(): Tokens {
    return [this.#choices.oneIn(3) ? "-" : [], this.#choices.pick(NUMBERS)];
  }

  type(depth: number): Tokens {
    return depth > 0 && this.#choices.oneIn(8) ? this.forall(depth) : this.arrows(depth);
  }

  forall(depth: number): Tokens {
    return ["forall", this.#choices.pick([["a"], ["a", "b"], ["a", "rows", "tags"]]), ".", this.type(depth - 1)];
  }

  arrows(depth: number): Tokens {
    const choices = this.#choices;
    const operand = () =>
      choices.run<Tokens>(
        () => this.typeAtom(depth),
        () => this.typeAtom(depth),
        () => ["Array", this.typeAtom(depth - 1)],
        () => ["Contract", this.atom(depth - 1)],
      );
    return joined(choices.repeat(1, choices.oneIn(3) ? 3 : 1, operand), "->");
  }

  typeAtom(depth: number): Tokens {
    const choices = this.#choices;
    const simple = () => choices.pick(["Number", "String", "Bool", "Dyn", "_", "a", "b", ["std", ".", "Contract"]]);
    if (depth <= 0) return simple();
    const rows = (row: () => Tokens) => commaList(choices, choices.repeat(0, 3, row));
    const recordRow = () => [this.freshName(), ":", this.type(depth - 1)];
    const enumRow = () => [this.tag(), choices.oneIn(3) ? this.typeAtom(depth - 1) : []];
    return choices.run<Tokens>(
      simple,
      simple,
      () => ["(", this.type(depth - 1), ")"],
      () => ["{", "_", choices.pick([":", "|"]), this.type(depth - 1), "}"],
      () => ["{", rows(recordRow), choices.oneIn(3) ? [";", choices.pick(["rows", "Dyn"])] : [], "}"],
      () => ["[|", rows(enumRow), choices.oneIn(4) ? [";", "tags"] : [], "|]"],
      () => this.record(depth - 1),
    );
  }

  pattern(depth: number): Tokens {
    const choices = this.#choices;
    if (!choices.oneIn(2)) return this.parameter(depth);
    return [this.alias(), choices.oneIn(3) ? this.alternatives(depth) : this.variantPattern(depth)];
  }

  alias(): Tokens {
    return this.#choices.oneIn(10) ? [this.freshName(), "@"] : [];
  }

  variantPattern(depth: number): Tokens {
    return [this.tag(), this.parameter(depth - 1)];
  }

  alternatives(depth: number): Tokens {
    const choices = this.#choices;
    const alternative = () => (choices.oneIn(3) ? this.variantPattern(depth) : this.simplePattern(depth - 1));
    return joined(choices.repeat(2, 3, alternative), "or");
  }

  parameter(depth: number): Tokens {
    return [this.alias(), this.simplePattern(depth)];
  }

  simplePattern(depth: number): Tokens {
    const choices = this.#choices;
    if (depth <= 0 || !choices.oneIn(2)) {
      if (!choices.oneIn(3)) return this.freshName();
      return choices.run<Tokens>(
        () => choices.pick(["_", "null", "true"]),
        () => this.tag(),
        () => this.signedNumber(),
        () => plainString(choices),
      );
    }
    const contents = (item: () => Tokens) => {
      const items = choices.repeat(0, 3, item);
      if (!choices.oneIn(3)) return commaList(choices, items);
      return joined([...items, ["..", choices.oneIn(2) ? this.freshName() : []]], ",");
    };
    const field = () => [
      this.freshName(),
      this.someAnnotations(depth, []),
      choices.oneIn(4) ? ["?", this.term(depth - 1)] : [],
      choices.oneIn(3) ? ["=", this.pattern(depth - 1)] : [],
    ];
    return choices.run<Tokens>(
      () => ["{", contents(field), "}"],
      () => ["[", contents(() => this.pattern(depth - 1)), "]"],
      () => ["(", choices.oneIn(2) ? this.alternatives(depth) : this.variantPattern(depth), ")"],
    );
  }
}
