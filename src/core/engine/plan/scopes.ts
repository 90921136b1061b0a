import { placeAt, type QueryError } from "../../errors/index.js";
import { Action, ScopeAction } from "../query/actions.js";
import type { Request, ScopeName } from "../query/requests.js";
import type { Rule } from "../query/rule.js";
import { queryError } from "../query/syntax.js";
import type { NodeId, Tree } from "../syntax/tree.js";
import { type Group, GroupFlag, type Groups, NO_GROUP } from "./groups.js";
import type { Mark } from "./marks.js";
import { isEnd, type Point, tokenAt } from "./places.js";
import { asksToJoin } from "./voices.js";

interface OpenScope {
  group: Group;
  rule: Rule;
  node: NodeId;
  from: Point;
  fromOffset: number;
  /** NONE until a measuring scope ends. */
  to: Point;
  toOffset: number;
  /** The mark that indents the rest of it, or NONE. */
  indenter: Mark;
  /** The mark that takes a level from the rest of it, or NONE. */
  outdenter: Mark;
}

const NONE = -1;

/** An error at the rule, which also says where in the text it went wrong. */
export function ruleFault(rule: Rule, text: string, offset: number, what: string): QueryError {
  const { line, column } = placeAt(text, offset).position ?? { line: 1, column: 1 };
  const name = rule.name === undefined ? "this rule" : `the rule "${rule.name}"`;
  return queryError(rule.source, rule.entry.start, `${name} ${what} (at line ${line}, column ${column} of the input)`);
}

/** Follows the scopes that are open while the marks go by in the order of the text. */
export class Scopes {
  /** By ScopeName, innermost last. */
  private readonly stacks: OpenScope[][];

  /** `indent` is told where a scoped indent starts and ends. */
  constructor(
    private readonly tree: Tree,
    private readonly groups: Groups,
    nameCount: number,
    private readonly indent: (action: Action, group: Group, mark: Mark) => void,
  ) {
    this.stacks = Array.from({ length: nameCount }, () => []);
  }

  innermost(name: ScopeName): Group {
    const stack = this.stacks[name];
    return stack.length === 0 ? NO_GROUP : stack[stack.length - 1].group;
  }

  apply(request: Request, mark: Mark, node: NodeId, point: Point): void {
    const { action, rule, scope: name } = request;
    const { groups } = this;
    const stack = this.stacks[name];
    const offset = isEnd(point) ? this.tree.end[node] : this.tree.start[node];
    if (action === ScopeAction.Begin) {
      stack.push({
        group: groups.add(),
        rule,
        node,
        from: point,
        fromOffset: offset,
        to: NONE,
        toOffset: 0,
        indenter: NONE,
        outdenter: NONE,
      });
      return;
    }
    if (stack.length === 0) {
      if (action !== ScopeAction.End) return;
      throw ruleFault(rule, this.tree.text, offset, `ends a scope "${rule.scope}" that no rule began`);
    }
    const scope = stack[stack.length - 1];
    switch (action as Exclude<ScopeAction, ScopeAction.Begin>) {
      case ScopeAction.End:
        stack.pop();
        return this.close(scope, point, offset);
      case ScopeAction.Indent:
        if (scope.indenter === NONE) this.indent(Action.IndentStart, scope.group, (scope.indenter = mark));
        return;
      case ScopeAction.Outdent:
        if (scope.outdenter === NONE) this.indent(Action.IndentEnd, scope.group, (scope.outdenter = mark));
        return;
      case ScopeAction.BeginMeasuring:
        scope.from = point;
        scope.fromOffset = offset;
        return;
      case ScopeAction.EndMeasuring:
        scope.to = point;
        scope.toOffset = offset;
        return;
      case ScopeAction.Fit: {
        const outer = stack.length > 1 ? stack[stack.length - 2].group : NO_GROUP;
        if (asksToJoin(request)) groups.addFlag(scope.group, GroupFlag.JoinedByLaterRule);
        return groups.addToPolicy(scope.group, request.fit, node, tokenAt(point), outer);
      }
    }
  }

  private close(scope: OpenScope, point: Point, offset: number): void {
    const { group, from, fromOffset, to, toOffset, indenter, outdenter } = scope;
    this.groups.measure(group, from, fromOffset, to === NONE ? point : to, to === NONE ? offset : toOffset);
    this.groups.end.items[group] = point;
    if (indenter !== NONE) this.indent(Action.IndentEnd, group, indenter);
    if (outdenter !== NONE) this.indent(Action.IndentStart, group, outdenter);
  }

  finish(): void {
    for (const [open] of this.stacks) {
      if (!open) continue;
      const { text, start } = this.tree;
      throw ruleFault(open.rule, text, start[open.node], `begins a scope "${open.rule.scope}" that no rule ends`);
    }
  }
}
