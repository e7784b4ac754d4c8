import fc from "fast-check";
import { expect, test } from "vitest";
import { correctlyRounded, fraction } from "../../oracles/index.ts";
import { exponentOf, lowestBitOf, nextDown, nextUp } from "../../src/float/bits.ts";
import { doubleToRational, rationalToDouble } from "../../src/float/convert.ts";
import { parseDouble, toHex } from "../../src/float/hex.ts";
import { ROUNDING_MODES } from "../../src/float/mode.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawFloat } from "../../src/generators/floats.ts";

const floats = construct((draw) => drawFloat(draw));
const forAll = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 500 });

test("exponents and values are the oracle's", () => {
  forAll(floats, (x) => {
    const exact = fraction.reduce(fraction.fromDouble(x));
    expect({ ...doubleToRational(x) }).toEqual(exact);
    expect(exponentOf(x)).toBe(fraction.exponent(exact, 2));
    expect(lowestBitOf(x)).toBe(fraction.exponent({ n: exact.n & -exact.n, d: exact.d }, 2));
  });
});

test("quotients round to binary64 as MPFR rounds them", () => {
  forAll(floats, floats, fc.constantFrom(...ROUNDING_MODES), (x, y, mode) => {
    expect(rationalToDouble(doubleToRational(x).divide(doubleToRational(y)), mode)).toBe(
      correctlyRounded("div", [x, y], mode).value,
    );
  });
});

test("hex floats read back", () => {
  forAll(fc.oneof(floats, fc.double()), (x) => void expect(parseDouble(toHex(x))).toBe(x));
});

test.each([
  ["0xd.8p-4", 0.84375],
  ["-0X.8P1", -1],
  ["0x0.0000000000001p-1022", 5e-324],
  ["0x1p-1075", 0],
  ["0x1.0000000000000001p-1075", 5e-324],
  ["0x1.00000000000018p0", 1 + 2 * Number.EPSILON],
  ["0x1p99999999999999999999", Infinity],
  ["-nan(0x8)", Number.NaN],
  ["-Infinity", -Infinity],
  ["1.e3", 1000],
  ["0x", undefined],
  ["", undefined],
  ["1,5", undefined],
  ["--1", undefined],
])("%j reads as %d", (text, value) => {
  expect(parseDouble(text)).toBe(value);
});

test("neighbours cross zero and reach infinity", () => {
  expect([nextUp(-5e-324), nextDown(0), nextUp(Number.MAX_VALUE), nextUp(1)]).toEqual([
    -0,
    -5e-324,
    Infinity,
    1 + Number.EPSILON,
  ]);
});
