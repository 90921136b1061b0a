import fc from "fast-check";

/**
 * Generators read their decisions from a list of numbers that fast-check draws and shrinks. Unlike nested arbitraries,
 * they can then keep track of scopes and used names. A 0, or the end of the list, always picks the simplest option.
 */
export class Choices {
  #numbers: readonly number[];
  #used = 0;

  constructor(numbers: readonly number[]) {
    this.#numbers = numbers;
  }

  below(limit: number): number {
    return (this.#numbers[this.#used++] ?? 0) % limit;
  }

  /** True about once in `times`. */
  oneIn(times: number): boolean {
    return this.below(times) === times - 1;
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[this.below(options.length)];
  }

  /** Runs one of the generators. */
  run<Result>(...options: (() => Result)[]): Result {
    return this.pick(options)();
  }

  repeat<Item>(least: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

export function choiceList(maxLength: number): fc.Arbitrary<number[]> {
  return fc.noBias(fc.array(fc.nat(9_999), { maxLength, size: "max" }));
}

/** Tokens, nested as convenient. Any white space may stand between two of them. */
export type Tokens = string | Tokens[];

export function flatten(tokens: Tokens): string[] {
  return typeof tokens === "string" ? [tokens] : tokens.flatMap(flatten);
}

export function joined(items: Tokens[], separator: string): Tokens[] {
  return items.map((item, index) => (index > 0 ? [separator, item] : item));
}

/** With a trailing comma now and then. */
export function commaList(choices: Choices, items: Tokens[]): Tokens {
  return [joined(items, ","), items.length > 0 && choices.oneIn(3) ? "," : []];
}
