// Connects the languages of one file, so that each can hand its injections to the others.
import { injectionFinder } from "../../engine/injections.js";
import type { Style } from "../../engine/index.js";
import { withOldDocs } from "./doc-examples.js";
import type { Checked } from "../checked.js";
import { partOf } from "./injected-parts.js";
import { checkByParts, injecting } from "./injecting.js";
import { checkedMarkdown } from "./markdown.js";
import type { PartFinder } from "./parts.js";

/** One language's formatters: with its settings, and for code that has to stay on its line, without a width. */
export interface Formatters {
  usual: Checked;
  oneLine: Checked;
}

/** The language that an injection names, if it is known. It is asked only once all languages are loaded. */
export type LookUp = (name: string) => Formatters | undefined;

/** Nickel is also known by its extension. */
export const canonicalName = (name: string): string => (name === "ncl" ? "nickel" : name);

/** Nickel can hold Nickel, and Markdown in its documentation. Anything else would change the value of a string. */
export function nickelWithInjections(style: Style, plain: Formatters): Formatters {
  const checkAround =
    (outer: Checked): Checked["check"] =>
    (before, after, filePath) => {
      const checkDoc = (oldDoc: string, newDoc: string): void => markdown.check(oldDoc, newDoc, filePath);
      outer.check(before, withOldDocs(before, after, checkDoc), filePath);
    };
  const lookUp: LookUp = (name) => {
    if (canonicalName(name) === "nickel") return nickel;
    return name === "markdown" ? { usual: markdown, oneLine: markdown } : undefined;
  };
  const nickel = withInjections(style, plain, lookUp, checkAround);
  const markdown = checkedMarkdown(nickel.usual);
  return nickel;
}

/** The plain formatters themselves, if the style injects nothing. */
export function withInjections(
  style: Style,
  plain: Formatters,
  lookUp: LookUp,
  checkAround: (outer: Checked, findParts: PartFinder) => Checked["check"] = checkByParts,
): Formatters {
  const findInjections = injectionFinder(style);
  if (findInjections === undefined) return plain;
  const findParts: PartFinder = (text) =>
    findInjections(text, (name) => lookUp(name) !== undefined).flatMap(
      (injection) =>
        partOf(text, injection, lookUp(injection.language)![injection.oneLine ? "oneLine" : "usual"]) ?? [],
    );
  const around = (outer: Checked): Checked => injecting(outer, findParts, checkAround(outer, findParts));
  return { usual: around(plain.usual), oneLine: around(plain.oneLine) };
}
