import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import "../../src/hosts/node/use.js";
import {
  add,
  divide,
  floor,
  fromDouble,
  integerPower,
  multiply,
  parseNumber,
  ratio,
  subtract,
  toDouble,
} from "../../src-eval/runtime/index.js";

const double = fc.double({ noNaN: true, noDefaultInfinity: true });
const limit = 2n ** 60n;
const rational = fc
  .tuple(fc.bigInt(-limit, limit), fc.oneof(fc.constant(1n), fc.bigInt(1n, limit)))
  .map(([numerator, denominator]) => ratio(numerator, denominator));

test("rounding a quotient agrees with the processor's division", () => {
  fc.assert(fc.property(double, double, (a, b) => b === 0 || toDouble(divide(fromDouble(a), fromDouble(b))) === a / b));
});

test("rounding a literal agrees with JavaScript's parser", () => {
  for (const text of ["0.1", "2.4703282292062327e-324", "2.4703282292062328e-324", "1.7976931348623159e308", "1e23"]) {
    assert.equal(toDouble(parseNumber(text)), Number(text));
  }
});

test("operations undo each other, and results have one form", () => {
  fc.assert(
    fc.property(rational, rational, (a, b) => {
      assert.deepEqual(subtract(add(a, b), b), a);
      if (b !== 0) assert.deepEqual(divide(multiply(a, b), b), a);
    }),
  );
});

test("floors and powers", () => {
  assert.deepEqual([floor(ratio(-1n, 2n)), floor(ratio(7n, 2n))], [-1, 3]);
  assert.deepEqual(integerPower(ratio(-2n, 3n), -3n), ratio(-27n, 8n));
  assert.equal(integerPower(-1, 10n ** 18n + 1n), -1);
  assert.throws(() => integerPower(0, -1n), /division by zero/);
  assert.throws(() => integerPower(2, 10n ** 12n), /too large/);
});
