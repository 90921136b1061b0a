// Says why no rule fits an example, at the places in it that matter.
import type { Spacing } from "./differences.js";
import type { Impasse } from "./search.js";
import type { Workshop } from "./workshop.js";

export interface Refusal {
  /** Each `offset` is in the workshop's text. */
  places: { offset: number; message: string }[];
  /** What to do about it. */
  mend: string;
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function spacingWords({ breaks, columns }: Spacing): string {
  if (breaks === 0) return ["no space", "a space"][columns] ?? `${columns} spaces`;
  return ["a line break", "a blank line"][breaks - 1] ?? `${breaks - 1} blank lines`;
}

function depthWords(shift: number): string {
  if (shift === 0) return "is indented as the settings have it";
  return `is ${plural(Math.abs(shift), "level")} ${shift > 0 ? "deeper" : "less deep"} than the settings have it`;
}

export function refusalAt({ sites, wanted, nouns }: Workshop, { gap, clashesWith, differences }: Impasse): Refusal {
  const isSpacing = differences.misspaced.includes(gap);
  const shiftAt = (at: number): number => differences.shifts.get(at) ?? 0;
  const placeOf = (at: number, words: (has: string) => string): Refusal["places"][number] => {
    if (!isSpacing) return { offset: sites.tokens.start[at], message: words(`this line ${depthWords(shiftAt(at))}`) };
    const { node, side } = sites.anchorAt(sites.at(at), true);
    const mark = sites.markOf(node);
    const subject = mark === undefined ? nouns.roleOf(node) : `\`${mark}\``;
    const offset = sites.tokens.start[side === "after" ? at - 1 : at];
    return {
      offset,
      message: words(
        `there ${/^\d/.test(spacingWords(wanted[at])) ? "are" : "is"} ${spacingWords(wanted[at])} ${side} ${subject}`,
      ),
    };
  };
  if (clashesWith !== undefined) {
    const [first, second] = [gap, clashesWith].sort((a, b) => a - b);
    return {
      places: [placeOf(first, (has) => `no rule fits: here ${has}`), placeOf(second, (has) => `but here ${has}`)],
      mend: "A rule treats all gaps of one kind alike. Lay both out in the same way.",
    };
  }
  if (!isSpacing && !Number.isInteger(shiftAt(gap))) {
    const message = "no rule fits: this line is not a whole number of levels from the one that it belongs to";
    return {
      places: [{ offset: sites.tokens.start[gap], message }],
      mend: "Indent the example by whole levels, or change the setting indent.",
    };
  }
  return {
    places: [placeOf(gap, (has) => `no rule fits: ${has}`)],
    mend: "A suggestion can ask for a space, none, a line break, none, a blank line, a column, or a level more or less.",
  };
}

/** For an example that the settings change in some other way than gap by gap. `output` is what they make of it. */
export function refusalOfOutput({ text, setup }: Workshop, output: string): Refusal {
  if (output === text) {
    const message = "a rule keeps this example, but it fails the example as its own test";
    return {
      places: [{ offset: 0, message }],
      mend: "Make the example smaller. A test cannot hold a string with a line of blanks.",
    };
  }
  const [code, newCode] = [text, output].map((each) => each.replace(/\s/g, ""));
  if (code !== newCode) {
    const same = [...text.matchAll(/\S/g)].find(({ 0: char }, index) => char !== newCode[index]);
    const message = "no rule fits: the settings change the text here, and a suggestion is only about white space";
    return {
      places: [{ offset: same?.index ?? text.trimEnd().length, message }],
      mend: "Write this part as it is formatted.",
    };
  }
  let offset = 0;
  while (text[offset] === output[offset] && offset < text.length) offset += 1;
  const { lineWidth } = setup.options;
  const isTooLong = lineWidth !== undefined && text.split("\n").some((line) => setup.options.widthOf(line) > lineWidth);
  if (isTooLong) {
    const message = `no rule fits: the example has a line of more than ${lineWidth} columns, and the line width changes it here`;
    return { places: [{ offset, message }], mend: "Shorten the line, or raise the width." };
  }
  const message = "no rule fits: the settings change the example here, and no rule about a gap prevents that";
  return {
    places: [{ offset, message }],
    mend: "Write this part as it is formatted, or see which rules act here with --explain.",
  };
}
