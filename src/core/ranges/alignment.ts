// Pairs the characters of a text with those of its formatted version. Formatting mostly moves blanks, so the other
// characters are paired in one pass, and a real diff runs only on a short window where a query changed a token.
import { diffArrays } from "diff";

/** Receives the offsets of one character that both texts share, and its length in UTF-16 units. */
export type OnPair = (oldOffset: number, newOffset: number, length: number) => void;

const WINDOW_LENGTH = 128;

function skipBlanks(text: string, from: number): number {
  let offset = from;
  for (let code = text.charCodeAt(offset); code === 32 || code === 10 || code === 9 || code === 13;) {
    code = text.charCodeAt(++offset);
  }
  return offset;
}

const lengthOf = (codePoint: number): number => (codePoint > 0xffff ? 2 : 1);

/** The next characters that are not blank. `offsets` has one more entry: where the window ends. */
function windowAt(text: string, from: number): { codePoints: number[]; offsets: number[] } {
  const codePoints: number[] = [];
  const offsets = [from];
  for (let offset = from; offset < text.length && codePoints.length < WINDOW_LENGTH; offsets.push(offset)) {
    const codePoint = text.codePointAt(offset)!;
    codePoints.push(codePoint);
    offset = skipBlanks(text, offset + lengthOf(codePoint));
  }
  return { codePoints, offsets };
}

/** Pairs characters from a place where the texts differ, and returns the offsets to go on from. */
function pairWindow(before: string, oldOffset: number, after: string, newOffset: number, onPair: OnPair): number[] {
  const oldWindow = windowAt(before, oldOffset);
  const newWindow = windowAt(after, newOffset);
  let oldIndex = 0;
  let newIndex = 0;
  for (const { added, removed, value } of diffArrays(oldWindow.codePoints, newWindow.codePoints)) {
    for (const codePoint of value) {
      if (!added && !removed) {
        // The far half of a window is paired without knowing what follows, so it is left to the next one.
        if (Math.max(oldIndex, newIndex) >= WINDOW_LENGTH / 2) return resumeAt();
        onPair(oldWindow.offsets[oldIndex], newWindow.offsets[newIndex], lengthOf(codePoint));
      }
      if (!added) oldIndex += 1;
      if (!removed) newIndex += 1;
    }
  }
  return resumeAt();

  function resumeAt(): number[] {
    return [oldWindow.offsets[oldIndex], newWindow.offsets[newIndex]];
  }
}

/** Calls `onPair`, in order, for the characters other than blanks that the texts have in common. */
export function pairCharacters(before: string, after: string, onPair: OnPair): void {
  let oldOffset = skipBlanks(before, 0);
  let newOffset = skipBlanks(after, 0);
  while (oldOffset < before.length && newOffset < after.length) {
    const codePoint = before.codePointAt(oldOffset)!;
    if (codePoint === after.codePointAt(newOffset)) {
      const length = lengthOf(codePoint);
      onPair(oldOffset, newOffset, length);
      oldOffset = skipBlanks(before, oldOffset + length);
      newOffset = skipBlanks(after, newOffset + length);
    } else {
      [oldOffset, newOffset] = pairWindow(before, oldOffset, after, newOffset, onPair);
    }
  }
}
