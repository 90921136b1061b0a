// Matches on the flat tree, without tree-sitter's query engine: nothing to compile at start-up, and no object for each
// match. It takes patterns that have one root and no quantifiers, and finds what tree-sitter finds, in another order.
import { NO_NODE, type NodeId, type Tree, typeSet, type Vocabulary } from "../syntax/tree.js";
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
  node: NodeId;
}

interface Root {
  rule: number;
  step: Step;
  /** The last node that it was tried on. */
  tried: NodeId;
  /** A bit for each field that one of its grandchildren must have. Most wrappers fail on this alone. */
  deepFields: number;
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
    return alternatives(step).map((option) => ({
      rule: index,
      step: option,
      tried: NO_NODE,
      deepFields: deepFieldsOf(option),
    }));
  });
  const triggers = indexRoots(roots, vocabulary);
  return {
    run(tree, listener): void {
      for (const root of roots) root.tried = NO_NODE;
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

function childrenOf({ firstChild }: Step): Step[] {
  const children: Step[] = [];
  for (let child = firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** Fields may share a bit, since the bits only rule matches out. */
function fieldBit(field: number): number {
  return field === 0 ? 0 : 1 << (field % 30);
}

function deepFieldsOf(root: Step): number {
  return childrenOf(root)
    .flatMap(childrenOf)
    .reduce((bits, { field }) => bits | fieldBit(field), 0);
}

function indexRoots(roots: Root[], { typeNames, fieldNames, isNamed }: Vocabulary): (Triggers | undefined)[] {
  const index = new Array<Triggers | undefined>(typeNames.length).fill(undefined);
  const namesOneOf = (step: Step): boolean => step.types !== isNamed && step.types.includes(0);
  for (const root of roots) {
    const children = childrenOf(root.step);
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
  /** The last node whose grandchildren were looked at, and their fields. */
  private examined = NO_NODE;
  private deepFields = 0;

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

  private deepFieldsAt(node: NodeId): number {
    if (this.examined === node) return this.deepFields;
    const { field, after } = this.tree;
    let bits = 0;
    for (let child = node + 1; child < after[node]; child = after[child]) {
      for (let inner = child + 1; inner < after[child]; inner = after[inner]) bits |= fieldBit(field[inner]);
    }
    this.examined = node;
    return (this.deepFields = bits);
  }

  private tryAll(roots: Root[], node: NodeId): void {
    for (let index = 0; index < roots.length; index++) {
      const root = roots[index];
      if (root.tried === node) continue;
      root.tried = node;
      if (root.deepFields !== 0 && (root.deepFields & ~this.deepFieldsAt(node)) !== 0) continue;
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
