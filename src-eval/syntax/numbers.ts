/** In lowest terms, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

/** A number as `digits` × 10^`exponent`. Equal numbers have equal parts, and a huge exponent costs nothing. */
export interface Scientific {
  /** Signed, without leading or trailing zeros; "0" for zero. */
  digits: string;
  exponent: number;
}

export function scientificForm(text: string): Scientific {
  const negative = text.startsWith("-");
  const unsigned = negative ? text.slice(1) : text;
  const decimal = /^0[xob]/.test(unsigned) ? BigInt(unsigned).toString() : unsigned;
  const [mantissa, power = "0"] = decimal.split(/[eE]/);
  const [whole, fraction = ""] = mantissa.split(".");
  const significant = (whole + fraction).replace(/^0+/, "");
  let length = significant.length;
  while (significant[length - 1] === "0") length -= 1;
  if (length === 0) return { digits: "0", exponent: 0 };
  return {
    digits: (negative ? "-" : "") + significant.slice(0, length),
    exponent: Number(power) - fraction.length + significant.length - length,
  };
}

/** The exact value of a number literal: a JavaScript number for a safe integer, and otherwise a fraction. */
export function numberValue(text: string): number | Fraction {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const { digits, exponent } = scientificForm(text);
  if (exponent >= 0) {
    const integer = BigInt(digits) * 10n ** BigInt(exponent);
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : { numerator: integer, denominator: 1n };
  }
  let numerator = BigInt(digits);
  let denominator = 10n ** BigInt(-exponent);
  for (const factor of [2n, 5n]) {
    while (numerator % factor === 0n && denominator % factor === 0n) {
      numerator /= factor;
      denominator /= factor;
    }
  }
  return { numerator, denominator };
}

/** Orders two number literals by value, as a sort function does. */
export function compareNumbers(leftText: string, rightText: string): number {
  const left = scientificForm(leftText);
  const right = scientificForm(rightText);
  const sign = Math.sign(Number(left.digits));
  const signDifference = sign - Math.sign(Number(right.digits));
  if (signDifference !== 0) return signDifference;
  const magnitudeDifference = left.digits.length + left.exponent - (right.digits.length + right.exponent);
  if (magnitudeDifference !== 0) return sign * magnitudeDifference;
  return left.digits === right.digits ? 0 : sign * (left.digits < right.digits ? -1 : 1);
}

/** Nickel reads an exponent into a signed 64-bit integer. */
export function hasOversizedExponent(text: string): boolean {
  return !text.startsWith("0x") && Math.abs(Number(text.split(/[eE]/)[1] ?? 0)) > 2 ** 63;
}
