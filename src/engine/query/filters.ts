// The predicates that end in "?": each accepts or rejects a match by looking at its captured nodes.
import { didYouMean } from "../../../src-common/suggest.js";
import {
  hasChildren,
  isExtra,
  isNamed,
  nextSibling,
  NO_NODE,
  previousSibling,
  textOf,
  type Tree,
  typeSet,
  type Vocabulary,
} from "../syntax/tree.js";
import { type Predicate, queryError, type QuerySource, type Word } from "./syntax.js";

/** The nodes that a pattern captured. `capture` holds indexes into the rule's list of capture names. */
export interface Match {
  size: number;
  capture: number[];
  node: number[];
}

export function capturedNode(match: Match, capture: number): number {
  for (let index = 0; index < match.size; index++) if (match.capture[index] === capture) return match.node[index];
  return NO_NODE;
}

export type Filter = (tree: Tree, match: Match) => boolean;

export interface FilterContext {
  source: QuerySource;
  vocabulary: Vocabulary;
  captureNames: readonly string[];
}

type NodeTest = (tree: Tree, node: number, match: Match) => boolean;
type TestBuilder = (args: Word[], context: FilterContext) => NodeTest;

const TESTS: Record<string, TestBuilder> = {
  "eq?": equalText,
  "match?": matchingText,
  "any-of?": (args) => (tree, node) => args.some((arg) => arg.value === textOf(tree, node)),
  "parent?": relative((tree, node) => tree.parent[node]),
  "followed-by?": relative(nextSibling),
  "preceded-by?": relative(previousSibling),
  "wraps?": wrapping,
  "same-type?": comparing((tree, node, other) => tree.type[node] === tree.type[other]),
};

export const FILTER_NAMES: readonly string[] = [
  ...Object.keys(TESTS).flatMap((name) => [name, `not-${name}`]),
  ...["eq?", "match?"].flatMap((name) => [`any-${name}`, `any-not-${name}`]),
];

export function compileFilter({ name, offset, args }: Predicate, context: FilterContext): Filter {
  const [, any, not, baseName] = /^(any-(?!of))?(not-)?(.*)/.exec(name) as RegExpExecArray;
  const [subject, ...rest] = args;
  const takesOne = ["eq?", "match?", "same-type?"].includes(baseName);
  if (subject?.kind !== "capture" || rest.length === 0 || (takesOne && rest.length > 1)) {
    throw queryError(context.source, offset, `#${name} takes a capture and ${takesOne ? "one value" : "some values"}`);
  }
  const capture = captureIndex(subject, context);
  const test = TESTS[baseName](rest, context);
  const wanted = not === undefined;
  const oneIsEnough = any !== undefined;
  return (tree, match) => {
    for (let index = 0; index < match.size; index++) {
      if (match.capture[index] !== capture) continue;
      if ((test(tree, match.node[index], match) === wanted) === oneIsEnough) return oneIsEnough;
    }
    return !oneIsEnough;
  };
}

function captureIndex(word: Word, context: FilterContext): number {
  const index = context.captureNames.indexOf(word.value);
  if (index === -1) throw queryError(context.source, word.offset, `this pattern has no capture @${word.value}`);
  return index;
}

function equalText(args: Word[], context: FilterContext): NodeTest {
  if (args[0].kind === "text") return (tree, node) => textOf(tree, node) === args[0].value;
  return comparing((tree, node, other) => textOf(tree, node) === textOf(tree, other))(args, context);
}

function comparing(compare: (tree: Tree, node: number, other: number) => boolean): TestBuilder {
  return ([word], context) => {
    const capture = captureIndex(word, context);
    return (tree, node, match) => {
      const other = capturedNode(match, capture);
      return other !== NO_NODE && compare(tree, node, other);
    };
  };
}

function matchingText([{ value, offset }]: Word[], context: FilterContext): NodeTest {
  // Topiary's expressions are Rust's, which set flags in a leading group.
  const [, flags = "", body] = /^(?:\(\?([ims]+)\))?([^]*)/.exec(value) as RegExpExecArray;
  let expression: RegExp;
  try {
    expression = new RegExp(body, /\\[pP]\{/.test(body) ? `${flags}u` : flags);
  } catch (error) {
    throw queryError(context.source, offset, (error as Error).message.replace(/^I/, "i"));
  }
  return (tree, node) => expression.test(textOf(tree, node));
}

function typesOf(args: Word[], { source, vocabulary }: FilterContext): Uint8Array {
  for (const { value, offset } of args) {
    if (vocabulary.typeNames.includes(value)) continue;
    throw queryError(source, offset, `unknown node type "${value}".${didYouMean(value, vocabulary.typeNames)}`);
  }
  return typeSet(vocabulary, args.map((arg) => arg.value));
}

type Step = (tree: Tree, node: number) => number;

/** A comment on the way counts if its type is asked for, and is otherwise passed over. */
function relative(step: Step): TestBuilder {
  return (args, context) => {
    const types = typesOf(args, context);
    return (tree, node) => {
      for (let other = step(tree, node); other !== NO_NODE; other = step(tree, other)) {
        if (types[tree.type[other]] === 1) return true;
        if (!isExtra(tree, other)) break;
      }
      return false;
    };
  };
}

/** Looks down through nodes that have a single child, and then at the token that the last of them starts with. */
function wrapping(args: Word[], context: FilterContext): NodeTest {
  const types = typesOf(args, context);
  return (tree, outermost) => {
    for (let node = outermost; types[tree.type[node]] === 0; node++) {
      if (!hasChildren(tree, node)) return false;
      const first = node + 1;
      if (tree.after[first] !== tree.after[node]) return types[tree.type[first]] === 1 && !isNamed(tree, first);
    }
    return true;
  };
}
