// Between Nickel's exact numbers and the doubles that mathematical functions and data formats use.
import { fromDouble, negate, type Num, ratio, type Ratio } from "../runtime/index.js";

/** The fraction with the smallest denominator strictly between two non-negative ones, by continued fractions. */
function simplestBetween(low: Ratio, high: Ratio): Ratio {
  const whole = low.numerator / low.denominator;
  if ((whole + 1n) * high.denominator < high.numerator) return { numerator: whole + 1n, denominator: 1n };
  const inverseOfRest = ({ numerator, denominator }: Ratio): Ratio => ({
    numerator: denominator,
    denominator: numerator - whole * denominator,
  });
  const rest = simplestBetween(inverseOfRest(high), inverseOfRest(low));
  return { numerator: whole * rest.numerator + rest.denominator, denominator: rest.numerator };
}

/** The simplest number that rounds to a finite double: 0.1 becomes 1/10. This is how Nickel takes in a float. */
export function simplestFor(double: number): Num {
  if (Number.isInteger(double)) return fromDouble(double);
  if (double < 0) return negate(simplestFor(-double));
  const [bits] = new BigUint64Array(Float64Array.of(double).buffer);
  const [exponent, fraction] = [bits >> 52n, BigInt.asUintN(52, bits)];
  // In quarters of the last place, because the gap below a power of two is half the gap above it.
  const numerator = 4n * (exponent === 0n ? fraction : fraction + (1n << 52n));
  const denominator = 1n << (1077n - (exponent || 1n));
  const simplest = simplestBetween(
    { numerator: numerator - (fraction === 0n && exponent > 1n ? 1n : 2n), denominator },
    { numerator: numerator + 2n, denominator },
  );
  return ratio(simplest.numerator, simplest.denominator);
}

/** The shortest digits that read back as the double, always with a point. */
export function positionalText(double: number): string {
  const shortest = String(double);
  if (shortest.includes(".") && !shortest.includes("e")) return shortest;
  const [mantissa, exponent] = Math.abs(double).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = point > 0 ? digits.slice(point) || "0" : "0".repeat(-point) + digits;
  return `${double < 0 || Object.is(double, -0) ? "-" : ""}${whole}.${fraction}`;
}

/** As Nickel writes a float in JSON and YAML. */
export function floatText(double: number): string {
  const size = Math.abs(double);
  return size === 0 || (size >= 1e-5 && size < 1e16) ? positionalText(double) : double.toExponential().replace("+", "");
}
