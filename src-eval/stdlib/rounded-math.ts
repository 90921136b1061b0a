// Elementary functions on doubles, rounded to the nearest. Nickel gets that from the C library, while JavaScript's own
// are one digit off for about one argument in twenty, and the last digit shows in an export.
import { fromDouble, Rational, toDouble, toRatio } from "../runtime/index.js";

const GUARD_BITS = 192;
/** The series converges quickly for arguments below 2 to the minus this. */
const SMALL_ARGUMENT_BITS = 8;

/** Numbers as integer multiples of 2 to the minus `bits`. */
class FixedPoint {
  readonly one: bigint;

  constructor(private readonly bits: bigint) {
    this.one = 1n << bits;
  }

  from(double: number): bigint {
    const { numerator, denominator } = toRatio(fromDouble(double));
    return (numerator << this.bits) / denominator;
  }

  times(a: bigint, b: bigint): bigint {
    return (a * b) >> this.bits;
  }

  over(a: bigint, b: bigint): bigint {
    return (a << this.bits) / b;
  }

  /** The even and the odd terms of the exponential series: cosh and sinh, or with `sign` -1 cos and sin. */
  private series(x: bigint, sign: bigint): [bigint, bigint] {
    const halvings = Math.max(0, (x < 0n ? -x : x).toString(2).length - Number(this.bits) + SMALL_ARGUMENT_BITS);
    const small = x >> BigInt(halvings);
    let [even, odd] = [0n, 0n];
    for (let term = this.one, n = 1n; term !== 0n; n += 2n) {
      even += term;
      odd += term = this.times(term, small) / n;
      term = (sign * this.times(term, small)) / (n + 1n);
    }
    for (let step = 0; step < halvings; step++) {
      [even, odd] = [this.times(even, even) + sign * this.times(odd, odd), 2n * this.times(even, odd)];
    }
    return [even, odd];
  }

  cosAndSin(x: bigint): [bigint, bigint] {
    return this.series(x, -1n);
  }

  exp(x: bigint): bigint {
    if (x < 0n) return this.over(this.one, this.exp(-x));
    const [cosh, sinh] = this.series(x, 1n);
    return cosh + sinh;
  }

  /** One step of Newton's method doubles the digits of JavaScript's answer, here and in the inverse functions. */
  log(x: number): bigint {
    const estimate = this.from(Math.log(x));
    return estimate + this.times(this.from(x), this.exp(-estimate)) - this.one;
  }
}

type Operation = (...operands: number[]) => number;
type Refinement = (fixed: FixedPoint, estimate: bigint, ...operands: number[]) => bigint;

/** `compute` gets JavaScript's estimate, in enough bits for the smallest and the largest number involved. */
function refined(estimateOf: Operation, compute: Refinement): Operation {
  return (...operands) => {
    const estimate = estimateOf(...operands);
    const magnitudes = [estimate, ...operands].map((number) => Math.abs(Math.log2(Math.abs(number))));
    const bits = GUARD_BITS + Math.ceil(magnitudes.reduce((sum, magnitude) => sum + magnitude));
    // Zeros and infinities give exact answers, or none.
    if (!Number.isFinite(bits)) return estimate;
    const fixed = new FixedPoint(BigInt(bits));
    return toDouble(new Rational(compute(fixed, fixed.from(estimate), ...operands), fixed.one));
  };
}

export const cos = refined(Math.cos, (fixed, _estimate, x) => fixed.cosAndSin(fixed.from(x))[0]);
export const sin = refined(Math.sin, (fixed, _estimate, x) => fixed.cosAndSin(fixed.from(x))[1]);
export const naturalLog = refined(Math.log, (fixed, _estimate, x) => fixed.log(x));

export const tan = refined(Math.tan, (fixed, _estimate, x) => {
  const [cosine, sine] = fixed.cosAndSin(fixed.from(x));
  return fixed.over(sine, cosine);
});

export const arcsin = refined(Math.asin, (fixed, angle, x) => {
  const [cosine, sine] = fixed.cosAndSin(angle);
  return angle + fixed.over(fixed.from(x) - sine, cosine);
});

export const arccos = refined(Math.acos, (fixed, angle, x) => {
  const [cosine, sine] = fixed.cosAndSin(angle);
  return angle + fixed.over(cosine - fixed.from(x), sine);
});

export const arctan2 = refined(Math.atan2, (fixed, angle, height, width) => {
  const [cosine, sine] = fixed.cosAndSin(angle);
  const [x, y] = [fixed.from(width), fixed.from(height)];
  return angle + fixed.over(y * cosine - x * sine, x * cosine + y * sine);
});

const positivePower = refined(Math.pow, (fixed, _estimate, x, y) =>
  fixed.exp(fixed.times(fixed.from(y), fixed.log(x))),
);

export function power(x: number, y: number): number {
  if (y === 0.5) return Math.sqrt(x);
  if (x === 1) return 1;
  return x > 0 ? positivePower(x, y) : x ** y;
}
