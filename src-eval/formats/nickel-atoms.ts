// Strings, names and numbers as Nickel source that reads back as exactly the same value.
import type { Ratio } from "../runtime/index.js";
import { isIdentifier } from "../syntax/tokens.js";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\", "%": "\\%" };
const MOST_ZEROS_IN_A_ROW = 20;

function escape(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(2, "0");
  return ESCAPES[character] ?? (character < "\x80" ? `\\x${hex}` : `\\u{${hex}}`);
}

export function stringLiteral(text: string): string {
  return `"${text.replace(/["\\\p{Cc}\ufeff]|%(?=%*\{)/gu, escape)}"`;
}

export function nameLiteral(name: string): string {
  return isIdentifier(name) ? name : stringLiteral(name);
}

/** A decimal where one is exact, and otherwise a division. */
export function numberLiteral({ numerator, denominator }: Ratio): string {
  // A denominator made of twos and fives divides ten to the power of its length in bits.
  const places = denominator.toString(2).length - 1;
  const scaled = (numerator < 0n ? -numerator : numerator) * 10n ** BigInt(places);
  if (scaled % denominator !== 0n) return `${numerator} / ${denominator}`;
  const allDigits = String(scaled / denominator);
  let length = allDigits.length;
  while (length > 1 && allDigits[length - 1] === "0") length--;
  const [sign, digits, point] = [numerator < 0n ? "-" : "", allDigits.slice(0, length), allDigits.length - places];
  if (point - length > MOST_ZEROS_IN_A_ROW || -point > MOST_ZEROS_IN_A_ROW) {
    return `${sign}${digits[0]}${length > 1 ? "." : ""}${digits.slice(1)}e${point - 1}`;
  }
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return sign + (point >= length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`);
}

/** Puts parentheses around the text of a variant's argument where it needs them. */
export function asArgument(text: string): string {
  return /^(-|\d+ \/|'("([^"\\]|\\.)*"|[^" ]+) )/.test(text) ? `(${text})` : text;
}
