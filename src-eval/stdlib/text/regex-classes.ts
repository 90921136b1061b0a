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

const MAX_NAME_LETTERS = 32;
const MAX_WORDS = 4;
const ACRONYM = /^(ascii|x?id|ids|nfkc)$/;
const PROPERTY_KEYS = new Map(
  Object.entries({ gc: "gc", generalcategory: "gc", sc: "sc", script: "sc", scx: "scx", scriptextensions: "scx" }),
);

const looseForm = (name: string): string => name.replace(/[ _-]/g, "").toLowerCase();

/** Each way to write the letters as so many capitalised words or acronyms. */
function* wordings(letters: string, count: number): Generator<string[]> {
  for (let length = count === 1 ? letters.length : 1; length <= letters.length - count + 1; length++) {
    const word = letters.slice(0, length);
    const forms = [word.charAt(0).toUpperCase() + word.slice(1), ...(ACRONYM.test(word) ? [word.toUpperCase()] : [])];
    for (const rest of count === 1 ? [[]] : wordings(letters.slice(length), count - 1)) {
      for (const form of forms) yield [form, ...rest];
    }
  }
}

/** Nickel ignores case and breaks in a property's name. JavaScript wants it exact, and has no list to look in. */
function* spellings(name: string): Generator<string> {
  const letters = looseForm(name).replace(/^is(?=..)/, "");
  if (!/^[a-z]+$/.test(letters) || letters.length > MAX_NAME_LETTERS) return;
  yield* [name.replace(/\W/g, "_"), letters, letters.toUpperCase()];
  for (let count = 1; count <= MAX_WORDS; count++) {
    for (const words of wordings(letters, count)) {
      yield words.join("_");
      if (count === 2) yield words.join("");
    }
  }
}

/** The set that `\p{description}` stands for. */
export function propertySet(description: string, ignoreCase: boolean): CharSet {
  const [, key, operator, value] = /^(?:(.*?)(!=|=|:))?(.*)$/s.exec(description)!;
  const prefixes = key === undefined ? ["", "sc="] : [`${PROPERTY_KEYS.get(looseForm(key)) ?? "unknown"}=`];
  for (const spelling of spellings(value)) {
    for (const prefix of prefixes) {
      try {
        const set = nativeSet(`\\p{${prefix}${spelling}}`, ignoreCase);
        return operator === "!=" ? negate(set) : set;
      } catch {
        // Not a property under this spelling.
      }
    }
  }
  throw new RegexError(`unknown Unicode property \`${description}\``);
}
