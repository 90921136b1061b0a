// The errors for a value that no pattern matches.
import { EvalError, type Site, spellingAdvice, tagAdvice } from "../runtime/errors.js";
import { NickelRecord } from "../runtime/records/records.js";
import { preview } from "../runtime/values/preview.js";
import { type Lazy, peek, siteOf } from "../runtime/values/thunk.js";
import { EnumTag, EnumVariant } from "../runtime/values/values.js";
import type { Match, MatchArm, Pattern } from "../syntax/ast.js";

const MAX_PATTERNS = 12;
const MAX_PATTERN_LENGTH = 40;

function noMatch(message: string, site: Site, caption: string, value: Lazy, notes: string[]): EvalError {
  return new EvalError(message, {
    marks: [
      { site, text: caption },
      { site: siteOf(value), text: "this value does not match" },
    ],
    notes: [`The value is ${preview(value)}.`, ...notes],
  });
}

function fieldAdvice(pattern: Pattern, lazy: Lazy): string[] {
  const value = peek(lazy);
  if (pattern.kind === "AliasPattern") return fieldAdvice(pattern.pattern, lazy);
  if (pattern.kind !== "RecordPattern" || !(value instanceof NickelRecord)) return [];
  const wanted = new Set(pattern.fields.map(({ name }) => name.name));
  const others = value.names().filter((name) => !wanted.has(name));
  const missing = pattern.fields.find(({ name, defaultValue }) => !defaultValue && !value.has(name.name))?.name.name;
  if (missing !== undefined) return [`It has no field \`${missing}\`.`, ...spellingAdvice(missing, others)];
  if (pattern.open || others.length === 0) return [];
  return [`It also has the field \`${others[0]}\`. To allow other fields, end the pattern in \`..\`.`];
}

export function destructuringFailed(pattern: Pattern, site: Site, value: Lazy): EvalError {
  return noMatch("destructuring failed", site, "this pattern failed", value, fieldAdvice(pattern, value));
}

function tagsOf(pattern: Pattern): string[] {
  if (pattern.kind === "OrPattern") return pattern.alternatives.flatMap(tagsOf);
  return pattern.kind === "AliasPattern"
    ? tagsOf(pattern.pattern)
    : pattern.kind === "EnumPattern"
      ? [pattern.tag]
      : [];
}

function showArm({ start, pattern, guard, body }: MatchArm, text: string): string {
  // The pattern's own span leaves out the parentheses around its first and last parts.
  const closing = /^[\s)]*/.exec(text.slice(pattern.end, (guard ?? body).start))![0];
  const written = (text.slice(start, pattern.end) + closing).replace(/\s+/g, " ").trim();
  const short = written.length > MAX_PATTERN_LENGTH ? `${written.slice(0, MAX_PATTERN_LENGTH)}…` : written;
  return `\`${short}${guard ? " if …" : ""}\``;
}

export function unmatched({ arms }: Match, site: Site, lazy: Lazy): EvalError {
  const patterns = arms.slice(0, MAX_PATTERNS).map((arm) => showArm(arm, site.source.text));
  if (arms.length > patterns.length) patterns.push(`and ${arms.length - patterns.length} more`);
  const notes = [arms.length > 0 ? `The patterns are ${patterns.join(", ")}.` : "There are no patterns."];
  const value = peek(lazy);
  const tags = arms.flatMap(({ pattern }) => tagsOf(pattern));
  const isUnknownTag = (value instanceof EnumTag || value instanceof EnumVariant) && !tags.includes(value.name);
  if (isUnknownTag) notes.push(...tagAdvice(value.name, tags));
  return noMatch("unmatched pattern", site, "in this match expression", lazy, notes);
}
