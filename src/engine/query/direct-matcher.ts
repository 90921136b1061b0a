// Matches on the flat tree, without tree-sitter's query engine: nothing to compile at start-up, and no object for each
// match. It takes patterns that have one root and no quantifiers, and finds what tree-sitter finds, in another order.
import { type Tree, typeSet, type Vocabulary } from "../syntax/tree.js";
import type { Match } from "./filters.js";
import type { Matcher, MatchListener, NumberedRule } from "./matcher.js";
import type { Rule } from "./rule.js";
import { type Pattern, withoutOuterParentheses } from "./syntax.js";

/** A pattern with its names resolved. A choice has `options`; anything else has `children`. */
interface Step {
  types: Uint8Array;
  field: number;
  anchored: boolean;
  /** No named sibling may follow. */
  isLast: boolean;
  absentFields: number[];
  captures: number[];
  options: Step[] | undefined;
  firstChild: Step | undefined;
  nextSibling: Step | undefined;
  parent: Step | undefined;
  /** It or something under it is captured. Otherwise one way to match it is as good as another. */
  isObserved: boolean;
  /** The node that it stands on in the match being tried. */
  node: number;
}

interface Root {
  rule: number;
  step: Step;
  /** The last node that it was tried on. */
  tried: number;
}

/** The patterns for one node type. Most wait for a telling child, so that a bare wrapper node costs one look-up. */
interface Triggers {
  always: Root[];
  byChildType: (Root[] | undefined)[];
  byChildField: (Root[] | undefined)[];
}

export function directMatcher(vocabulary: Vocabulary, rules: readonly NumberedRule[]): Matcher {
  const roots = rules.flatMap(({ rule, index }) => {
    const step = compileStep(withoutOuterParentheses(rule.entry.pattern as Pattern), rule, vocabulary);
    return alternatives(step).map((option) => ({ rule: index, step: option, tried: -1 }));
  });
  const triggers = indexRoots(roots, vocabulary);
  return {
    run(tree, listener): void {
      for (const root of roots) root.tried = -1;
      new Search(tree, listener).run(triggers);
    },
    dispose: () => {},
  };
}

function compileStep(pattern: Pattern, rule: Rule, vocabulary: Vocabulary): Step {
  const parts = pattern.children.map((child) => compileStep(child, rule, vocabulary));
  const isChoice = pattern.kind === "choice";
  const step: Step = {
    types: isChoice ? union(parts) : typesOf(pattern, vocabulary),
    field: pattern.field === undefined ? 0 : vocabulary.fieldNames.indexOf(pattern.field),
    anchored: pattern.anchored,
    isLast: false,
    absentFields: pattern.absentFields.map((name) => vocabulary.fieldNames.indexOf(name)),
    captures: pattern.captures.map((capture) => rule.captureNames.indexOf(capture.value)),
    options: isChoice && !parts.every(isBareType) ? parts : undefined,
    firstChild: isChoice ? undefined : parts[0],
    nextSibling: undefined,
    parent: undefined,
    isObserved: pattern.captures.length > 0 || parts.some((part) => part.isObserved),
    node: 0,
  };
  parts.forEach((part, index) => {
    part.parent = step;
    if (isChoice) return;
    part.nextSibling = parts[index + 1];
    part.isLast = pattern.anchoredEnd && index === parts.length - 1;
  });
  return step;
}

function isBareType(step: Step): boolean {
  return !step.isObserved && !step.firstChild && !step.options && step.field === 0 && step.absentFields.length === 0;
}

function typesOf({ kind, type }: Pattern, vocabulary: Vocabulary): Uint8Array {
  if (type !== undefined) return typeSet(vocabulary, [type], kind === "node");
  return kind === "node" ? vocabulary.isNamed : new Uint8Array(vocabulary.isNamed.length).fill(1);
}

function union(steps: Step[]): Uint8Array {
  const types = new Uint8Array(steps[0].types.length);
  for (const step of steps) for (const type of members(step.types)) types[type] = 1;
  return types;
}

function members(set: Uint8Array): number[] {
  const found: number[] = [];
  for (let id = set.indexOf(1); id !== -1; id = set.indexOf(1, id + 1)) found.push(id);
  return found;
}

/** The options of a choice at the root are patterns of their own, each with its own trigger. */
function alternatives(step: Step): Step[] {
  if (!step.options) return [step];
  return step.options.flatMap((option) => {
    option.parent = undefined;
    option.captures.push(...step.captures);
    return alternatives(option);
  });
}

function indexRoots(roots: Root[], { typeNames, fieldNames, isNamed }: Vocabulary): (Triggers | undefined)[] {
  const index = new Array<Triggers | undefined>(typeNames.length).fill(undefined);
  const namesOneOf = (step: Step): boolean => step.types !== isNamed && step.types.includes(0);
  for (const root of roots) {
    const children: Step[] = [];
    for (let child = root.step.firstChild; child; child = child.nextSibling) children.push(child);
    const byType = children.find(namesOneOf);
    const byField = children.find((child) => child.field !== 0);
    const childTypes = byType ? members(byType.types) : [];
    // Tokens are rarer than fields, and fields than the named nodes that every value is wrapped in.
    const prefersType = byType && !(byField && childTypes.some((type) => isNamed[type]));
    for (const type of members(root.step.types)) {
      const triggers = (index[type] ??= {
        always: [],
        byChildType: new Array<Root[] | undefined>(typeNames.length).fill(undefined),
        byChildField: new Array<Root[] | undefined>(fieldNames.length).fill(undefined),
      });
      if (prefersType) for (const child of childTypes) (triggers.byChildType[child] ??= []).push(root);
      else if (byField) (triggers.byChildField[byField.field] ??= []).push(root);
      else triggers.always.push(root);
    }
  }
  return index;
}

/** A backtracking search. Each method says whether it reported a match. */
class Search {
  private readonly match: Match = { size: 0, capture: [], node: [] };
  private rule = 0;

  constructor(
    private readonly tree: Tree,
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

  private tryAll(roots: Root[], node: number): void {
    for (let index = 0; index < roots.length; index++) {
      const root = roots[index];
      if (root.tried === node) continue;
      root.tried = node;
      this.rule = root.rule;
      this.enter(root.step, node);
    }
  }

  /** Goes on from `step`, whose type and field `node` has. */
  private enter(step: Step, node: number): boolean {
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

  private choose(options: Step[], node: number): boolean {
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
  private seek(step: Step, first: number, parent: number): boolean {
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

  private hasNamedAfter(node: number, parent: number): boolean {
    const { type, after, vocabulary } = this.tree;
    for (let sibling = after[node]; sibling < after[parent]; sibling = after[sibling]) {
      if (vocabulary.isNamed[type[sibling]] === 1) return true;
    }
    return false;
  }

  private hasAnyField(node: number, fields: number[]): boolean {
    const { field, after } = this.tree;
    for (let child = node + 1; child < after[node]; child = after[child]) {
      if (fields.includes(field[child])) return true;
    }
    return false;
  }
}
