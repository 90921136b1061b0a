// Replacing the variables of a `forall`.
import {
  arrow,
  collection,
  forall,
  type Level,
  type Parameter,
  resolve,
  type Resolved,
  rigid,
  row,
  type Type,
  unknown,
} from "./model.js";

export function substitute(type: Type, replacements: ReadonlyMap<Parameter, Type>): Type {
  if (!type.isGeneric) return type;
  switch (type.kind) {
    case "Parameter":
      return replacements.get(type) ?? type;
    case "Array":
    case "Dictionary":
      return collection(type.kind, substitute(type.element, replacements), type.isContract);
    case "Arrow":
      return arrow(substitute(type.domain, replacements), substitute(type.codomain, replacements));
    case "Forall":
      return forall(type.parameter, substitute(type.body, replacements));
    case "Record":
    case "Enum": {
      const fields = new Map<string, Type>();
      for (const [key, field] of type.fields) fields.set(key, substitute(field, replacements));
      return row(type.kind, fields, substitute(type.tail, replacements));
    }
    default:
      return type;
  }
}

function replaceLeading(type: Type, replacement: (parameter: Parameter) => Type): Resolved {
  const replacements = new Map<Parameter, Type>();
  for (; type.kind === "Forall"; type = type.body) replacements.set(type.parameter, replacement(type.parameter));
  return resolve(substitute(type, replacements));
}

/** The type of one use of a value: each leading variable may be whatever that use needs. */
export function instantiate(type: Type, level: Level): Resolved {
  const resolved = resolve(type);
  return resolved.kind === "Forall" ? replaceLeading(resolved, ({ lacks }) => unknown(level, lacks)) : resolved;
}

/** The type that a definition must have, to be right whatever the leading variables are. */
export function makeRigid(type: Type, level: Level): Resolved {
  return replaceLeading(resolve(type), ({ name }) => rigid(name, level));
}
