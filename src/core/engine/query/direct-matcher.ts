// Matches on the flat tree, without tree-sitter's query engine: nothing to compile at start-up, and no object for each
// match. It takes patterns that have one root and no quantifiers, and finds what tree-sitter finds, in another order.
import { NO_NODE, type NodeId, type Tree, type Vocabulary } from "../syntax/tree.js";
import type { Match } from "./filters.js";
import type { Matcher, MatchListener, NumberedRule } from "./matcher.js";
import { compilePatterns, type Root, type Step, type Triggers } from "./steps.js";

export function directMatcher(vocabulary: Vocabulary, rules: readonly NumberedRule[]): Matcher {
  const { roots, triggers, landmarks } = compilePatterns(vocabulary, rules);
  return {
    run(tree, listener): void {
      for (const root of roots) root.tried = NO_NODE;
      new Search(tree, landmarks.belowEachNode(tree), listener).run(triggers);
    },
    dispose: () => {},
  };
}

/** A backtracking search. Each method says whether it reported a match. */
class Search {
  private readonly match: Match = { size: 0, capture: [], node: [] };
  private rule = 0;

  constructor(
    private readonly tree: Tree,
    private readonly landmarksBelow: Int32Array,
    private readonly listener: MatchListener,
  ) {}

  run(index: (Triggers | undefined)[]): void {
    const { size, type, field, after } = this.tree;
    for (let node = 0; node < size; node++) {
      const triggers = index[type[node]];
      if (triggers === undefined) continue;
      if (triggers.always.length > 0) this.tryAll(triggers.always, node);
      for (let child = node + 1; child < after[node]; child = after[child]) {
        const byType = triggers.byChildType[type[child]];
        if (byType !== undefined) this.tryAll(byType, node);
        const byField = triggers.byChildField[field[child]];
        if (byField !== undefined) this.tryAll(byField, node);
      }
    }
  }

  private tryAll(roots: Root[], node: NodeId): void {
    const landmarks = this.landmarksBelow[node];
    for (let index = 0; index < roots.length; index++) {
      const root = roots[index];
      if (root.tried === node || (root.landmarks !== 0 && (root.landmarks & landmarks) === 0)) continue;
      root.tried = node;
      this.rule = root.rule;
      this.enter(root.step, node);
    }
  }

  /** Goes on from `step`, whose type and field `node` has. */
  private enter(step: Step, node: NodeId): boolean {
    const { match } = this;
    if (step.absentFields.length > 0 && this.hasAnyField(node, step.absentFields)) return false;
    const size = match.size;
    for (let index = 0; index < step.captures.length; index++) {
      match.capture[match.size] = step.captures[index];
      match.node[match.size++] = node;
    }
    step.node = node;
    let found: boolean;
    if (step.options !== undefined) found = this.choose(step.options, node);
    else found = step.firstChild === undefined ? this.leave(step) : this.seek(step.firstChild, node + 1, node);
    match.size = size;
    return found;
  }

  private choose(options: Step[], node: NodeId): boolean {
    return options.some((option) => option.types[this.tree.type[node]] === 1 && this.enter(option, node));
  }

  /** Goes on with what follows `step`, which has matched with all its children. */
  private leave(step: Step): boolean {
    let done = step;
    while (done.nextSibling === undefined) {
      if (done.parent === undefined) {
        this.listener(this.rule, this.match);
        return true;
      }
      done = done.parent;
    }
    return this.seek(done.nextSibling, this.tree.after[done.node], this.tree.parent[done.node]);
  }

  /** Tries `step` on the children of `parent` from `first` on. An anchor lets it pass unnamed ones only. */
  private seek(step: Step, first: NodeId, parent: NodeId): boolean {
    const { type, field, after, vocabulary } = this.tree;
    let found = false;
    for (let node = first; node < after[parent]; node = after[node]) {
      const fits = step.types[type[node]] === 1 && (step.field === 0 || step.field === field[node]);
      if (fits && !(step.isLast && this.hasNamedAfter(node, parent)) && this.enter(step, node)) {
        if (!step.isObserved && !step.nextSibling?.anchored) return true;
        found = true;
      }
      if (step.anchored && vocabulary.isNamed[type[node]] === 1) break;
    }
    return found;
  }

  private hasNamedAfter(node: NodeId, parent: NodeId): boolean {
    const { type, after, vocabulary } = this.tree;
    for (let sibling = after[node]; sibling < after[parent]; sibling = after[sibling]) {
      if (vocabulary.isNamed[type[sibling]] === 1) return true;
    }
    return false;
  }

  private hasAnyField(node: NodeId, fields: number[]): boolean {
    const { field, after } = this.tree;
    for (let child = node + 1; child < after[node]; child = after[child]) {
      if (fields.includes(field[child])) return true;
    }
    return false;
  }
}
