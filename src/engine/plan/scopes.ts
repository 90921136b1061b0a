import { placeAt, QueryError } from "../../errors/index.js";
import { Action, Side } from "../query/captures.js";
import type { Rule } from "../query/rule.js";
import { queryError } from "../query/syntax.js";
import type { Tree } from "../syntax/tree.js";
import { GroupFlag, type Groups } from "./groups.js";

interface OpenScope {
  group: number;
  rule: Rule;
  node: number;
  from: number;
  fromOffset: number;
  /** -1 until a measuring scope ends. */
  to: number;
  toOffset: number;
  /** The rule that indents the rest of it, or -1. */
  indenter: number;
}

export const NO_GROUP = -1;

/** An error at the rule, which also says where in the text it went wrong. */
export function unbalanced(rule: Rule, text: string, offset: number, what: string): QueryError {
  const { line, column } = placeAt(text, offset).position ?? { line: 1, column: 1 };
  const name = rule.name === undefined ? "this rule" : `the rule "${rule.name}"`;
  return queryError(rule.source, rule.entry.start, `${name} ${what} (at line ${line}, column ${column} of the input)`);
}

/** Follows the scopes that are open while the marks go by in the order of the text. */
export class Scopes {
  private readonly stacks = new Map<string, OpenScope[]>();

  /** `indent` is told where a rule's scoped indent starts and ends. */
  constructor(
    private readonly tree: Tree,
    private readonly groups: Groups,
    private readonly rules: readonly Rule[],
    private readonly indent: (action: Action, group: number, rule: number) => void,
  ) {}

  innermost(name: string): number {
    const stack = this.stack(name);
    return stack.length === 0 ? NO_GROUP : stack[stack.length - 1].group;
  }

  apply(action: Action, ruleIndex: number, node: number, point: number): void {
    const rule = this.rules[ruleIndex];
    const stack = this.stack(rule.scope as string);
    const offset = (point & 1) === Side.After ? this.tree.end[node] : this.tree.start[node];
    if (action === Action.BeginScope) {
      const group = this.groups.add();
      stack.push({ group, rule, node, from: point, fromOffset: offset, to: -1, toOffset: 0, indenter: -1 });
      return;
    }
    if (stack.length === 0) {
      if (action !== Action.EndScope) return;
      throw unbalanced(rule, this.tree.text, offset, `ends a scope "${rule.scope}" that no rule began`);
    }
    const scope = stack[stack.length - 1];
    switch (action) {
      case Action.GatherScope:
        return this.groups.addFlag(scope.group, GroupFlag.Gathers);
      case Action.SkipBrackets:
        return this.groups.addFlag(scope.group, GroupFlag.SkipsBrackets);
      case Action.ScopedIndent:
        if (scope.indenter === -1) this.indent(Action.IndentStart, scope.group, (scope.indenter = ruleIndex));
        return;
      case Action.BeginMeasuring:
        scope.from = point;
        scope.fromOffset = offset;
        return;
      case Action.EndMeasuring:
        scope.to = point;
        scope.toOffset = offset;
        return;
      default:
        stack.pop();
        this.close(scope, point, offset);
    }
  }

  private close({ group, from, fromOffset, to, toOffset, indenter }: OpenScope, point: number, offset: number): void {
    this.groups.measure(group, from, fromOffset, to === -1 ? point : to, to === -1 ? offset : toOffset);
    this.groups.end.items[group] = point;
    if (indenter !== -1) this.indent(Action.IndentEnd, group, indenter);
  }

  finish(): void {
    for (const [name, [open]] of this.stacks) {
      if (!open) continue;
      const { text, start } = this.tree;
      throw unbalanced(open.rule, text, start[open.node], `begins a scope "${name}" that no rule ends`);
    }
  }

  private stack(name: string): OpenScope[] {
    let stack = this.stacks.get(name);
    if (stack === undefined) this.stacks.set(name, (stack = []));
    return stack;
  }
}
