// The predicates that end in "?": each accepts or rejects a match by looking at its captured nodes.
import { didYouMean } from "../../../../src-common/suggest.js";
import {
  hasChildren,
  isExtra,
  isNamed,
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

type NodeTest = (tree: Tree, node: NodeId, match: Match) => boolean;
type TestBuilder = (args: Word[], context: FilterContext) => NodeTest;

const TESTS: Record<string, TestBuilder> = {
  "eq?": equalText,
  "match?": matchingText,
  "any-of?": (args) => (tree, node) => args.some((arg) => arg.value === textOf(tree, node)),
  "parent?": relative((tree, node) => tree.parent[node]),
  "ancestor?": insideOf,
  "in-field?": insideField,
  "contains?": containing,
  "below-comment?": ([marker, ...limits], context) =>
    belowComment(compileExpression(marker, context.source), typesOf(limits, context)),
  "child-count?": counting,
  "followed-by?": relative(nextSibling),
  "preceded-by?": relative(previousSibling),
  "after-token?": relative(previousToken),
  "before-token?": relative(nextToken),
  "wraps?": wrapping,
  "children-wrap?": everyChild(wrapping),
  "ends-with?": ending,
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

function equalText(args: Word[], context: FilterContext): NodeTest {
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

function typesOf(args: Word[], { source, vocabulary }: FilterContext): Uint8Array {
  for (const { value, offset } of args) {
    if (vocabulary.typeNames.includes(value)) continue;
    throw queryError(source, offset, `unknown node type "${value}".${didYouMean(value, vocabulary.typeNames)}`);
  }
  return typeSet(
    vocabulary,
    args.map((arg) => arg.value),
  );
}

type Move = (tree: Tree, node: NodeId) => NodeId;

/** Nodes are numbered in the order of the text, so the token before one is the nearest earlier node without children. */
function previousToken(tree: Tree, node: NodeId): NodeId {
  let token = node - 1;
  while (token >= ROOT && hasChildren(tree, token)) token -= 1;
  return token < ROOT ? NO_NODE : token;
}

function nextToken(tree: Tree, node: NodeId): NodeId {
  let token = tree.after[node];
  while (token < tree.size && hasChildren(tree, token)) token += 1;
  return token < tree.size ? token : NO_NODE;
}

/** A comment on the way counts if its type is asked for, and is otherwise passed over. */
function relative(move: Move): TestBuilder {
  return (args, context) => {
    const types = typesOf(args, context);
    return (tree, node) => {
      for (let other = move(tree, node); other !== NO_NODE; other = move(tree, other)) {
        if (types[tree.type[other]] === 1) return true;
        if (!isExtra(tree, other)) break;
      }
      return false;
    };
  };
}

function insideOf(args: Word[], context: FilterContext): NodeTest {
  return below("type", typesOf(args, context));
}

function insideField(args: Word[], { source, vocabulary: { fieldNames } }: FilterContext): NodeTest {
  const fields = new Uint8Array(fieldNames.length);
  for (const { value, offset } of args) {
    const field = fieldNames.indexOf(value);
    if (field < 1)
      throw queryError(
        source,
        offset,
        `unknown field "${value}".${didYouMean(value, fieldNames.slice(1) as string[])}`,
      );
    fields[field] = 1;
  }
  const isBelow = below("field", fields);
  return (tree, node, match) => fields[tree.field[node]] === 1 || isBelow(tree, node, match);
}

/**
 * Whether some ancestor's type, or field, is in the set. All such nodes are flagged once for each tree, since climbing
 * from each would be quadratic in the depth.
 */
function below(kind: "type" | "field", set: Uint8Array): NodeTest {
  const flagsByTree = new WeakMap<Tree, Uint8Array>();
  return (tree, node) => {
    let flags = flagsByTree.get(tree);
    if (flags === undefined) flagsByTree.set(tree, (flags = descendantsOf(tree, tree[kind], set)));
    return flags[node] === 1;
  };
}

function descendantsOf({ size, after }: Tree, ids: Uint16Array, set: Uint8Array): Uint8Array {
  const flags = new Uint8Array(size);
  for (let node = 0; node < size; node++) {
    if (set[ids[node]] === 0) continue;
    flags.fill(1, node + 1, after[node]);
    node = after[node] - 1;
  }
  return flags;
}

const SMALL_NODE_SIZE = 64;

/** Searching every large node would be quadratic in the depth, so the next node of those types is found once for all. */
function containing(args: Word[], context: FilterContext): NodeTest {
  const types = typesOf(args, context);
  const nextByTree = new WeakMap<Tree, Int32Array>();
  return (tree, node) => {
    if (tree.after[node] - node <= SMALL_NODE_SIZE) {
      for (let at = node + 1; at < tree.after[node]; at++) if (types[tree.type[at]] === 1) return true;
      return false;
    }
    let next = nextByTree.get(tree);
    if (next === undefined) {
      nextByTree.set(tree, (next = new Int32Array(tree.size + 1).fill(tree.size)));
      for (let at = tree.size - 1; at >= 0; at--) next[at] = types[tree.type[at]] === 1 ? at : next[at + 1];
    }
    return next[node + 1] < tree.after[node];
  };
}

const COMPARISONS = new Map<string, (count: number, limit: number) => boolean>([
  ["=", (count, limit) => count === limit],
  ["<", (count, limit) => count < limit],
  ["<=", (count, limit) => count <= limit],
  [">", (count, limit) => count > limit],
  [">=", (count, limit) => count >= limit],
]);

/** Counts the children of the listed types, or else the named ones without comments. */
function counting([comparison, ...listed]: Word[], context: FilterContext): NodeTest {
  const [, sign = "=", digits] = /^\s*([<>]=?|=)?\s*(\d+)\s*$/.exec(comparison.value) ?? [];
  const compare = COMPARISONS.get(sign);
  if (digits === undefined || compare === undefined) {
    const message = 'expected a number, alone or after <, <=, > or >=, in one string such as "> 4"';
    throw queryError(context.source, comparison.offset, message);
  }
  const limit = Number(digits);
  const types = listed.length > 0 ? typesOf(listed, context) : undefined;
  return rememberingLast((tree, parent) => {
    let count = 0;
    for (let child = parent + 1; count <= limit && child < tree.after[parent]; child = tree.after[child]) {
      if (types ? types[tree.type[child]] === 1 : isNamed(tree, child) && !isExtra(tree, child)) count += 1;
    }
    return compare(count, limit);
  });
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

/** Looks at the node, its last child, that one's last child, and so on. */
function ending(args: Word[], context: FilterContext): NodeTest {
  const types = typesOf(args, context);
  return (tree, outermost) => {
    for (let node = tree.after[outermost] - 1; node >= outermost; node = tree.parent[node]) {
      if (types[tree.type[node]] === 1) return true;
    }
    return false;
  };
}

/** Applies a test to every named child but the comments. */
function everyChild(builder: TestBuilder): TestBuilder {
  return (args, context) => {
    const test = builder(args, context);
    return rememberingLast((tree, parent, match) => {
      for (let child = parent + 1; child < tree.after[parent]; child = tree.after[child]) {
        if (isNamed(tree, child) && !isExtra(tree, child) && !test(tree, child, match)) return false;
      }
      return true;
    });
  };
}

/** Keeps the last answer of a test that reads all of a list, since the list is asked about once for each item. */
function rememberingLast(test: NodeTest): NodeTest {
  const lastAnswers = new WeakMap<Tree, { node: NodeId; holds: boolean }>();
  return (tree, node, match) => {
    const last = lastAnswers.get(tree);
    if (last?.node === node) return last.holds;
    const holds = test(tree, node, match);
    lastAnswers.set(tree, { node, holds });
    return holds;
  };
}
