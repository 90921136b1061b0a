// The type of the values that a pattern can match, and the types of its variables.
import { checkAlternatives } from "../load/alternatives.js";
import type { ArrayPattern, EnumPattern, OrPattern, Pattern, RecordPattern } from "../syntax/index.js";
import type { Checker } from "./context.js";
import { BOOL, CLOSED, collection, DYN, enumKey, NUMBER, row, singleRow, STRING, type Type } from "./model.js";
import { endOf } from "./rows.js";

/** Of two with one name, the later counts. */
export type Variables = [name: string, type: Type][];

const CONSTANT_TYPES = { Null: DYN, Bool: BOOL, Number: NUMBER, String: STRING };

/** A place inside the matched value. The arguments of all variants count as one place. */
class Position {
  /** Whether some pattern accepts every value here. */
  isCaught = false;
  private inner: Map<string | number, Position> | undefined;

  /** A field's name, an element's index, or -1 for a variant's argument. */
  at(step: string | number): Position {
    this.inner ??= new Map();
    if (!this.inner.has(step)) this.inner.set(step, new Position());
    return this.inner.get(step)!;
  }
}

/** Types the patterns that one value is matched against. In untyped code, what they leave open is `Dyn`. */
export class PatternTyper {
  private readonly root = new Position();
  private readonly enums: { position: Position; tail: Type }[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly isTyped: boolean,
  ) {}

  /** Adds the pattern's variables to `variables`. */
  typeOf(pattern: Pattern, variables: Variables, position: Position = this.root): Type {
    switch (pattern.kind) {
      case "WildcardPattern":
        position.isCaught = true;
        return this.checker.fresh();
      case "VariablePattern": {
        position.isCaught = true;
        const type = this.anything();
        variables.push([pattern.name, type]);
        return type;
      }
      case "AliasPattern": {
        const alias: Variables[number] = [pattern.name.name, DYN];
        variables.push(alias);
        return (alias[1] = this.typeOf(pattern.pattern, variables, position));
      }
      case "ConstantPattern":
        return CONSTANT_TYPES[pattern.value.kind];
      case "EnumPattern":
        return this.typeOfEnum(pattern, variables, position);
      case "ArrayPattern":
        return this.typeOfArray(pattern, variables, position);
      case "RecordPattern":
        return this.typeOfRecord(pattern, variables, position);
      case "OrPattern":
        return this.typeOfAlternatives(pattern, variables, position);
    }
  }

  /** An enum has no tags but those that the patterns name, unless a pattern catches every value in its place. */
  closeEnums(honoursCatchAll: boolean): void {
    for (const { position, tail } of this.enums) {
      const end = endOf(tail);
      if (end.kind === "Unknown" && !(honoursCatchAll && position.isCaught)) end.solution = CLOSED;
    }
  }

  private anything(): Type {
    return this.isTyped ? this.checker.fresh() : DYN;
  }

  private typeOfEnum({ tag, arg }: EnumPattern, variables: Variables, position: Position): Type {
    const tail = this.checker.fresh();
    this.enums.push({ position, tail });
    const argument = arg ? this.typeOf(arg, variables, position.at(-1)) : DYN;
    return singleRow("Enum", enumKey(tag, arg !== undefined), argument, tail);
  }

  private typeOfArray({ elements, rest }: ArrayPattern, variables: Variables, position: Position): Type {
    const type = collection("Array", this.anything());
    elements.forEach((element, index) => {
      const found = this.typeOf(element, variables, position.at(index));
      if (this.isTyped) this.checker.unify(type.element, found, element);
    });
    if (rest) variables.push([rest.name, type]);
    return type;
  }

  /** As in Nickel, contracts and defaults play no part, and a field with a default is still required. */
  private typeOfRecord(pattern: RecordPattern, variables: Variables, position: Position): Type {
    const tail = pattern.open ? this.anything() : CLOSED;
    if (pattern.rest) variables.push([pattern.rest.name, row("Record", new Map(), tail)]);
    const fields = new Map<string, Type>();
    for (const { name, metadata, pattern: inner } of pattern.fields) {
      const annotation = metadata?.type;
      // A variable takes the annotated type even in untyped code.
      const isNamed = (inner.kind === "AliasPattern" ? inner.pattern : inner).kind === "VariablePattern";
      const first = variables.length;
      let type = this.typeOf(inner, variables, position.at(name.name));
      if (annotation && isNamed) {
        type = this.checker.read(annotation);
        for (const variable of variables.slice(first)) variable[1] = type;
      } else if (annotation) {
        this.checker.checkBlock(() => this.checker.unify(type, this.checker.read(annotation), annotation));
      }
      fields.set(name.name, type);
    }
    return row("Record", fields, tail);
  }

  private typeOfAlternatives(pattern: OrPattern, variables: Variables, position: Position): Type {
    const { checker } = this;
    checkAlternatives(pattern, checker.source);
    const [first, ...others] = pattern.alternatives;
    const start = variables.length;
    const type = this.typeOf(first, variables, position);
    const types = new Map(variables.slice(start));
    for (const alternative of this.isTyped ? others : []) {
      const own: Variables = [];
      const found = this.typeOf(alternative, own, position);
      for (const [name, variable] of new Map(own)) checker.unify(types.get(name)!, variable, alternative);
      checker.unify(type, found, alternative);
    }
    return type;
  }
}

export function bindAll(checker: Checker, variables: Variables): void {
  for (const [name, type] of variables) checker.scope.bind(name, type);
}

/** Brings the variables of a pattern in untyped code into scope. */
export function bindUntyped(checker: Checker, pattern: Pattern): void {
  if (pattern.kind === "VariablePattern") return checker.scope.bind(pattern.name, DYN);
  const variables: Variables = [];
  new PatternTyper(checker, false).typeOf(pattern, variables);
  bindAll(checker, variables);
}

/** The type of a pattern of `let` or `fun`, which has no other pattern to fall back on. */
export function typeOfSolePattern(checker: Checker, pattern: Pattern, variables: Variables): Type {
  const typer = new PatternTyper(checker, true);
  const type = typer.typeOf(pattern, variables);
  typer.closeEnums(false);
  return type;
}
