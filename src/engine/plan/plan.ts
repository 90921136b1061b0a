import type { Rule } from "../query/rule.js";
import type { Style } from "../query/style.js";
import { withParsed } from "../syntax/grammar.js";
import { type Atoms, placeAtoms } from "./atoms.js";
import { GroupFlag, Groups } from "./groups.js";
import { collectMarks, type Marks } from "./marks.js";
import { cutTokens, type Tokens } from "./tokens.js";
import { findVerbatim } from "./verbatim.js";

/** All that the rules ask of a text, with their conditions still open. */
export interface Plan {
  rules: readonly Rule[];
  marks: Marks;
  tokens: Tokens;
  groups: Groups;
  atoms: Atoms;
  kept: Uint8Array | undefined;
  /** It holds for the same tokens on other lines too. */
  isReusable: boolean;
}

export function markText(style: Style, text: string): Marks {
  const needsNativeTree = style.matchers.some((matcher) => matcher.needsNativeTree);
  return withParsed(style.grammar, text, needsNativeTree, (tree, native) => collectMarks(style, tree, native));
}

export function makePlan({ rules }: Style, marks: Marks): Plan {
  const tokens = cutTokens(marks);
  const groups = new Groups(marks, tokens);
  const atoms = placeAtoms(marks, tokens, groups, rules);
  const isReusable = !marks.dependsOnLines && (groups.anyFlags & (GroupFlag.AlwaysFlat | GroupFlag.AlwaysBroken)) === 0;
  return { rules, marks, tokens, groups, atoms, kept: findVerbatim(marks, tokens), isReusable };
}
