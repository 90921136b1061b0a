// The core counts lines and code points from 1. VS Code counts lines and UTF-16 units from 0.
import { Position, type TextDocument } from "vscode";
import type { ErrorPlace, Position as CorePosition } from "../../../src/core/errors/index.js";

/** The language's id, which is the same in Nickel's own extension. */
export const NICKEL = "nickel";

export function corePosition(document: TextDocument, { line, character }: Position): CorePosition {
  return { line: line + 1, column: [...document.lineAt(line).text.slice(0, character)].length + 1 };
}

export function editorPosition({ position, sourceLine }: ErrorPlace): Position {
  if (position === undefined) return new Position(0, 0);
  const before = sourceLine === undefined ? undefined : [...sourceLine].slice(0, position.column - 1).join("");
  return new Position(position.line - 1, before?.length ?? position.column - 1);
}
