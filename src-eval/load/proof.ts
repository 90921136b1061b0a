// What the type checker hands to the compiler. Neither imports the other, so a bundle can leave the checker out.
import type { Expr, Match, WildcardType } from "../syntax/index.js";

/** A module has one once its types have been checked. */
export interface Proof {
  /** Each `match` in typed code. */
  typedMatches: ReadonlySet<Match>;
  /**
   * What a wildcard stands for. `isProven` is false if it is the type of what typed code is given. A contract in it
   * that is not in scope at the wildcard becomes `Dyn`.
   */
  inferredType(wildcard: WildcardType, isProven: boolean, isInScope: (contract: Expr) => boolean): Expr;
}
