// What the type checker hands to the compiler. Neither imports the other, so a program can be built without the checker.
import type { Expr, WildcardType } from "../syntax/index.js";

/** A module has one once its types have been checked. */
export interface Proof {
  /** What a wildcard stands for. A contract in it that is not in scope at the wildcard becomes `Dyn`. */
  inferredType(wildcard: WildcardType, isInScope: (contract: Expr) => boolean): Expr;
}
