// A language whose queries hand some of its nodes to other languages.
import { MeaningError, placeAt, QueryError } from "../../errors/index.js";
import type { Checked, FormatResult } from "../checked.js";
import { toLineFeeds, withLineEndingOf } from "../line-endings.js";
import { checkPart, pairParts, type Part, type PartFinder, replaceParts } from "./parts.js";

/** Deeper code is left as it is. The limit also ends a query that injects a node into its own language forever. */
const MAX_DEPTH = 16;
/** A round formats the injected code and then the text around it. A second is needed if that has changed a part. */
const MAX_ROUNDS = 10;

let depth = 0;

function oneLevelDeeper<Result>(work: () => Result): Result {
  depth += 1;
  try {
    return work();
  } finally {
    depth -= 1;
  }
}

/** `check` must accept the changes that the inner languages make, which `outer.check` does not. */
export function injecting(outer: Checked, findParts: PartFinder, check: Checked["check"]): Checked {
  function format(source: string, filePath?: string): FormatResult {
    outer.validate(source);
    const formatPart = rememberingFormatter(filePath);
    let text = toLineFeeds(source);
    let parts = findParts(text);
    let confirmedByValue = false;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const injected = replaceParts(text, parts, formatPart);
      if (injected === text && round > 0) return { text: withLineEndingOf(source, text), confirmedByValue };
      if (injected !== text) {
        pairParts(text, parts, injected, findParts(injected));
        check(text, injected, filePath);
      }
      const result = formatOuter(injected, source, filePath);
      confirmedByValue ||= result.confirmedByValue;
      if (result.text === injected) return { text: withLineEndingOf(source, injected), confirmedByValue };
      const movedParts = findParts(result.text);
      checkMoves(text, parts, movedParts, filePath);
      [text, parts] = [result.text, movedParts];
    }
    throw new QueryError(
      "the queries never settle: the layout of the injected code and the one around it undo each other",
    );
  }

  /** On an error it also formats `source`: if that fails too, its error has a place in the text that the user sees. */
  function formatOuter(text: string, source: string, filePath?: string): FormatResult {
    try {
      return outer.format(text, filePath);
    } catch (error) {
      if (text !== source) outer.format(source, filePath);
      throw error;
    }
  }

  return {
    ...outer,
    format: (text, filePath) =>
      depth >= MAX_DEPTH ? outer.format(text, filePath) : oneLevelDeeper(() => format(text, filePath)),
    check: (before, after, filePath) =>
      depth >= MAX_DEPTH ? outer.check(before, after, filePath) : oneLevelDeeper(() => check(before, after, filePath)),
  };
}

/** Moving all lines of a part also moves those of a string in it, which changes the string in most languages. */
function checkMoves(text: string, parts: readonly Part[], moved: readonly Part[], filePath?: string): void {
  if (parts.length !== moved.length) return;
  parts.forEach((part, index) => {
    if (part.withMargin !== undefined) checkPart(text, part, moved[index], filePath);
  });
}

/** Formats each piece of code once, and never its own result. Otherwise the work would double with each level. */
function rememberingFormatter(filePath: string | undefined): (part: Part) => string {
  const byLanguage = new Map<Checked, Map<string, string>>();
  return ({ language, code }) => {
    const known = byLanguage.get(language) ?? new Map<string, string>();
    const formatted = known.get(code) ?? language.format(`${code}\n`, filePath).text.replace(/\n$/, "");
    byLanguage.set(language, known.set(code, formatted).set(formatted, formatted));
    return formatted;
  };
}

/** For an outer language that cannot read the injected code: each part is checked by its own, and then the rest. */
export function checkByParts(outer: Checked, findParts: PartFinder): Checked["check"] {
  return (beforeText, afterText, filePath) => {
    const [before, after] = [toLineFeeds(beforeText), toLineFeeds(afterText)];
    const [oldParts, newParts] = [findParts(before), findParts(after)];
    if (oldParts.length !== newParts.length) {
      throw new MeaningError("formatting would add or remove injected code", placeAt(before, oldParts[0]?.start ?? 0));
    }
    const partners = new Map(oldParts.map((part, index) => [part, newParts[index]]));
    for (const [part, partner] of partners) checkPart(before, part, partner, filePath);
    const withNewCode = replaceParts(before, oldParts, (part) => partners.get(part)!.code);
    outer.check(withNewCode, after, filePath);
  };
}
