// Programs that evaluate to data, so that their values can be compared.
import { type Choices, commaList, type Tokens } from "./choices.js";
import { multiLineString, plainString } from "./strings.js";

const SORTS = ["Number", "String", "Bool", "array", "record"] as const;
type Sort = (typeof SORTS)[number];
type Scope = readonly { name: string; sort: Sort }[];

export function evaluatingProgram(choices: Choices): Tokens {
  let nameCount = 0;
  const freshName = () => `v${nameCount++}`;

  function term(sort: Sort, scope: Scope, depth: number): Tokens {
    if (depth <= 0) return atom(sort, scope, 0);
    const otherSort = choices.pick(SORTS);
    const name = freshName();
    const inner = (wanted = sort) => term(wanted, scope, depth - 1);
    const argument = () => atom(otherSort, scope, depth - 1);
    const body = () => term(sort, [...scope, { name, sort: otherSort }], depth - 1);
    const arms = () =>
      commaList(choices, [
        ["'None", "=>", inner()],
        ["'Some", name, "=>", body()],
      ]);
    return choices.run<Tokens>(
      () => atom(sort, scope, depth),
      () => atom(sort, scope, depth),
      () => operation(sort, scope, depth - 1),
      () => operation(sort, scope, depth - 1),
      () => ["let", name, choices.oneIn(3) ? ["|", contract(otherSort)] : [], "=", inner(otherSort), "in", body()],
      () => ["let", "{", name, "?", inner(otherSort), ",", "..", "}", "=", "{", "}", "in", body()],
      () => ["if", inner("Bool"), "then", inner(), "else", inner()],
      () => ["(", "fun", name, "=>", body(), ")", argument()],
      () => ["'Some", argument(), "|>", "match", "{", arms(), "}"],
      () => ["{", name, "=", inner(), "}", ".", name],
      () => [atom(sort, scope, depth - 1), "|", contract(sort)],
    );
  }

  function contract(sort: Sort): Tokens {
    if (sort === "array") return ["Array", "Dyn"];
    return sort === "record" ? ["{", "..", "}"] : sort;
  }

  function operation(sort: Sort, scope: Scope, depth: number): Tokens {
    const operand = (wanted: Sort) => atom(wanted, scope, depth);
    const chain = (operators: string[], next: () => Tokens = () => operand(sort)) => [
      next(),
      choices.repeat(1, 3, () => [choices.pick(operators), next()]),
    ];
    if (sort === "Number") return chain(["+", "-", "*"], () => [choices.oneIn(5) ? "-" : [], operand(sort)]);
    if (sort === "String") return chain(["++"]);
    if (sort === "array") return chain(["@"]);
    // Merging a record with itself would need its fields to be equal, so the right side is always new.
    if (sort === "record") return [operand(sort), "&", literal(sort, scope, depth)];
    const comparison = () => [operand("Number"), choices.pick(["<", "<=", "==", "!=", ">"]), operand("Number")];
    return chain(["&&", "||"], () =>
      choices.run(
        () => operand(sort),
        () => ["!", operand(sort)],
        comparison,
      ),
    );
  }

  function atom(sort: Sort, scope: Scope, depth: number): Tokens {
    const variables = scope.filter((variable) => variable.sort === sort);
    if (variables.length > 0 && choices.oneIn(2)) return choices.pick(variables).name;
    return depth > 0 && choices.oneIn(4) ? ["(", term(sort, scope, depth - 1), ")"] : literal(sort, scope, depth);
  }

  function literal(sort: Sort, scope: Scope, depth: number): Tokens {
    const anything = () => term(choices.pick(["String", ...SORTS]), scope, depth - 1);
    const metadata = () =>
      choices.pick([[], [], [], ["|", "default"], ["|", "priority", "-", "1"], ["|", "not_exported"], ["|", "Dyn"]]);
    const field = () => [freshName(), choices.oneIn(5) ? [".", '"a b"'] : [], metadata(), "=", anything()];
    const interpolate = depth > 0 ? () => term("String", scope, depth - 1) : undefined;
    if (sort === "Number") return choices.pick(["1", "2", "10", "0.5", "0x1F", "1e2"]);
    if (sort === "Bool") return choices.pick(["true", "false"]);
    if (sort === "String") {
      return choices.oneIn(2) ? multiLineString(choices, "m", interpolate) : plainString(choices, interpolate);
    }
    const most = depth > 0 ? 3 : 0;
    if (sort === "record") return ["{", commaList(choices, choices.repeat(0, most, field)), "}"];
    const element = () => (choices.oneIn(6) ? multiLineString(choices, "nix-s", interpolate) : anything());
    return ["[", commaList(choices, choices.repeat(0, most, element)), "]"];
  }

  return term(choices.pick(["record", "String", ...SORTS]), [], 2 + choices.below(3));
}
