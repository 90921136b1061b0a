// Where several children stand in one field, tree-sitter often tries only the first: `(list items: (item))`.
// A built grammar does not say which fields repeat, so each one that a pattern names is tried on sample texts.
import { nativeMatcher } from "../engine/query/native-matcher.js";
import { rulesIn } from "../engine/query/style.js";
import { isCaptured, type Pattern } from "../engine/query/syntax.js";
import type { Grammar } from "../engine/syntax/grammar.js";
import type { Library } from "../engine/syntax/library.js";
import type { Tree } from "../engine/syntax/tree.js";
import { QueryError } from "../errors/index.js";
import { type Finding, warning } from "./finding.js";
import type { TestedQuery } from "./query.js";

/**
 * Each field of Nickel's grammar that can repeat does so here. No list ends in a comma, which would hide the fault.
 * Another language has only its examples and files.
 */
const NICKEL_SAMPLE = `let a = 1, b = 2, c = 3 in
fun { a, b, c, d } [a, b, c, d] e => match {
  'A or 'B or 'C or 'D => [1, 2, 3],
  f => { a | A | B | C = 1, b = 2, include [c, d, e], f = 3 },
  g => "a%{b}c" ++ m%"a%{b}c"% | forall a b c. [| 'A, 'B, 'C |]
}`;

/** A child with a field, and the pattern of the node that it is in. */
interface FieldUse {
  parent: Pattern;
  child: Pattern;
}

export async function repeatedFields(
  { source, entries }: TestedQuery,
  grammar: Grammar,
  samples: readonly string[],
): Promise<Finding[]> {
  const uses = entries.flatMap(({ pattern }) => (pattern ? fieldUses(pattern, undefined) : []));
  if (uses.length === 0) return [];
  const library = await grammar.library();
  const trees = [NICKEL_SAMPLE, ...samples].map((text) => grammar.parse(text)).filter((tree) => !tree.hasError);
  const verdicts = new Map<string, boolean>();
  const missesSome = ({ parent, child }: FieldUse): boolean => {
    const item = `${child.field}: ${headOf(child)} @_item`;
    const inParent = `(${parent.type ?? "_"} ${item})`;
    const verdict = verdicts.get(inParent) ?? findsFewer(inParent, item, parent.type, { grammar, library, trees });
    verdicts.set(inParent, verdict);
    return verdict;
  };
  return uses.filter(missesSome).map(({ parent, child }) =>
    warning(source, child.offset, {
      message: `"${child.field}:" can hold several nodes, and this often matches only the first`,
      mend: `Leave out "${child.field}:", as in (${parent.type ?? "_"} ${headOf(child)}). To mean the first only, put a "." before it.`,
    }),
  );
}

/** Leaves out a child whose place an anchor fixes, and one that only has to exist. */
function fieldUses(pattern: Pattern, around: Pattern | undefined): FieldUse[] {
  const parent = pattern.kind === "node" ? pattern : around;
  return pattern.children.flatMap((child, index) => {
    const isFollowedByAnchor = pattern.children.at(index + 1)?.anchored ?? pattern.anchoredEnd;
    const isSought = isCaptured(child) || child.children.length > 0 || isFollowedByAnchor;
    const isUse = parent !== undefined && child.field !== undefined && !child.anchored && isSought;
    return [...(isUse ? [{ parent, child }] : []), ...fieldUses(child, parent)];
  });
}

/** The pattern without its children, fields and captures. */
function headOf({ kind, type, children }: Pattern): string {
  if (kind === "node") return `(${type ?? "_"})`;
  if (kind === "token") return type === undefined ? "_" : JSON.stringify(type);
  return kind === "group" ? headOf(children[0]) : `[${children.map(headOf).join(" ")}]`;
}

interface Trial {
  grammar: Grammar;
  library: Library;
  trees: readonly Tree[];
}

/** At a pattern's root, tree-sitter finds every node in a field. So `item` alone says what `inParent` should find. */
function findsFewer(inParent: string, item: string, parentType: string | undefined, trial: Trial): boolean {
  const { grammar, library, trees } = trial;
  const rules = rulesIn(grammar, { file: "", text: `${inParent} ${item}` }).map((rule, index) => ({ rule, index }));
  let matcher;
  try {
    matcher = nativeMatcher(library, rules, () => true);
  } catch (error) {
    if (error instanceof QueryError) return false;
    throw error;
  }
  let missed = 0;
  for (const tree of trees) {
    matcher.run(tree, (rule, { node: [node] }) => {
      const isInParent =
        parentType === undefined || parentType === tree.vocabulary.typeNames[tree.type[tree.parent[node]]];
      if (isInParent) missed += rule === 0 ? -1 : 1;
    });
  }
  matcher.dispose();
  return missed > 0;
}
