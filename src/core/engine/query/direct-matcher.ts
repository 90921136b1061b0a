// Matches on the flat tree, without tree-sitter's query engine: nothing to compile at start-up, and no object for each
// match. For the patterns that proven.ts admits, it finds what tree-sitter finds, in another order.
import { NO_NODE, type NodeId, ROOT, type Tree, type Vocabulary } from "../syntax/tree.js";
import type { Match } from "./filters.js";
import { longestOf } from "./longest.js";
import type { Matcher, MatchListener, NumberedRule } from "./matcher.js";
import { compilePatterns, type Root, type PatternStep, type Triggers } from "./steps.js";

export function directMatcher(vocabulary: Vocabulary, rules: readonly NumberedRule[]): Matcher {
  const { roots, triggers, landmarks } = compilePatterns(vocabulary, rules);
  return {
    run(tree, listener): void {
      for (const root of roots) root.tried = NO_NODE;
      const search = new Search(tree, landmarks.belowEachNode(tree), listener);
      for (const root of roots) if (root.isSiblingList) search.tryOnTreeRoot(root);
      search.run(triggers);
    },
    dispose: () => {},
  };
}

function copyOf({ size, capture, node }: Match): Match {
  return { size, capture: capture.slice(0, size), node: node.slice(0, size) };
}

/** A backtracking search. Each method says whether it reported a match. */
class Search {
  private readonly match: Match = { size: 0, capture: [], node: [] };
  private rule = 0;
  /** While a pattern that keeps its longest matches is tried at one node, they are collected here. */
  private candidates: Match[] | undefined;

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
      const { byChildType, byChildField } = triggers;
      for (let child = node + 1, end = after[node]; child < end; child = after[child]) {
        const byType = byChildType[type[child]];
        if (byType !== undefined) this.tryAll(byType, node);
        const byField = byChildField[field[child]];
        if (byField !== undefined) this.tryAll(byField, node);
      }
    }
  }

  tryOnTreeRoot(root: Root): void {
    this.reportLongest(root, () => this.seek(root.step.firstChild as PatternStep, ROOT, NO_NODE));
  }

  private tryAll(roots: Root[], node: NodeId): void {
    for (let index = 0, { length } = roots; index < length; index++) {
      const root = roots[index];
      if (root.tried === node || (root.landmarks !== 0 && (root.landmarks & this.landmarksBelow[node]) === 0)) continue;
      root.tried = node;
      this.rule = root.rule;
      if (root.keepsLongest) this.tryForLongest(root, node);
      else this.enter(root.step, node);
    }
  }

  private tryForLongest(root: Root, node: NodeId): void {
    this.reportLongest(root, () => this.enter(root.step, node));
  }

  private reportLongest({ rule }: Root, search: () => boolean): void {
    const candidates: Match[] = (this.candidates = []);
    search();
    this.candidates = undefined;
    for (const match of longestOf(candidates)) this.listener(rule, match);
  }

  private report(): true {
    const { match, candidates } = this;
    if (candidates === undefined) this.listener(this.rule, match);
    else if (match.size > 0) candidates.push(copyOf(match));
    return true;
  }

  /** Goes on from `step`, whose type and field `node` has. */
  private enter(step: PatternStep, node: NodeId): boolean {
    const { match } = this;
    if (step.absentFields.length > 0 && this.hasAnyField(node, step.absentFields)) return false;
    const size = match.size;
    if (step.captures.length > 0) this.capture(step, node);
    step.node = node;
    let found: boolean;
    if (step.options !== undefined) found = this.choose(step.options, node);
    else found = step.firstChild === undefined ? this.leave(step) : this.seek(step.firstChild, node + 1, node);
    match.size = size;
    return found;
  }

  private choose(options: PatternStep[], node: NodeId): boolean {
    return options.some((option) => option.types[this.tree.type[node]] === 1 && this.enter(option, node));
  }

  /** Goes on with what follows `step`, which has matched with all its children. */
  private leave(step: PatternStep): boolean {
    let done = step;
    while (done.nextSibling === undefined) {
      if (done.parent === undefined) return this.report();
      done = done.parent;
    }
    return this.seek(done.nextSibling, this.tree.after[done.node], this.tree.parent[done.node]);
  }

  /** Tries `step` on the children of `parent` from `first` on. An anchor lets it pass unnamed ones only. */
  private seek(step: PatternStep, first: NodeId, parent: NodeId, anchored = step.anchored): boolean {
    if (step.isOptional || step.repeats) return this.seekQuantified(step, first, parent, anchored);
    const { tree } = this;
    const { type, after } = tree;
    const { types } = step;
    const end = parent === NO_NODE ? tree.size : after[parent];
    let found = false;
    for (let node = first; node < end; node = after[node]) {
      const fits = types[type[node]] === 1 && (step.field === 0 || step.field === tree.field[node]);
      if (fits && !(step.isLast && this.hasNamedAfter(node, parent)) && this.enter(step, node)) {
        if (!step.isObserved && !step.nextSibling?.anchored) return true;
        found = true;
      }
      if (anchored && tree.vocabulary.isNamed[type[node]] === 1) break;
    }
    return found;
  }

  /** A quantified step is a bare type. It takes each whole run of neighbours that fit, and if it may, also none. */
  private seekQuantified(step: PatternStep, first: NodeId, parent: NodeId, anchored: boolean): boolean {
    const { match, tree } = this;
    const { type, field, after, vocabulary } = tree;
    const end = this.endOf(parent);
    const fits = (node: NodeId): boolean =>
      node < end && step.types[type[node]] === 1 && (step.field === 0 || step.field === field[node]);
    const size = match.size;
    let found = false;
    for (let node = first; node < end; node = after[node]) {
      const isNamed = vocabulary.isNamed[type[node]] === 1;
      if (fits(node)) {
        for (; step.repeats && fits(after[node]); node = after[node]) this.capture(step, node);
        found = this.enter(step, node) || found;
        match.size = size;
      }
      if (anchored && isNamed) break;
    }
    if (!step.isOptional) return found;
    // Without this step, its neighbours are tied to each other only if it is anchored on both sides.
    const next = step.nextSibling;
    return (
      (next ? this.seek(next, first, parent, anchored && next.anchored) : this.leave(step.parent as PatternStep)) ||
      found
    );
  }

  private capture({ captures }: PatternStep, node: NodeId): void {
    const { match } = this;
    for (let index = 0, { length } = captures; index < length; index++) {
      const at = match.size++;
      match.capture[at] = captures[index];
      match.node[at] = node;
    }
  }

  /** The first node past the children of `parent`. */
  private endOf(parent: NodeId): NodeId {
    return parent === NO_NODE ? this.tree.size : this.tree.after[parent];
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
