// What the parts of the checker share while they go through one file. They reach each other through it.
import type { Module } from "../load/module.js";
import { type Site, type Source, UnboundNameError } from "../runtime/errors.js";
import type { Expr, Import, PackageImport, Match, Span, WildcardType } from "../syntax/index.js";
import { readType } from "./annotations.js";
import { type Definition, Definitions } from "./definitions.js";
import { explain } from "./explain.js";
import { makeRigid } from "./instantiate.js";
import { deferred, type Level, type Type, unknown, type Unknown, wildcardFor } from "./model.js";
import { Scope } from "./scope.js";
import { countWhile } from "./search.js";
import { type Mismatch, Unifier } from "./unify.js";

export type ResolveImport = (node: Import | PackageImport) => Module;

export abstract class Checker {
  readonly scope = new Scope();
  readonly definitions = new Definitions();
  readonly wildcards = new Map<WildcardType, Unknown>();
  readonly typedMatches = new Set<Match>();
  level: Level = 0;
  private unifier = new Unifier();

  constructor(
    readonly source: Source,
    private readonly colons: readonly number[],
    readonly resolveImport: ResolveImport,
  ) {}

  /** Goes through untyped code, to find the typed code in it and the names that are unbound. */
  abstract walk(node: Expr): void;
  /** Whether untyped code can be left to the compiler, which finds its unbound names and its imports too. */
  abstract get skipsUntypedCode(): boolean;
  /** Does the checking that a colon asks for. After an error in the outermost such block, the walk goes on. */
  abstract checkBlock(work: () => void): void;
  /** Throws unless typed code has this type. */
  abstract check(node: Expr, expected: Type): void;

  site({ start, end }: Span): Site {
    return { source: this.source, start, end };
  }

  hasTypedCode({ start, end }: Span): boolean {
    const { colons } = this;
    const index = countWhile(colons, (colon) => colon < start);
    return index < colons.length && colons[index] < end;
  }

  fresh(): Unknown {
    return unknown(this.level);
  }

  /** Goes back to the scope of a place that had these. */
  leave(scopeSize: number, innermost: Definition | undefined): void {
    if (this.scope.size === scopeSize && this.definitions.innermost === innermost) return;
    this.scope.shrinkTo(scopeSize);
    this.definitions.returnTo(innermost);
  }

  typeOfName(variable: Span & { name: string }): Type {
    const type = this.scope.find(variable.name);
    if (type === undefined) throw new UnboundNameError(variable.name, this.site(variable), this.scope.names());
    return type;
  }

  /**
   * Each wildcard is one unknown, however often its annotation is read. It may become a variable of a `forall` around
   * it, unless the annotation is first read to give a name its type, which other code then sees.
   */
  read(annotation: Expr, isForName = false): Type {
    const wildcard = (node: WildcardType, depth: number): Type => {
      const type = this.unknownFor(node, this.level + (isForName ? 0 : depth));
      return isForName ? type : wildcardFor(type);
    };
    return readType(annotation, { source: this.source, definitions: this.definitions.innermost, wildcard });
  }

  /**
   * What an annotation tells the code outside it. Undefined if it has a wildcard, which only the code under it can fill
   * in. As in Nickel, one in a variant's argument does not count, and is shared with that code.
   */
  readApparent(annotation: Expr, source: Source, definitions?: Definition): Type | undefined {
    let isComplete = true;
    const wildcard = (node: WildcardType, depth: number, isInEnum: boolean): Type => {
      isComplete &&= isInEnum;
      // Deferred, so that a use above the definition does not keep it from being a variable of its `forall`.
      return deferred(() => this.unknownFor(node, this.level + depth));
    };
    const type = readType(annotation, { source, definitions, wildcard });
    return isComplete ? type : undefined;
  }

  unify(expected: Type, found: Type, place: Span): void {
    const mismatch = this.unifier.unify(expected, found);
    if (mismatch) this.fail(mismatch, expected, found, place);
  }

  fit(expected: Type, found: Type, place: Span): void {
    const mismatch = this.unifier.fit(expected, found, this.level);
    if (mismatch) this.fail(mismatch, expected, found, place);
  }

  /** Like `fit`, for an annotation: one that starts with `forall` must hold whatever its variables are. */
  fitDeclared(declared: Type, found: Type, place: Span): void {
    this.fit(makeRigid(declared, ++this.level), found, place);
    this.level--;
  }

  private unknownFor(wildcard: WildcardType, level: Level): Unknown {
    const type = this.wildcards.get(wildcard) ?? unknown(level);
    this.wildcards.set(wildcard, type);
    return type;
  }

  private fail(mismatch: Mismatch, expected: Type, found: Type, place: Span): never {
    this.unifier = new Unifier();
    throw explain(mismatch, expected, found, this.site(place));
  }
}
