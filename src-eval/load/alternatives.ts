// The one rule on or-patterns that the parser leaves to later stages, as Nickel's does.
import { EvalError, type Source } from "../runtime/errors.js";
import { boundNames, type OrPattern, type Pattern } from "../syntax/index.js";

export function variableNotInAll(pattern: OrPattern): { name: string; alternative: Pattern } | undefined {
  const all = new Set(boundNames(pattern).map(({ name }) => name));
  for (const alternative of pattern.alternatives) {
    const own = new Set(boundNames(alternative).map(({ name }) => name));
    if (own.size < all.size) return { name: [...all].find((name) => !own.has(name))!, alternative };
  }
  return undefined;
}

export function checkAlternatives(pattern: OrPattern, source: Source): void {
  const fault = variableNotInAll(pattern);
  if (!fault) return;
  const { start, end } = fault.alternative;
  throw new EvalError("the alternatives of an or-pattern must bind the same variables", {
    marks: [{ site: { source, start, end }, text: `this one does not bind \`${fault.name}\`` }],
  });
}
