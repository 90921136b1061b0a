// tree-sitter's query engine drops or repeats some matches of intricate patterns. A team's query must go on matching as
// it does there, so the direct matcher gets only patterns on which tests show the two to agree: the built-in ones, and
// those of a plain kind.
import type { Rule } from "./rule.js";
import {
  isCaptured,
  MAX_CAPTURES,
  type Pattern,
  type QuerySource,
  readQuery,
  withoutOuterParentheses,
} from "./syntax.js";

export class ProvenPatterns {
  private readonly texts = new Set<string>();
  /** tree-sitter finds only some of the nodes in a field that repeats. These do not. */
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

  /** A team's whole style mostly starts as a copy of a built-in one. */
  isBuiltIn({ source, entry }: Rule): boolean {
    return this.texts.has(source.text.slice(entry.start, entry.end));
  }

  suitsDirectMatcher(rule: Rule): boolean {
    if (this.isBuiltIn(rule)) return true;
    const root = withoutOuterParentheses(rule.entry.pattern as Pattern);
    return (root.kind === "choice" || root.type !== undefined) && this.isPlain(root, true, 0);
  }

  private isPlain(pattern: Pattern, isRoot: boolean, capturesOfChoice: number): boolean {
    const { kind, type, field, children, quantifier } = pattern;
    const captures = capturesOfChoice + pattern.captures.length;
    if (kind === "group" || quantifier || captures > MAX_CAPTURES || !this.fields.has(field)) return false;
    if (kind === "choice") {
      const isOption = (option: Pattern): boolean =>
        option.type !== undefined &&
        option.field === undefined &&
        (isRoot || isBare(option)) &&
        this.isPlain(option, false, captures);
      return children.every(isOption) && new Set(children.map((option) => option.type)).size === children.length;
    }
    if (type === "ERROR" || type === "MISSING" || (kind === "token" && type === undefined)) return false;
    // Where nothing is captured, tree-sitter may try only the first node of the right type.
    const isSearched = (child: Pattern, index: number): boolean =>
      isCaptured(child) || ((child.kind === "choice" || isBare(child)) && !children[index + 1]?.anchored);
    return children.every((child, index) => isSearched(child, index) && this.isPlain(child, false, 0));
  }
}

function isBare(pattern: Pattern): boolean {
  return pattern.children.length === 0 && pattern.absentFields.length === 0 && pattern.captures.length === 0;
}
