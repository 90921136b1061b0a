import {
  builtin,
  callerError,
  compareStrings,
  customContract,
  deferContract,
  force,
  forceArray,
  forceBool,
  forceNumber,
  forceString,
  forceTag,
  type Label,
  type Lazy,
  NickelArray,
  numberToString,
  parseNumber,
  preview,
  recordMaker,
  reserve,
  stringify,
  tag,
  typeError,
  type Value,
} from "../runtime/index.js";
import { defineModule, forceChoice, forceNatural, type Functions, orderingOf, validator } from "./define.js";
import { fromBase64, toBase64 } from "./text/base64.js";
import { graphemeCount, graphemes, isSimple, splitAtClusters } from "./text/graphemes.js";
import { checkPattern, findMatches, type Found, isMatch, splitAtMatches } from "./text/search.js";

const BYTES_PER_UNIT = 2;
const BYTES_PER_PIECE = 32;
const NUMBER_LITERAL = /^[+-]?(\p{Nd}+(\.\p{Nd}*)?|\.\p{Nd}+)(e[+-]?\p{Nd}+)?$/u;
const WHITE_SPACE = /\p{White_Space}/u;
const matchRecord = recordMaker(["matched", "index", "groups"]);

const BASE64_VARIANTS = {
  Standard: { isUrlSafe: false, isPadded: true },
  UrlSafe: { isUrlSafe: true, isPadded: true },
  NoPad: { isUrlSafe: false, isPadded: false },
  UrlSafeNoPad: { isUrlSafe: true, isPadded: false },
};

function encodeBase64(variant: Lazy, text: string): string {
  const { isUrlSafe, isPadded } = forceChoice(variant, BASE64_VARIANTS);
  const standard = toBase64(text);
  const encoded = isUrlSafe ? standard.replaceAll("+", "-").replaceAll("/", "_") : standard;
  return isPadded ? encoded : encoded.replace(/=+$/, "");
}

function join(pieces: readonly string[], separator: string): string {
  reserve(pieces.reduce((length, piece) => length + piece.length + separator.length, 0) * BYTES_PER_UNIT);
  return pieces.join(separator);
}

function characters(text: string): string[] {
  reserve(text.length * BYTES_PER_PIECE);
  return graphemes(text);
}

function toRecord({ matched, index, groups }: Found): Value {
  return matchRecord(matched, index, new NickelArray(groups));
}

/** A function of a pattern and a text, which refuses a bad pattern as soon as it has that. */
function search(name: string, pattern: Lazy, run: (pattern: string, text: string) => Value): Value {
  const source = forceString(pattern);
  checkPattern(source);
  return builtin(`std.string.${name}`, 1, (text) => run(source, forceString(text)), [source]);
}

export function toText(lazy: Lazy): string {
  const text = stringify(force(lazy));
  if (text === undefined) throw typeError("a number, a boolean, a string, an enum tag or null", lazy);
  return text;
}

function stringValidator(name: string, faultOf: (text: string) => string | false, parts: Lazy[] = []): Value {
  return validator(
    `std.string.${name}`,
    (value) => (typeof value === "string" ? faultOf(value) : "not a string"),
    parts,
  );
}

const boolLiteralFault = (text: string): string | false =>
  text !== "true" && text !== "false" && `expected "true" or "false", got ${preview(text)}`;

/** As in Nickel, this check is delayed, so `std.contract.any_of` and `not` take it to hold. */
function boolLiteral(label: Label, lazy: Lazy): Lazy {
  return deferContract(stringValidator("BoolLiteral", boolLiteralFault), label, lazy);
}

