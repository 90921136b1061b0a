// The predicates that end in "?": each accepts or rejects a match by looking at its captured nodes.
import { didYouMean } from "../../../../src-common/suggest.js";
import {
  nextSibling,
  NO_NODE,
  type NodeId,
  previousSibling,
  ROOT,
  textOf,
  type Tree,
  typeSet,
  type Vocabulary,
} from "../syntax/tree.js";
import { belowComment } from "./below-comment.js";
import { compileExpression } from "./expression.js";
import {
  endsWith,
  everyChild,
  hasAncestor,
  hasChildCount,
  hasDescendant,
  hasRelative,
  type IdSet,
  type Move,
  nextToken,
  type NodeTest,
  previousToken,
  wraps,
} from "./node-tests.js";
import { type Predicate, queryError, type QuerySource, type Word } from "./syntax.js";

/** The nodes that a pattern captured. `capture` holds indexes into the rule's list of capture names. */
export interface Match {
  size: number;
  capture: number[];
  node: NodeId[];
}

export function capturedNode(match: Match, capture: number): NodeId {
  for (let index = 0; index < match.size; index++) if (match.capture[index] === capture) return match.node[index];
  return NO_NODE;
}

export type Filter = (tree: Tree, match: Match) => boolean;

export interface FilterContext {
  source: QuerySource;
  vocabulary: Vocabulary;
  captureNames: readonly string[];
  /** Each filter that reads a capture's text adds that capture. */
  readCaptures: number[];
}

/** A NodeTest that may also look at the match's other captures. */
type CaptureTest = (tree: Tree, node: NodeId, match: Match) => boolean;
type TestBuilder = (args: Word[], context: FilterContext) => CaptureTest;

/** For a predicate whose values are node types. */
const ofTypes =
  (build: (types: IdSet) => NodeTest): TestBuilder =>
  (args, context) =>
    build(typesOf(args, context));
const relative = (move: Move): TestBuilder => ofTypes((types) => hasRelative(move, types));

const TESTS: Record<string, TestBuilder> = {
  "eq?": equalText,
  "match?": matchingText,
  "any-of?": (args) => (tree, node) => args.some((arg) => arg.value === textOf(tree, node)),
  "parent?": relative((tree, node) => tree.parent[node]),
  "ancestor?": ofTypes((types) => hasAncestor("type", types)),
  "in-field?": insideField,
  "contains?": ofTypes(hasDescendant),
  "below-comment?": ([marker, ...limits], context) =>
    belowComment(compileExpression(marker, context.source), typesOf(limits, context)),
  "child-count?": counting,
  "followed-by?": relative(nextSibling),
  "preceded-by?": relative(previousSibling),
  "after-token?": relative(previousToken),
  "before-token?": relative(nextToken),
  "wraps?": ofTypes(wraps),
  "children-wrap?": ofTypes((types) => everyChild(wraps(types))),
  "ends-with?": ofTypes(endsWith),
  "same-type?": comparing((tree, node, other) => tree.type[node] === tree.type[other]),
  "root?": () => (_tree, node) => node === ROOT,
};

const READS_TEXT = ["eq?", "match?", "any-of?"];
/** How many values a predicate takes, where that is not "one or more". */
const VALUE_COUNTS: Record<string, number | undefined> = { "eq?": 1, "match?": 1, "same-type?": 1, "root?": 0 };

export const FILTER_NAMES: readonly string[] = [
  ...Object.keys(TESTS).flatMap((name) => [name, `not-${name}`]),
  ...["eq?", "match?"].flatMap((name) => [`any-${name}`, `any-not-${name}`]),
];

export function compileFilter({ name, offset, args }: Predicate, context: FilterContext): Filter {
  const [, any, not, baseName] = /^(any-(?!of))?(not-)?(.*)/.exec(name) as RegExpExecArray;
  const [subject, ...rest] = args;
  const count = VALUE_COUNTS[baseName];
  if (subject?.kind !== "capture" || (count === undefined ? rest.length === 0 : rest.length !== count)) {
    const values = count === undefined ? "some values" : ["nothing else", "one value"][count];
    throw queryError(context.source, offset, `#${name} takes a capture and ${values}`);
  }
  const capture = captureIndex(subject, context);
  if (READS_TEXT.includes(baseName)) {
    for (const word of args) if (word.kind === "capture") context.readCaptures.push(captureIndex(word, context));
  }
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

function equalText(args: Word[], context: FilterContext): CaptureTest {
  if (args[0].kind === "text") return (tree, node) => textOf(tree, node) === args[0].value;
  return comparing((tree, node, other) => textOf(tree, node) === textOf(tree, other))(args, context);
}

function comparing(compare: (tree: Tree, node: NodeId, other: NodeId) => boolean): TestBuilder {
  return ([word], context) => {
    const capture = captureIndex(word, context);
    return (tree, node, match) => {
      const other = capturedNode(match, capture);
      return other !== NO_NODE && compare(tree, node, other);
    };
  };
}

function matchingText([word]: Word[], context: FilterContext): NodeTest {
  const expression = compileExpression(word, context.source);
  return (tree, node) => expression.test(textOf(tree, node));
}

function typesOf(args: Word[], { source, vocabulary }: FilterContext): IdSet {
  for (const { value, offset } of args) {
    if (vocabulary.typeNames.includes(value)) continue;
    throw queryError(source, offset, `unknown node type "${value}".${didYouMean(value, vocabulary.typeNames)}`);
  }
  return typeSet(
    vocabulary,
    args.map((arg) => arg.value),
  );
}

function insideField(args: Word[], { source, vocabulary: { fieldNames } }: FilterContext): NodeTest {
  const fields = new Uint8Array(fieldNames.length);
  for (const { value, offset } of args) {
    const field = fieldNames.indexOf(value);
    if (field < 1) {
      const hint = didYouMean(value, fieldNames.slice(1) as string[]);
      throw queryError(source, offset, `unknown field "${value}".${hint}`);
    }
    fields[field] = 1;
  }
  const isBelow = hasAncestor("field", fields);
  return (tree, node) => fields[tree.field[node]] === 1 || isBelow(tree, node);
}

const COMPARISONS = new Map<string, (count: number, limit: number) => boolean>([
  ["=", (count, limit) => count === limit],
  ["<", (count, limit) => count < limit],
  ["<=", (count, limit) => count <= limit],
  [">", (count, limit) => count > limit],
  [">=", (count, limit) => count >= limit],
]);

function counting([comparison, ...listed]: Word[], context: FilterContext): NodeTest {
  const [, sign = "=", digits] = /^\s*([<>]=?|=)?\s*(\d+)\s*$/.exec(comparison.value) ?? [];
  const compare = COMPARISONS.get(sign);
  if (digits === undefined || compare === undefined) {
    const message = 'expected a number, alone or after <, <=, > or >=, in one string such as "> 4"';
    throw queryError(context.source, comparison.offset, message);
  }
  const limit = Number(digits);
  const types = listed.length > 0 ? typesOf(listed, context) : undefined;
  return hasChildCount((count) => compare(count, limit), limit, types);
}
