// Plain data, since it crosses to the evaluator's thread when a program recurses deeply.

export interface ValueQuestion {
  before: string;
  after: string;
  filePath: string | undefined;
  importPaths: readonly string[];
  /** By `Date.now()`. */
  deadline: number;
  /** Whether to go on after a part that fails to evaluate, in case another part differs. */
  persistent: boolean;
  /** Evaluates nothing, and answers "equal" unless only the old text passes the type checker. */
  typesOnly?: boolean;
}

export type ValueOutcome =
  | { kind: "equal" }
  | { kind: "different"; description: string }
  | { kind: "failed"; reason: string }
  | { kind: "out of time" };
