import { readFileSync } from "node:fs";
import { Language, Parser } from "web-tree-sitter";
import type { Files } from "./inputs.js";

await Parser.init();
const parser = new Parser();
parser.setLanguage(await Language.load(readFileSync(new URL("../grammar/tree-sitter-nickel.wasm", import.meta.url))));

const INDENTS = ["", " ", "\t", "     "];
const SPACES = [" ", "  ", " ", "   ", " "];

/** The same tokens and line breaks with careless spacing, so that nearly every line has to change. */
export function respace(files: Files): Files {
  return new Map([...files].map(([path, text]) => [path, respaceText(text)]));
}

function respaceText(text: string): string {
  const pieces: string[] = [];
  let previousEnd = 0;
  for (const [start, end] of tokensOf(text)) {
    const gap = text.slice(previousEnd, start);
    const pick = (choices: string[]): string => choices[pieces.length % choices.length];
    const careless = gap.includes("\n") ? gap.replace(/[ \t]*$/, pick(INDENTS)) : gap.replace(/^ +$/, pick(SPACES));
    pieces.push(careless + text.slice(start, end));
    previousEnd = end;
  }
  return pieces.join("") + text.slice(previousEnd);
}

/** A string counts as one token. */
function* tokensOf(text: string): Generator<[start: number, end: number]> {
  const tree = parser.parse(text)!;
  const cursor = tree.walk();
  for (let done = false; !done;) {
    if (!/^str_chunks|string|^quoted/.test(cursor.nodeType) && cursor.gotoFirstChild()) continue;
    yield [cursor.startIndex, cursor.endIndex];
    while (!done && !cursor.gotoNextSibling()) done = !cursor.gotoParent();
  }
  cursor.delete();
  tree.delete();
}
