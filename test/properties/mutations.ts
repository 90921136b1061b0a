import type { Choices } from "./choices.js";

/** Drops, doubles, swaps or replaces one token. The result is often not a program. */
export function mutate(tokens: readonly string[], choices: Choices): string[] {
  const index = choices.below(tokens.length);
  const token = tokens[index];
  return choices.run(
    () => tokens.toSpliced(index, 1),
    () => tokens.toSpliced(index, 0, token),
    () => tokens.toSpliced(index, 2, ...tokens.slice(index, index + 2).reverse()),
    () => tokens.with(index, choices.pick(tokens)),
  );
}
