import type { Binding, FieldPattern, Pattern, Span } from "./ast.js";
import { reject } from "./parser.js";

export type BoundName = Span & { name: string };

/** The variables that a pattern binds, in source order. One that each alternative binds is listed for each. */
export function boundNames(pattern: Pattern, names: BoundName[] = []): BoundName[] {
  switch (pattern.kind) {
    case "VariablePattern":
      names.push(pattern);
      break;
    case "AliasPattern":
      names.push(pattern.name);
      return boundNames(pattern.pattern, names);
    case "EnumPattern":
      return pattern.arg ? boundNames(pattern.arg, names) : names;
    case "OrPattern":
      for (const alternative of pattern.alternatives) boundNames(alternative, names);
      break;
    case "RecordPattern":
      for (const field of pattern.fields) boundNames(field.pattern, names);
      if (pattern.rest) names.push(pattern.rest);
      break;
    case "ArrayPattern":
      for (const element of pattern.elements) boundNames(element, names);
      if (pattern.rest) names.push(pattern.rest);
      break;
    case "WildcardPattern":
    case "ConstantPattern":
      break;
  }
  return names;
}

/** One pattern may bind a name twice, but two bindings of a block may not share one. */
export function checkDistinctBindings(bindings: readonly Binding[]): void {
  if (bindings.length < 2) return;
  const seen = new Set<string>();
  for (const { pattern } of bindings) {
    const names = boundNames(pattern);
    const repeated = names.find(({ name }) => seen.has(name));
    if (repeated) reject(`\`${repeated.name}\` is bound twice in this \`let\``, repeated);
    for (const { name } of names) seen.add(name);
  }
}

export function checkDistinctFields(fields: readonly FieldPattern[]): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(name.name)) reject(`the field \`${name.name}\` appears twice in this pattern`, name);
    seen.add(name.name);
  }
}
