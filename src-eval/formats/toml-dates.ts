// TOML's dates and times, as text. The parser turns them into JavaScript's Date, which rounds to milliseconds, has no
// leap second, and takes April 31 for May 1.

const TIME = /\d\d:\d\d(?::\d\d(?:\.\d+)?)?/.source;
const STRING_OR_COMMENT = /"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*/.source;
const DATE = `(?<![\\w-])(\\d{4}-\\d\\d-\\d\\d(?:[Tt ]${TIME}(?:[Zz]|[+-]\\d\\d:\\d\\d)?)?|${TIME})(?![\\w-])`;
const TOKEN = new RegExp(`${STRING_OR_COMMENT}|${DATE}`, "gs");
const LEAP_SECOND = /(?<=\d\d:\d\d):60/;

/** A bare key such as `2025-01-01` is among what is replaced. */
function replaceDates(text: string, replace: (date: string) => string): string {
  return text.replace(TOKEN, (token, date?: string) => (date ? replace(date) : token));
}

/** A text of the same length that the parser can read. */
export function withoutLeapSeconds(text: string): string {
  return LEAP_SECOND.test(text) ? replaceDates(text, (date) => date.replace(LEAP_SECOND, ":59")) : text;
}

/** The same data, with each date as a string. */
export function withDatesQuoted(text: string): string {
  return replaceDates(text, (date) => `"${date}"`);
}

export function offsetOfDate(text: string, date: string): number {
  for (const match of text.matchAll(TOKEN)) if (match[1] === date) return match.index;
  return 0;
}

/** The parser has checked that the month is at most 12, and the day at most 31. */
export function isInCalendar(date: string): boolean {
  const day = /^\d{4}-\d\d-\d\d/.exec(date)?.[0];
  return day === undefined || new Date(day).toISOString().startsWith(day);
}

/** As Nickel spells it, which keeps nanoseconds. */
export function normalizeDate(date: string): string {
  return date
    .toUpperCase()
    .replace(" ", "T")
    .replace(/\.\d+/, (fraction) => fraction.slice(0, 10).replace(/(?<=\d)0+$/, ""))
    .replace(/-00:00$/, "+00:00");
}
