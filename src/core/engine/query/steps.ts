// Compiles patterns for the direct matcher, and files each under the node types at which it can start.
import { NO_NODE, type NodeId, typeSet, type Vocabulary } from "../syntax/tree.js";
import { type Landmark, type LandmarkBits, Landmarks } from "./landmarks.js";
import type { NumberedRule } from "./matcher.js";
import type { Rule } from "./rule.js";
import { hasQuantifier, isOptional, type Pattern, withoutOuterParentheses } from "./syntax.js";

/** At this depth and below, any node type that a pattern names is taken to be rare, and serves as a landmark. */
const DEEP = 5;

/** A pattern with its names resolved. A choice has `options`; anything else has `children`. */
export interface PatternStep {
  types: Uint8Array;
  field: number;
  anchored: boolean;
  /** No named sibling may follow. */
  isLast: boolean;
  /** It has `?` or `*`. */
  isOptional: boolean;
  /** It has `+` or `*`. */
  repeats: boolean;
  absentFields: number[];
  captures: number[];
  options: PatternStep[] | undefined;
  firstChild: PatternStep | undefined;
  nextSibling: PatternStep | undefined;
  parent: PatternStep | undefined;
  /** It or something under it is captured. Otherwise one way to match it is as good as another. */
  isObserved: boolean;
  /** The node that it stands on in the match being tried. */
  node: NodeId;
}

export interface Root {
  rule: number;
  step: PatternStep;
  /** The pattern is a list of siblings, and `step` stands for their parent. The tree's root counts as a list of one. */
  isSiblingList: boolean;
  /** Of the matches at one node, those that another one contains are dropped. */
  keepsLongest: boolean;
  /** The last node that it was tried on. */
  tried: NodeId;
  /** It can match only at a node that has one of these landmarks below it. 0 if it has none. */
  landmarks: LandmarkBits;
}

/**
 * The patterns for one node type. Most are tried only if the node has a child of some type or field, so the many nodes
 * that only wrap another cost one look-up each.
 */
export interface Triggers {
  always: Root[];
  byChildType: (Root[] | undefined)[];
  byChildField: (Root[] | undefined)[];
}

export interface CompiledPatterns {
  roots: Root[];
  /** By node type. */
  triggers: (Triggers | undefined)[];
  landmarks: Landmarks;
}

export function compilePatterns(vocabulary: Vocabulary, rules: readonly NumberedRule[]): CompiledPatterns {
  const landmarks = new Landmarks();
  const roots = rules.flatMap(({ rule, index }) => {
    const pattern = rootOf(rule.entry.pattern as Pattern);
    const step = compileStep(pattern, rule, vocabulary);
    // An option without captures is no match, where the pattern has any.
    const options = alternatives(step).filter((option) => option.isObserved || !step.isObserved);
    return options.map((option) => ({
      rule: index,
      step: option,
      isSiblingList: pattern.kind === "group",
      keepsLongest: pattern.kind === "group" || hasQuantifier(pattern),
      tried: NO_NODE,
      landmarks: landmarksOf(option, 0, vocabulary).reduce((bits, landmark) => bits | landmarks.bitOf(landmark), 0),
    }));
  });
  return { roots, triggers: indexRoots(roots, vocabulary), landmarks };
}

/** A root with a quantifier or a field says something about a node among its siblings, so it becomes a list of one. */
export function rootOf(pattern: Pattern): Pattern {
  const root = withoutOuterParentheses(pattern);
  if (root.quantifier === undefined && root.field === undefined) return root;
  const bare = { type: undefined, field: undefined, quantifier: undefined, anchoredEnd: false };
  return { ...root, ...bare, kind: "group", children: [root], absentFields: [], captures: [] };
}

function compileStep(pattern: Pattern, rule: Rule, vocabulary: Vocabulary): PatternStep {
  const parts = pattern.children.map((child) => compileStep(child, rule, vocabulary));
  const isChoice = pattern.kind === "choice";
  const step: PatternStep = {
    types: isChoice ? union(parts) : typesOf(pattern, vocabulary),
    field: pattern.field === undefined ? 0 : vocabulary.fieldNames.indexOf(pattern.field),
    anchored: pattern.anchored,
    isLast: false,
    isOptional: isOptional(pattern),
    repeats: pattern.quantifier === "+" || pattern.quantifier === "*",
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

function isBareType(step: PatternStep): boolean {
  return !step.isObserved && !step.firstChild && !step.options && step.field === 0 && step.absentFields.length === 0;
}

function typesOf({ kind, type }: Pattern, vocabulary: Vocabulary): Uint8Array {
  if (type !== undefined) return typeSet(vocabulary, [type], kind === "node");
  return kind === "node" ? vocabulary.isNamed : new Uint8Array(vocabulary.isNamed.length).fill(1);
}

function union(steps: PatternStep[]): Uint8Array {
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
function alternatives(step: PatternStep): PatternStep[] {
  if (!step.options) return [step];
  return step.options.flatMap((option) => {
    option.parent = undefined;
    option.captures.push(...step.captures);
    option.isObserved ||= step.captures.length > 0;
    return alternatives(option);
  });
}

function requiredChildrenOf({ firstChild }: PatternStep): PatternStep[] {
  const children: PatternStep[] = [];
  for (let child = firstChild; child; child = child.nextSibling) if (!child.isOptional) children.push(child);
  return children;
}

/**
 * Picks fields or types of which every match of the step has one. The deepest are preferred, since they rule out the
 * most nodes, and the root's own children are left to the triggers. A named type is picked only as an option of a
 * choice or far down: elsewhere it may be one that wraps every value, and would rule nothing out.
 */
function landmarksOf(step: PatternStep, depth: number, vocabulary: Vocabulary): Landmark[] {
  const byOption = step.options?.map((option) => landmarksOf(option, depth, vocabulary));
  if (byOption?.every((list) => list.length > 0)) return byOption.flat();
  const byChild = requiredChildrenOf(step).map((child) => landmarksOf(child, depth + 1, vocabulary));
  const deepest = byChild.reduce((best, list) => (list[0]?.depth > (best[0]?.depth ?? 0) ? list : best), []);
  if (deepest.length > 0 || depth < 2) return deepest;
  if (step.field !== 0) return [{ kind: "field", id: step.field, depth }];
  const types = step.types === vocabulary.isNamed ? [] : members(step.types);
  const isBareOption = step.parent?.options !== undefined && step.firstChild === undefined;
  const isRare = isBareOption || depth >= DEEP || types.every((type) => vocabulary.isNamed[type] === 0);
  return isRare ? types.map((id) => ({ kind: "type", id, depth })) : [];
}

function indexRoots(roots: Root[], { typeNames, fieldNames, isNamed }: Vocabulary): (Triggers | undefined)[] {
  const index = new Array<Triggers | undefined>(typeNames.length).fill(undefined);
  const namesOneOf = (step: PatternStep): boolean => step.types !== isNamed && step.types.includes(0);
  for (const root of roots) {
    const children = requiredChildrenOf(root.step);
    // A list of one optional node captures nothing without that node.
    if (root.isSiblingList && root.step.firstChild?.nextSibling === undefined) children[0] = root.step.firstChild!;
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
