// The engine: a grammar, queries and a text go in, and a text comes out.
export { describeRule, explain, printTree, type RuleInfo } from "./inspect.js";
export { isReindented } from "./layout/print.js";
export { type Layout, TokenEdit } from "./layout/types.js";
export { markText, type Plan } from "./plan/plan.js";
export { compileStyle, disposeStyle, type Layer, ruleNames, type Style } from "./query/style.js";
export { type EngineOptions, formatText } from "./settle.js";
export { type Grammar, loadGrammar, parse } from "./syntax/grammar.js";
export { hasChildren, isExtra, type Tree, typeName } from "./syntax/tree.js";