const functions: Functions = {
  base64_decode(variant, encodedArg) {
    const encoded = forceString(encodedArg);
    const text = fromBase64(encoded);
    // The decoder takes every variant, so the way back is the check.
    if (text !== undefined && encodeBase64(variant, text) === encoded) return text;
    throw callerError(`${preview(encoded)} is not UTF-8 text in the base64 variant '${forceTag(variant)}`);
  },
  base64_encode: (variant, text) => encodeBase64(variant, forceString(text)),
  characters: (text) => new NickelArray(characters(forceString(text))),
  compare: (left, right) => orderingOf(compareStrings(forceString(left), forceString(right))),
  contains(partArg, textArg) {
    const [part, text] = [forceString(partArg), forceString(textArg)];
    return part === "" || (text.includes(part) && (isSimple(text) || splitAtClusters(text, part).length > 1));
  },
  find: (pattern) =>
    search("find", pattern, (source, text) =>
      toRecord(findMatches(source, text, 1)[0] ?? { matched: "", index: -1, groups: [] }),
    ),
  find_all: (pattern) =>
    search("find_all", pattern, (source, text) => new NickelArray(findMatches(source, text, Infinity).map(toRecord))),
  from: toText,
  from_bool: (value) => String(forceBool(value)),
  from_enum: (value) => forceTag(value),
  from_number: (value) => numberToString(forceNumber(value)),
  is_match: (pattern) => search("is_match", pattern, isMatch),
  join(separator, array) {
    const pieces = forceArray(array)
      .toArray()
      .map((piece) => forceString(piece));
    return join(pieces, pieces.length > 1 ? forceString(separator) : "");
  },
  length: (text) => graphemeCount(forceString(text)),
  lowercase: (text) => forceString(text).toLowerCase(),
  replace(partArg, replacement, textArg) {
    const [part, text] = [forceString(partArg), forceString(textArg)];
    return join(part === "" ? ["", ...characters(text), ""] : splitAtClusters(text, part), forceString(replacement));
  },
  replace_regex: (pattern, replacement, text) =>
    join(splitAtMatches(forceString(pattern), forceString(text)), forceString(replacement)),
  split(separatorArg, textArg) {
    const [separator, text] = [forceString(separatorArg), forceString(textArg)];
    const pieces = separator === "" ? characters(text) : splitAtClusters(text, separator);
    // In Nickel a separator at the very end starts no further piece.
    if (pieces.at(-1) === "") pieces.pop();
    return new NickelArray(pieces);
  },
  substring(startArg, endArg, textArg) {
    const [start, end] = [forceNatural(startArg, "the start"), forceNatural(endArg, "the end")];
    const text = forceString(textArg);
    const clusters = isSimple(text) ? text : characters(text);
    if (start >= clusters.length || start > end || end > clusters.length) {
      throw callerError(`cannot take the characters from ${start} to ${end} of a string of length ${clusters.length}`);
    }
    const part = clusters.slice(start, end);
    return typeof part === "string" ? part : part.join("");
  },
  to_bool(text) {
    const fault = boolLiteralFault(forceString(text));
    if (fault) throw callerError(fault);
    return forceString(text) === "true";
  },
  to_enum: (text) => tag(forceString(text)),
  to_number(textArg) {
    const text = forceString(textArg);
    if (NUMBER_LITERAL.test(text) && /^[ -~]+$/.test(text)) return parseNumber(text.replace(/^\+/, ""));
    throw callerError(`${preview(text)} is not a number`);
  },
  trim(textArg) {
    const text = forceString(textArg);
    let [start, end] = [0, text.length];
    while (start < end && WHITE_SPACE.test(text[start])) start++;
    while (start < end && WHITE_SPACE.test(text[end - 1])) end--;
    return text.slice(start, end);
  },
  uppercase: (text) => forceString(text).toUpperCase(),
  Matches: (pattern) =>
    stringValidator(
      "Matches",
      (text) => !isMatch(forceString(pattern), text) && `the string does not match \`${forceString(pattern)}\``,
      [pattern],
    ),
};

export const stringModule = defineModule("std.string", functions, {
  BoolLiteral: customContract(boolLiteral, "std.string.BoolLiteral"),
  Character: stringValidator("Character", (text) => graphemeCount(text) !== 1 && "not a single character"),
  NonEmpty: stringValidator("NonEmpty", (text) => text === "" && "empty string"),
  NumberLiteral: stringValidator("NumberLiteral", (text) => !NUMBER_LITERAL.test(text) && "not a number literal"),
  Stringable: validator("std.string.Stringable", (value) => stringify(value) === undefined && "not stringable"),
});
