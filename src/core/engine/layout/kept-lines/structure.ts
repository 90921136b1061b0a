// What the tree and the rules say of a token that starts a line.
import type { Token } from "../../plan/places.js";
import { type Plan, requestOf } from "../../plan/plan.js";
import { firstTokenOf } from "../../plan/tokens.js";
import { Action } from "../../query/actions.js";
import { LineStart } from "../../query/line-starts.js";
import type { Request } from "../../query/requests.js";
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

/** The token before this one, passing over comments. */
export function codeBefore({ tokens, marks }: Plan, token: Token): Token {
  let before = token - 1;
  while (before > 0 && isExtra(marks.tree, tokens.node[before])) before -= 1;
  return before;
}

/** The last rule that captures the token's place as `@line_start`, or else the rule that keeps the lines. */
export function ruleForLine(plan: Plan, token: Token): Rule {
  const { gapStart, action } = plan.atoms;
  let latest: Request | undefined;
  for (let atom = gapStart[token]; atom < gapStart[token + 1]; atom++) {
    if (action[atom] !== Action.LineStart) continue;
    const request = requestOf(plan, atom);
    if (latest === undefined || request.id > latest.id) latest = request;
  }
  return latest?.rule ?? (plan.keepsLines as Rule);
}

/** What holds of a line wherever it stands. */
export interface LineRole {
  construct: NodeId;
  /** The construct's first token. */
  first: Token;
  allowed: readonly LineStart[];
  /** It may be level with its construct or deeper. */
  offersChoice: boolean;
  /** See `isLoose`. */
  isLoose: boolean;
  /** It starts with loose punctuation that has a node of its own, as an operator has and a keyword has not. */
  isOperator: boolean;
  /** It starts with the punctuation that ends its construct. */
  endsConstruct: boolean;
  /** It starts with a closing bracket, which ends its construct and stands level with that construct's first line. */
  isCloser: boolean;
}

/** Gives the role of the line that starts with a token. Each is asked for many times, so it is kept. */
export function lineRoles(plan: Plan): (line: Token) => LineRole {
  const { tokens } = plan;
  const { after, parent } = plan.marks.tree;
  const roles = new Array<LineRole | undefined>(tokens.count);
  const roleOf = (line: Token): LineRole => {
    const item = itemAt(plan, line);
    const construct = Math.max(parent[item], ROOT);
    const allowed = ruleForLine(plan, line).lineStarts;
    const startsLoose = isLoose(plan, line);
    const endsConstruct = startsLoose && after[tokens.node[line]] === after[construct];
    return {
      construct,
      first: firstTokenOf(tokens, construct),
      allowed,
      offersChoice: allowed.includes(LineStart.Deeper) && allowed.includes(LineStart.Flush),
      isLoose: startsLoose,
      isOperator: startsLoose && item !== tokens.node[line],
      endsConstruct,
      isCloser: endsConstruct && allowed[0] === LineStart.Flush,
    };
  };
  return (line) => (roles[line] ??= roleOf(line));
}
