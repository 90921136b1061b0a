// Prettier's pragmas: a word such as @format in the comments at the top of a file.

export const PRAGMA = "# @format\n";

function hasPragmaOf(word: RegExp): (text: string) => boolean {
  return (text) => {
    for (const [line] of text.matchAll(/[^\n]+/g)) {
      if (!/^\s*(#|$)/.test(line)) return false;
      if (word.test(line)) return true;
    }
    return false;
  };
}

export const hasPragma = hasPragmaOf(/^[\s#]*@(format|prettier)\s*$/);
export const hasIgnorePragma = hasPragmaOf(/^[\s#]*@no(format|prettier)\s*$/);

/** A `#!` line has to stay first. */
export function insertPragma(text: string): string {
  const [shebang = ""] = /^#!.*\n/.exec(text) ?? [];
  return shebang + PRAGMA + text.slice(shebang.length);
}
