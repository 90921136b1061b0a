/** A set of characters, as a test of one code point. */
export type CharSet = (character: string) => boolean;

export class RegexError extends Error {}

/** JavaScript's own engine knows the Unicode tables. It only ever sees one character, so it cannot backtrack. */
function nativeSet(classBody: string, ignoreCase = false): CharSet {
  const pattern = new RegExp(`[${classBody}]`, ignoreCase ? "iu" : "u");
  return (character) => pattern.test(character);
}

export function negate(set: CharSet): CharSet {
  return (character) => !set(character);
}

export function rangeSet(first: string, last: string, ignoreCase: boolean): CharSet {
  const [low, high] = [first.codePointAt(0)!, last.codePointAt(0)!];
  if (low > high) throw new RegexError("a character range ends before it starts");
  if (ignoreCase) return nativeSet(`\\u{${low.toString(16)}}-\\u{${high.toString(16)}}`, true);
  return (character) => character.codePointAt(0)! >= low && character.codePointAt(0)! <= high;
}

const ASCII_CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    ascii: "\\x00-\\x7f",
    blank: "\\t ",
    cntrl: "\\x00-\\x1f\\x7f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-/:-@\\[-`{-~",
    space: "\\t-\\r ",
    upper: "A-Z",
    word: "0-9A-Za-z_",
    xdigit: "0-9A-Fa-f",
  }),
);

/** The set that `[:name:]` stands for. */
export function asciiSet(name: string, ignoreCase: boolean): CharSet | undefined {
  const body = ASCII_CLASSES.get(name);
  return body === undefined ? undefined : nativeSet(body, ignoreCase);
}

const PERL_CLASSES = {
  d: { ascii: "digit", unicode: "\\p{Nd}" },
  s: { ascii: "space", unicode: "\\p{White_Space}" },
  w: { ascii: "word", unicode: "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}" },
};

/** The set that `\d`, `\s` or `\w` stands for. */
export function perlSet(letter: keyof typeof PERL_CLASSES, unicode: boolean): CharSet {
  const inAscii = asciiSet(PERL_CLASSES[letter].ascii, false)!;
  let inUnicode: CharSet | undefined;
  return (character) =>
    character < "\x80" || !unicode
      ? inAscii(character)
      : (inUnicode ??= nativeSet(PERL_CLASSES[letter].unicode))(character);
}

/** Nickel ignores case, spaces and hyphens in property names, and JavaScript wants them exact. */
function spellings(name: string): string[] {
  const words = name.trim().split(/[ _-]+|(?<=[a-z])(?=[A-Z])/);
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()).join("_");
  const plain = [name.trim(), titled, name.toUpperCase(), name.toLowerCase()];
  return [...plain, ...plain.filter((word) => /^is/i.test(word)).flatMap((word) => spellings(word.slice(2)))];
}

/** The set that `\p{description}` stands for. */
export function propertySet(description: string, ignoreCase: boolean): CharSet {
  const [, key, operator, value] = /^(?:(.*?)(!=|=|:))?(.*)$/s.exec(description)!;
  const prefixes = key === undefined ? ["", "Script="] : spellings(key).map((spelling) => `${spelling}=`);
  for (const name of prefixes.flatMap((prefix) => spellings(value).map((spelling) => prefix + spelling))) {
    if (!/^[\w=]+$/.test(name)) continue;
    try {
      const set = nativeSet(`\\p{${name}}`, ignoreCase);
      return operator === "!=" ? negate(set) : set;
    } catch {
      // Not a property under this spelling.
    }
  }
  throw new RegexError(`unknown Unicode property \`${description}\``);
}
