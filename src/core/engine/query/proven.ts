// tree-sitter's query engine gives a pattern its meaning, and it drops or repeats some matches of intricate ones. So the
// direct matcher gets only the patterns on which tests show the two to agree: the built-in ones, and those of a plain kind.
import type { Rule } from "./rule.js";
import { rootOf } from "./steps.js";
import {
  hasQuantifier,
  isCaptured,
  isOptional,
  MAX_CAPTURES,
  type Pattern,
  type QuerySource,
  readQuery,
} from "./syntax.js";

export class ProvenPatterns {
  private readonly texts = new Set<string>();
  /** The fields that built-in patterns name. None repeats: tree-sitter finds only some of the nodes in one that does. */
  private readonly fields = new Set<string | undefined>([undefined]);

  constructor(builtIn: readonly QuerySource[]) {
    const addFields = ({ field, children }: Pattern): void => {
      this.fields.add(field);
      children.forEach(addFields);
    };
    for (const source of builtIn) {
      for (const { start, end, pattern } of readQuery(source)) {
        this.texts.add(source.text.slice(start, end));
        if (pattern) addFields(pattern);
      }
    }
  }

  /** Whether the pattern's text is that of a built-in one, as most are in a team's copy of a whole style. */
  isBuiltIn({ source, entry }: Rule): boolean {
    return this.texts.has(source.text.slice(entry.start, entry.end));
  }

  suitsDirectMatcher(rule: Rule): boolean {
    if (this.isBuiltIn(rule)) return true;
    const root = rootOf(rule.entry.pattern as Pattern);
    if (hasQuantifier(root) && !isCaptured(root)) return false;
    if (root.kind === "group") return this.isPlainSiblingList(root);
    return !root.anchored && (root.kind === "choice" || root.type !== undefined) && this.isPlain(root, true, 0);
  }

  private isPlainSiblingList(list: Pattern): boolean {
    const { children, anchoredEnd, captures, field, quantifier } = list;
    if (children.length === 0 || children[0].anchored || anchoredEnd) return false;
    if (captures.length > 0 || field !== undefined || quantifier !== undefined) return false;
    // tree-sitter starts such a pattern at the wildcard's child, and then loses the siblings.
    const isWildcardParent = (member: Pattern): boolean =>
      member.kind === "node" && member.type === undefined && member.children.length > 0;
    return isCaptured(list) && !children.some(isWildcardParent) && this.hasPlainChildren(list);
  }

  private isPlain(pattern: Pattern, isRoot: boolean, capturesOfChoice: number): boolean {
    const { kind, type, field, children } = pattern;
    const captures = capturesOfChoice + pattern.captures.length;
    if (kind === "group" || captures > MAX_CAPTURES || !this.fields.has(field)) return false;
    if (kind === "choice") {
      const isOption = (option: Pattern): boolean =>
        option.type !== undefined &&
        option.field === undefined &&
        option.quantifier === undefined &&
        (isRoot || isBare(option)) &&
        this.isPlain(option, false, captures);
      return children.every(isOption) && new Set(children.map((option) => option.type)).size === children.length;
    }
    if (type === "ERROR" || type === "MISSING" || (kind === "token" && type === undefined)) return false;
    // After a predicate, tree-sitter ties a closing anchor to the last node that it read, however deep that is.
    if (pattern.anchoredEnd && pattern.predicateBeforeEnd) return false;
    return this.hasPlainChildren(pattern);
  }

  private hasPlainChildren(parent: Pattern): boolean {
    return parent.children.every(
      (child, index) =>
        isSearched(parent, index) && isPlainlyQuantified(parent, index) && this.isPlain(child, false, 0),
    );
  }
}

/** Whether tree-sitter tries the child on every node. For one without captures, it may stop at the first of its type. */
function isSearched({ children }: Pattern, index: number): boolean {
  const child = children[index];
  return isCaptured(child) || ((child.kind === "choice" || isBare(child)) && !children[index + 1]?.anchored);
}

/** Whether the child has no quantifier, or one for which tree-sitter finds each whole run of nodes that fit. */
function isPlainlyQuantified({ children, anchoredEnd }: Pattern, index: number): boolean {
  const child = children[index];
  const next = children.at(index + 1);
  if (child.quantifier === undefined) return true;
  const isBareType = child.absentFields.length === 0 && (child.kind === "choice" || child.children.length === 0);
  const isTiedToParent = (index === 0 && child.anchored) || (next === undefined && anchoredEnd);
  if (child.quantifier.length > 1 || !isBareType || isTiedToParent) return false;
  if (mayOverlap(child, children.toSpliced(index, 1))) return false;
  // Once it has skipped a step, tree-sitter misreads an anchor that was only on the step's far side, or a second skip.
  return !isOptional(child) || next === undefined || (!isOptional(next) && (child.anchored || !next.anchored));
}

/** Whether a node that fits `pattern` may fit one of `others` too, so that a run of them could be cut anywhere. */
function mayOverlap(pattern: Pattern, others: readonly Pattern[]): boolean {
  const optionsOf = (one: Pattern): Pattern[] => (one.kind === "choice" ? one.children : [one]);
  const overlap = (left: Pattern, right: Pattern): boolean =>
    left.kind === right.kind && (left.type === undefined || right.type === undefined || left.type === right.type);
  return optionsOf(pattern).some((own) => others.flatMap(optionsOf).some((other) => overlap(own, other)));
}

function isBare(pattern: Pattern): boolean {
  return pattern.children.length === 0 && pattern.absentFields.length === 0 && pattern.captures.length === 0;
}
