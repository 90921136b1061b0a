// Writes a text with its runs in order. Each place keeps its separator and its white space, and the layout comes later.
import { NO_TOKEN, type Token } from "../plan/places.js";
import { isExtra } from "../syntax/tree.js";
import type { Entry, Run, Runs } from "./runs.js";

interface Stretch {
  start: number;
  end: number;
}

/** New text, or a stretch of the old text, which may hold further runs. */
type Piece = string | Stretch;

/** One edit for each outermost run, in the order of the text. `lineEnding` is for the breaks that a comment needs. */
export function sortingEdits(found: Runs, lineEnding: string): (Stretch & { text: string })[] {
  const { tree, runs } = found;
  const edits: (Stretch & { text: string })[] = [];
  const isWritten = new Uint8Array(runs.length);
  // A stack of what is still to be written, since runs can nest too deeply for recursion.
  const pending: Piece[] = [];
  const begin = (index: number): void => {
    isWritten[index] = 1;
    for (const piece of piecesOf(found, runs[index], lineEnding).reverse()) pending.push(piece);
  };
  runs.forEach(({ start, end }, outermost) => {
    if (isWritten[outermost] === 1) return;
    const output: string[] = [];
    begin(outermost);
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      if (typeof piece === "string") {
        output.push(piece);
        continue;
      }
      let inner = firstRunFrom(runs, piece.start);
      while (isWritten[inner] === 1 && runs[inner].start === piece.start) inner += 1;
      const hasRun = inner < runs.length && runs[inner].start < piece.end;
      output.push(tree.text.slice(piece.start, hasRun ? runs[inner].start : piece.end));
      if (!hasRun) continue;
      pending.push({ start: runs[inner].end, end: piece.end });
      begin(inner);
    }
    edits.push({ start, end, text: output.join("") });
  });
  return edits;
}

function firstRunFrom(runs: readonly Run[], offset: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** White space with that many spaces added at its end, or taken from there if `change` is negative. */
function resized(space: string, change: number): string {
  return change >= 0 ? space + " ".repeat(change) : space.replace(new RegExp(` {1,${-change}}$`), "");
}

function piecesOf({ tree, tokens }: Runs, { entries, order }: Run, lineEnding: string): Piece[] {
  const { text } = tree;
  const isComment = (token: Token): boolean => isExtra(tree, tokens.node[token]);
  const spaceBefore = (token: Token): string => text.slice(token > 0 ? tokens.end[token - 1] : 0, tokens.start[token]);
  const textOf = (token: Token): string => text.slice(tokens.start[token], tokens.end[token]);

  /** What follows `item` when it stands in `place`: that place's separator, and the item's own comment. */
  function tail(place: Entry, { last, beside, besideEnd }: Entry): { text: string; endsInComment: boolean } {
    let separator = "";
    for (let token = place.last + 1; token <= place.separator; token++) {
      if (!isComment(token)) separator += spaceBefore(token) + textOf(token);
    }
    if (beside === NO_TOKEN) return { text: separator, endsInComment: false };
    const isOnNextLine = separator !== "" && tokens.breaks[place.separator] > 0;
    // The comment moves sideways if its item gains or loses a separator, and so must the lines that continue it.
    const shift = (isOnNextLine ? 0 : separator.length) - (tokens.end[beside - 1] - tokens.end[last]);
    let comment = spaceBefore(beside) + textOf(beside);
    for (let token = beside + 1; token <= besideEnd; token++)
      comment += resized(spaceBefore(token), shift) + textOf(token);
    return { text: isOnNextLine ? comment + separator : separator + comment, endsInComment: !isOnNextLine };
  }

  /** What precedes it: white space, the item's own comments, and the place's leading separator. */
  function lead(place: Entry, { above, head }: Entry, followsComment: boolean): string {
    const isFirst = place === entries[0];
    const space = spaceBefore(isFirst ? place.above : place.head);
    const startsLine = space.includes("\n") || place.above === 0;
    const lineBreak = lineEnding + (startsLine ? space.slice(space.lastIndexOf("\n") + 1) : "");
    let comments = "";
    for (let token = above; token < head; token++) if (isComment(token)) comments += textOf(token) + lineBreak;
    // The white space before the first place is not part of the run.
    const gap = !startsLine && (followsComment || comments !== "") ? lineBreak : isFirst ? "" : space;
    return gap + comments + text.slice(tokens.start[place.head], tokens.start[place.first]);
  }

  const pieces: Piece[] = [];
  const hasComments = entries.some(({ above, head, beside }) => {
    for (let token = above; token < head; token++) if (isComment(token)) return true;
    return beside !== NO_TOKEN;
  });
  let previous = { text: "", endsInComment: false };
  entries.forEach((place, index) => {
    const item = entries[order[index]];
    if (hasComments) {
      pieces.push(previous.text + lead(place, item, previous.endsInComment));
      previous = tail(place, item);
    } else {
      const from = index === 0 ? tokens.start[place.head] : tokens.end[entries[index - 1].last];
      pieces.push(text.slice(from, tokens.start[place.first]));
    }
    pieces.push({ start: tokens.start[item.first], end: tokens.end[item.last] });
  });
  const final = entries[entries.length - 1];
  if (!hasComments) previous = tail(final, final);
  const next = Math.max(final.separator, final.besideEnd) + 1;
  const needsBreak = previous.endsInComment && next < tokens.count && tokens.breaks[next] === 0;
  pieces.push(previous.text + (needsBreak ? lineEnding : ""));
  return pieces;
}
