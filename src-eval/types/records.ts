// Record literals, in untyped and in typed code. `depth` is above 0 for the record that a path such as `a.b` implies.
import { UnboundNameError } from "../runtime/errors.js";
import type { Expr, Field, Include, Name, Span } from "../syntax/index.js";
import { checkAnnotated, visitAnnotated, walkAnnotated } from "./annotated.js";
import { leadingAnnotation } from "./annotations.js";
import { apparentType, evidentType } from "./apparent.js";
import type { Checker } from "./context.js";
import { StaticTypeError } from "./explain.js";
import { type Members, membersOf, type Pieces } from "./fields.js";
import { CLOSED, collection, DYN, resolveUnlessWildcard, row, STRING, type Type } from "./model.js";
import { bindAll, type Variables } from "./patterns.js";

type Fields = readonly (Field | Include)[];

interface Included {
  include: Include;
  /** The type of the variable, outside the record. */
  outer: Type;
  /** The type of the field. */
  type: Type;
}

function readIncludes(checker: Checker, { includes }: Members): Included[] {
  return includes.map((include) => {
    const outer = checker.typeOfName(include.name);
    const annotation = leadingAnnotation(include.metadata);
    return { include, outer, type: annotation ? checker.read(annotation) : outer };
  });
}

function checkInclude(checker: Checker, { include, outer, type }: Included): void {
  visitAnnotated(checker, include.metadata, undefined);
  if (include.metadata?.type) checker.fitDeclared(type, outer, include.name);
}

/** As in Nickel, nothing fits a type that starts with `forall` here, not even that type. */
function walkInclude(checker: Checker, { include, outer, type }: Included): void {
  visitAnnotated(checker, include.metadata, undefined);
  if (include.metadata?.type) checker.checkBlock(() => checker.fit(type, outer, include.name));
}

const isLiteral = (value: Expr | undefined): boolean =>
  value === undefined || value.kind === "String" || value.kind === "Number" || value.kind === "Bool";

function walkField(checker: Checker, pieces: Pieces): void {
  if (pieces.isMerged) for (const { metadata, value } of pieces.own) walkAnnotated(checker, metadata, value);
  else if (!pieces.nested) walkAnnotated(checker, pieces.annotations, pieces.value);
  if (pieces.nested) walkRecord(checker, pieces.nested, pieces.depth + 1);
}

export function walkRecord(checker: Checker, fields: Fields, depth = 0): void {
  const members = membersOf(fields, depth);
  for (const { name } of members.computed) checker.walk(name);
  const included = readIncludes(checker, members);
  const siblings: Variables = included.map(({ include, type }) => [include.name.name, type]);
  members.named.forEach((pieces, name) => {
    siblings.push([name, apparentType(checker, leadingAnnotation(pieces.annotations), pieces.soleValue)]);
  });
  const { size } = checker.scope;
  bindAll(checker, siblings);
  for (const entry of included) walkInclude(checker, entry);
  for (const { pieces } of members.computed) walkField(checker, pieces);
  for (const pieces of members.named.values()) walkField(checker, pieces);
  checker.scope.shrinkTo(size);
}

/** The same for a record with no typed code in it, where nothing asks for a sibling's type. Most large files are so. */
export function walkUntypedRecord(checker: Checker, fields: Fields): void {
  const count = fields.length;
  let canUseSiblings = false;
  for (let index = 0; index < count; index++) {
    const field = fields[index];
    if (field.kind !== "Field" || field.path.length > 1 || field.path[0].kind !== "Name")
      return walkRecord(checker, fields);
    canUseSiblings ||= field.metadata !== undefined || !isLiteral(field.value);
  }
  if (!canUseSiblings) return;
  const { scope } = checker;
  const { size } = scope;
  for (let index = 0; index < count; index++) scope.bind(((fields[index] as Field).path[0] as Name).name, DYN);
  for (let index = 0; index < count; index++) {
    const { metadata, value } = fields[index] as Field;
    if (metadata) visitAnnotated(checker, metadata, value);
    else if (value) checker.walk(value);
  }
  scope.shrinkTo(size);
}

/** As in Nickel, the pieces of a merge must each be `Dyn`, and say nothing about the field's type. */
function checkField(checker: Checker, pieces: Pieces, expected: Type): void {
  const { first, nested, depth, isMerged } = pieces;
  if (isMerged) {
    for (const { metadata, value, path } of pieces.own) checkAnnotated(checker, metadata, value, DYN, path[depth]);
  } else if (!nested) {
    checkAnnotated(checker, pieces.annotations, pieces.value, expected, first.path[depth]);
  }
  if (nested) checkRecord(checker, nested, isMerged ? DYN : expected, nested[0], depth + 1);
}

function checkElements(checker: Checker, members: Members, included: readonly Included[], element: Type): void {
  for (const { pieces } of members.computed) checkField(checker, pieces, element);
  for (const pieces of members.named.values()) checkField(checker, pieces, element);
  for (const entry of included) {
    checkInclude(checker, entry);
    checker.fit(element, entry.type, entry.include.name);
  }
}

/** A record with a computed name can only be a dictionary. */
function checkComputed(checker: Checker, members: Members, expected: Type, place: Span): void {
  const element = checker.fresh();
  checker.unify(expected, collection("Dictionary", element), place);
  for (const { name } of members.computed) checker.check(name, STRING);
  const included = readIncludes(checker, members);
  for (const name of members.named.keys()) checker.scope.bind(name, element);
  checkElements(checker, members, included, element);
}

function checkAsDictionary(checker: Checker, members: Members, element: Type): void {
  try {
    checkElements(checker, members, readIncludes(checker, members), element);
  } catch (error) {
    if (!(error instanceof UnboundNameError) || !members.named.has(error.unbound)) throw error;
    throw new StaticTypeError(error.message, {
      marks: error.marks,
      notes: [
        "Where Nickel expects a dictionary, the fields of a record literal cannot use each other.",
        "Bind the record with `let` first, or use a contract, `| { _ : … }`.",
      ],
    });
  }
}

function checkAsRecord(checker: Checker, members: Members, expected: Type, place: Span): void {
  const included = readIncludes(checker, members);
  const siblings: Variables = included.map(({ include, type }) => [include.name.name, type]);
  const types = new Map(siblings);
  const fields = Array.from(members.named, ([name, pieces]) => {
    const evident = evidentType(checker, leadingAnnotation(pieces.annotations), pieces.soleValue);
    // What the siblings take the field to be, if that is not evident.
    const assumed = evident ? undefined : checker.fresh();
    const type = checker.fresh();
    siblings.push([name, evident ?? assumed!]);
    types.set(name, type);
    return { pieces, type, assumed };
  });
  checker.unify(expected, row("Record", types, CLOSED), place);
  bindAll(checker, siblings);
  for (const entry of included) checkInclude(checker, entry);
  for (const { pieces, type, assumed } of fields) {
    if (assumed) checker.unify(type, assumed, pieces.first);
    checkField(checker, pieces, type);
  }
}

export function checkRecord(checker: Checker, fields: Fields, expected: Type, place: Span, depth = 0): void {
  const members = membersOf(fields, depth);
  const target = resolveUnlessWildcard(expected);
  const { size } = checker.scope;
  if (members.computed.length > 0) checkComputed(checker, members, target, place);
  else if (target.kind === "Dictionary") checkAsDictionary(checker, members, target.element);
  else checkAsRecord(checker, members, target, place);
  checker.scope.shrinkTo(size);
}
