// What the tree and the rules say of a token that starts a line.
import type { Token } from "../../plan/places.js";
import { type Plan, requestOf } from "../../plan/plan.js";
import { Action } from "../../query/actions.js";
import { LineStart } from "../../query/line-starts.js";
import type { Rule } from "../../query/rule.js";
import { isExtra, isNamed, type NodeId, ROOT } from "../../syntax/tree.js";

/** The outermost node, short of the root, that starts with the token. */
export function itemAt({ tokens, marks }: Plan, token: Token): NodeId {
  const { parent } = marks.tree;
  let node = tokens.node[token];
  while (parent[node] === node - 1 && node - 1 > ROOT) node -= 1;
  return node;
}

/** The node that holds the item at the token. */
export function constructAt(plan: Plan, token: Token): NodeId {
  return Math.max(plan.marks.tree.parent[itemAt(plan, token)], ROOT);
}

/** Whether the token is a keyword, an operator or a bracket, and not a name or a literal. */
export function isPunctuation({ tokens, marks }: Plan, token: Token): boolean {
  return !isNamed(marks.tree, tokens.node[token]);
}

/** Whether the token is punctuation that starts no larger item, as a comma does and an opening bracket does not. */
export function isLoose(plan: Plan, token: Token): boolean {
  return isPunctuation(plan, token) && plan.tokens.before[plan.marks.tree.after[itemAt(plan, token)]] === token + 1;
}

/** Whether it is punctuation that the grammar gives a node of its own, as it does operators and not keywords. */
export function isOperator(plan: Plan, token: Token): boolean {
  return isLoose(plan, token) && itemAt(plan, token) !== plan.tokens.node[token];
}

/** Whether it is the punctuation that ends its construct. */
export function endsConstruct(plan: Plan, token: Token): boolean {
  const { after } = plan.marks.tree;
  return isLoose(plan, token) && after[plan.tokens.node[token]] === after[constructAt(plan, token)];
}

/** The token before this one, passing over comments. */
export function codeBefore({ tokens, marks }: Plan, token: Token): Token {
  let before = token - 1;
  while (before > 0 && isExtra(marks.tree, tokens.node[before])) before -= 1;
  return before;
}

/** The last rule that captures the token's place as `@line_start`, or else the rule that keeps the lines. */
export function ruleForLine(plan: Plan, token: Token): Rule {
  const { gapStart, action } = plan.atoms;
  let latest = { id: -1, rule: plan.keepsLines as Rule };
  for (let atom = gapStart[token]; atom < gapStart[token + 1]; atom++) {
    if (action[atom] === Action.LineStart && requestOf(plan, atom).id > latest.id) latest = requestOf(plan, atom);
  }
  return latest.rule;
}

/** A closing bracket: it ends its construct, and stands level with that construct's first line. */
export function isCloser(plan: Plan, token: Token): boolean {
  return endsConstruct(plan, token) && ruleForLine(plan, token).lineStarts[0] === LineStart.Flush;
}
