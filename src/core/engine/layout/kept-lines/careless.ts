// Tells a text that is full of stray spaces. Whatever lines up in it does so by chance, and is not kept.
import { NO_TOKEN, type Token } from "../../plan/places.js";
import type { Neighbours } from "./neighbours.js";

/** There must be this many stray spaces, and one for every few lines. */
const MIN_STRAYS = 12;
const LINES_PER_STRAY = 5;
/** A long text is judged by about this many of its padded tokens. */
const SAMPLES = 100;

/** Stray spaces must also be most of the padding. In hand-aligned code they are a quarter of it at most. */
export function isCareless(neighbours: Neighbours, padded: readonly Token[], lineCount: number): boolean {
  const needed = Math.max(MIN_STRAYS, lineCount / LINES_PER_STRAY);
  if (padded.length < needed) return false;
  const step = Math.ceil(padded.length / SAMPLES);
  let [strays, inColumns] = [0, 0];
  for (let index = 0; index < padded.length; index += step) {
    const token = padded[index];
    if (!neighbours.couldBeStray(token) || !neighbours.canPad(token)) continue;
    if (standsAlone(neighbours, token, false)) strays += step;
    else inColumns += step;
    if (strays >= needed && strays > padded.length / 2) break;
  }
  return strays >= needed && strays > inColumns;
}

function standsAlone(neighbours: Neighbours, token: Token, isByEnds: boolean): boolean {
  // Where every line has slipped, allowing for that would double the matches by chance.
  const next = (goesUp: boolean): Token => neighbours.nextInColumn(token, isByEnds, goesUp, false);
  if (next(true) !== NO_TOKEN || next(false) !== NO_TOKEN) return false;
  return isByEnds || !neighbours.isNumber(token) || standsAlone(neighbours, token, true);
}
