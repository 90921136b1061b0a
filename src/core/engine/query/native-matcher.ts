// Matches with tree-sitter's query engine, which takes any pattern and rejects those that can never match.
import type { Query } from "web-tree-sitter";
import { didYouMean } from "../../../../src-common/suggest.js";
import { type Library, nativeTreeOf } from "../syntax/library.js";
import type { Vocabulary } from "../syntax/tree.js";
import type { Match } from "./filters.js";
import type { Matcher, NumberedRule } from "./matcher.js";
import type { Rule } from "./rule.js";
import { queryError } from "./syntax.js";

const OTHER_VERSION = " The query may have been written for another version of the grammar.";

export interface NativeOptions {
  /** The grammar is the user's own, so it may not be the version that the query was written for. */
  isOwnGrammar: boolean;
  /** Compile the query, and throw its errors, only when the first text is matched. A large one takes seconds. */
  compilesOnUse?: boolean;
}

/** The rules come from one source. All are checked, but only those that are `awake` are reported. */
export function nativeMatcher(
  library: Library,
  numbered: readonly NumberedRule[],
  awake: (rule: Rule) => boolean,
  { isOwnGrammar, compilesOnUse }: NativeOptions = { isOwnGrammar: false },
): Matcher {
  const rules = numbered.map(({ rule }) => rule);
  const compileRules = (): Query => compile(library, rules, isOwnGrammar);
  let query = compilesOnUse ? undefined : compileRules();
  const match: Match = { size: 0, capture: [], node: [] };
  return {
    run(tree, listener): void {
      query ??= compileRules();
      const native = nativeTreeOf(library, tree);
      for (const { patternIndex, captures } of query.matches(native.root)) {
        // A pattern whose captures are all optional also matches where none of them is.
        const isEmpty = captures.length === 0 && rules[patternIndex].captureNames.length > 0;
        if (isEmpty || !awake(rules[patternIndex])) continue;
        match.size = captures.length;
        captures.forEach(({ name, node }, index) => {
          match.capture[index] = rules[patternIndex].captureNames.indexOf(name);
          match.node[index] = native.nodeOf(node);
        });
        listener(numbered[patternIndex].index, match);
      }
    },
    dispose: () => query?.delete(),
  };
}

/** Throws for the first that is invalid or can never match. The rules come from one source. */
export function checkPatterns(library: Library, rules: readonly Rule[]): void {
  compile(library, rules).delete();
}

function compile(library: Library, rules: readonly Rule[], isOwnGrammar = false): Query {
  const { source } = rules[0];
  try {
    return new library.Query(library.language, patternsOnly(rules));
  } catch (error) {
    const { kind, index } = error as { kind?: number; index?: number };
    if (kind === undefined || index === undefined) throw error;
    const word = /^[^\s()[\]":]*/.exec(source.text.slice(index))?.[0] ?? "";
    const isAboutGrammar = [Fault.NodeName, Fault.FieldName, Fault.Structure].includes(kind);
    const hint = isOwnGrammar && isAboutGrammar ? OTHER_VERSION : "";
    throw queryError(source, index, describe(kind, word, library.vocabulary) + hint);
  }
}

/** The source with everything but these rules blanked, so that offsets stay. */
function patternsOnly(rules: readonly Rule[]): string {
  const { text } = rules[0].source;
  const chars = new Array<string>(text.length).fill(" ");
  for (const { entry } of rules) {
    for (let at = entry.start; at < entry.end; at++) chars[at] = text[at];
    // Under another name web-tree-sitter leaves a predicate alone, and the rule's own filter decides.
    for (const { offset } of entry.predicates) chars[offset + 1] = "x";
  }
  return chars.join("");
}

const enum Fault {
  NodeName = 2,
  FieldName = 3,
  CaptureName = 4,
  Structure = 5,
}

function describe(kind: Fault, word: string, { typeNames, fieldNames }: Vocabulary): string {
  switch (kind) {
    case Fault.NodeName:
      return `unknown node type "${word}".${didYouMean(
        word,
        typeNames.filter((name) => name !== word),
      )}`;
    case Fault.FieldName:
      return `unknown field "${word}".${didYouMean(
        word,
        fieldNames.filter((name) => name !== null),
      )}`;
    case Fault.CaptureName:
      return `the capture @${word} must stand before the predicate that uses it`;
    case Fault.Structure:
      return "this pattern can never match: the grammar puts no such node here. See the tree with --print-tree.";
    default:
      return "invalid query syntax";
  }
}
