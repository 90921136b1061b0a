// The engine: a grammar, queries and a text go in, and a text comes out.
export { blame } from "./inspect/blame.js";
export { explain, type Explanation, explanationText } from "./inspect/explain.js";
export { printTree } from "./inspect/print-tree.js";
export {
  countMatches,
  describeRule,
  type MatchCount,
  type MatchedRange,
  matchedRanges,
  type RuleInfo,
} from "./inspect/rules.js";
export { DEFAULT_WIDTH } from "./layout/fitter.js";
export { editedText, isReindented } from "./layout/print.js";
export { insertedText } from "./layout/types.js";
export { compileStyle, disposeStyle, type Layer, rulesIn, type Style } from "./query/style.js";
export type { Printed } from "./rounds/draft.js";
export type { EngineOptions } from "./rounds/drafts.js";
export { formatText } from "./rounds/format.js";
export { type Grammar, loadGrammar, parseWithRecovery } from "./syntax/grammar.js";
export { hasChildren, isExtra, type Tree, typeName } from "./syntax/tree.js";
