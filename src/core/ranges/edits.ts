import { pairCharacters } from "./alignment.js";
import { sectionsAroundMoves } from "./moved-lines.js";

/** Replaces the UTF-16 units from `start` up to `end` with `text`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** An editor has no position inside a CRLF or a surrogate pair. */
function canSplitAt(text: string, offset: number): boolean {
  if (text[offset] === "\n") return text[offset - 1] !== "\r";
  return offset === 0 || (text.codePointAt(offset - 1) ?? 0) <= 0xffff;
}

/** The edit from `old`, which stands at `start`, to `text`, without their common start and end. */
function trimmedEdit(start: number, old: string, text: string): Edit {
  const shortest = Math.min(old.length, text.length);
  let head = 0;
  while (head < shortest && old[head] === text[head]) head += 1;
  if (!canSplitAt(old, head) || !canSplitAt(text, head)) head -= 1;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail += 1;
  if (tail > 0 && !(canSplitAt(old, old.length - tail) && canSplitAt(text, text.length - tail))) tail -= 1;
  return { start: start + head, end: start + old.length - tail, text: text.slice(head, text.length - tail) };
}

/** The end of one line, any whole lines, and the start of another. */
function splitAtLines(gap: string): string[] {
  const afterFirst = gap.indexOf("\n") + 1;
  const afterLast = gap.lastIndexOf("\n") + 1;
  return [gap.slice(0, afterFirst), gap.slice(afterFirst, afterLast), gap.slice(afterLast)];
}

/** The stretches between the characters that both texts share, where they differ. Most hold only blanks. */
export function changedGaps(before: string, after: string): Edit[] {
  if (before === after) return [];
  const gaps: Edit[] = [];
  let oldGapStart = 0;
  let newGapStart = 0;

  function closeGap(oldOffset: number, newOffset: number, length: number): void {
    if (oldOffset > oldGapStart || newOffset > newGapStart) {
      const text = after.slice(newGapStart, newOffset);
      if (before.slice(oldGapStart, oldOffset) !== text) gaps.push({ start: oldGapStart, end: oldOffset, text });
    }
    oldGapStart = oldOffset + length;
    newGapStart = newOffset + length;
  }

  pairCharacters(before, after, closeGap);
  closeGap(before.length, after.length, 0);
  return gaps;
}

/** Cuts the change of one gap into edits that each keep to one line, unless they join or delete lines. */
export function editsOfGap(before: string, gap: Edit): Edit[] {
  const oldGap = before.slice(gap.start, gap.end);
  const split = oldGap.includes("\n") && gap.text.includes("\n") ? splitAtLines : (text: string) => [text];
  const newParts = split(gap.text);
  const edits: Edit[] = [];
  let { start } = gap;
  split(oldGap).forEach((oldPart, index) => {
    if (oldPart !== newParts[index]) edits.push(trimmedEdit(start, oldPart, newParts[index]));
    start += oldPart.length;
  });
  return edits;
}

/**
 * The edits that turn `before` into `after`, in order and without overlap, in linear time. They leave shared
 * characters alone, so a cursor stays on its token, except on lines that sorting has moved.
 */
export function smallEdits(before: string, after: string): Edit[] {
  const sections = sectionsAroundMoves(before, after);
  if (sections === undefined) return editsInPlace(before, after);
  return sections.flatMap(({ start, end, newStart, newEnd, hasMoves }) => {
    const [old, text] = [before.slice(start, end), after.slice(newStart, newEnd)];
    if (hasMoves) return [{ start, end, text }];
    return editsInPlace(old, text).map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end }));
  });
}

function editsInPlace(before: string, after: string): Edit[] {
  return changedGaps(before, after).flatMap((gap) => editsOfGap(before, gap));
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let kept = 0;
  for (const edit of edits) {
    result += text.slice(kept, edit.start) + edit.text;
    kept = edit.end;
  }
  return result + text.slice(kept);
}

/** Where a cursor at `offset` stands after the edits: before the same character, unless an edit takes that. */
export function movedOffset(offset: number, edits: readonly Edit[]): number {
  let moved = offset;
  for (const { start, end, text } of edits) {
    if (start <= offset) moved += text.length - (Math.min(end, offset) - start);
  }
  return moved;
}
