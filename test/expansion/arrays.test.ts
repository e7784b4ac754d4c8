import { describe, expect, it } from "vitest";
import { sameSum } from "../../oracles/sum.ts";
import * as library from "../../src/expansion/index.ts";

const { add, compare, divide, fromDecimal, fromRational, multiply, renormalize, subtract } = library;
const { toDecimal, toDouble, toRational, twoProduct, twoSum, ulp, uls, vecSum, vecSumErrBranch } = library;
const { MAX_VALUE: MAX, MIN_VALUE: MIN } = Number;

describe("the ends of the range", () => {
  it("are exact where the textbook transforms give NaN", () => {
    expect(twoSum(MAX, -1.5 * 2 ** 971)).toEqual([MAX - 2 ** 971, -(2 ** 970)]);
    expect(twoSum(-1.5 * 2 ** 971, MAX)).toEqual([MAX - 2 ** 971, -(2 ** 970)]);
    expect(twoProduct((1 + 2 ** -52) * 2 ** 1000, 1 + 2 ** -52)).toEqual([(1 + 2 ** -51) * 2 ** 1000, 2 ** 896]);
    expect(vecSum([MAX, -1.5 * 2 ** 971])).toEqual([MAX - 2 ** 971, -(2 ** 970)]);
  });

  it("do not stop a result that is in range", () => {
    expect(renormalize([-MAX, MAX, MAX, MIN])).toEqual([MAX, MIN]);
    expect(add([MAX, 2 ** 970], [-MIN])).toEqual([MAX, 2 ** 970, -MIN]);
    expect(multiply([MAX, MAX], [0.5])).toEqual([MAX]);
    expect(multiply([MIN, MIN], [0.5])).toEqual([MIN]);
    expect(divide([MAX, MAX], [MAX], 3)).toEqual([2]);
    expect(divide([6 * MIN], [3], 3)).toEqual([2 * MIN]);
    expect(compare([MAX, MAX], [-MAX])).toBe(1);
  });

  it.each([
    [() => twoSum(MAX, 2 ** 970), /^overflow/],
    [() => twoProduct(MIN, 0.5), /^underflow/],
    [() => vecSum([MAX, MAX]), /^overflow/],
    [() => vecSumErrBranch([MAX, MAX, 1], 1), /^overflow/],
    [() => renormalize([MAX, 2 ** 970]), /^overflow/],
    [() => renormalize([2 ** 970 - 2 ** 917, MAX, 2 ** 917]), /^overflow/],
    // Every partial sum of both levels is finite here.
    [
      () => renormalize([MAX - 2 ** 1000, ...Array(3).fill(3 * 2 ** 945), 2 ** 1000 + 2 ** 970 - 2 ** 948]),
      /^overflow/,
    ],
    [() => subtract([MAX], [-MAX]), /^overflow/],
    [() => multiply([1, 2 ** -600], [1, 2 ** -600]), /^underflow/],
    [() => divide([1e-300], [1e300], 2), /^underflow/],
    [() => divide([1], [1, -1], 2), /^division by zero/],
    [() => fromDecimal("1e99999999999999999999", 2), /^overflow/],
    [() => fromDecimal("1e-99999999999999999999", 2), /^underflow/],
  ])("%s throws %s", (call, message) => {
    expect(call).toThrow(RangeError);
    expect(call).toThrow(message);
  });

  it("end an endless quotient with its last nonzero term", () => {
    // 1/3 is the sum of RN(1/3)·2^(−54k), and the term for k = 20 is below 2^−1075.
    expect(divide([1], [3], 1000)).toHaveLength(20);
  });
});

describe("arrays", () => {
  it("give zero as no terms", () => {
    const zeros = [renormalize([]), renormalize([0, -0]), add([1], [-1]), multiply([], [3]), divide([0], [3], 2)];
    expect(zeros).toEqual([[], [], [], [], []]);
  });

  it("are left unchanged, and may be typed", () => {
    const terms = Object.freeze([1, 1, 2 ** -80]);
    expect(renormalize(terms)).toEqual([2, 2 ** -80]);
    expect(add(terms, Float64Array.of(1))).toEqual([3, 2 ** -80]);
    expect(multiply(Float32Array.of(3), terms)).toEqual([6, 3 * 2 ** -80]);
  });

  it("may be long", () => {
    const terms = Array.from({ length: 20_000 }, (_, i) => Math.sin(i) * 2 ** ((i % 600) - 300));
    expect(sameSum(renormalize(terms), terms)).toBe(true);
    expect(sameSum(add(terms, terms), [...terms, ...terms])).toBe(true);
  });

  it.each([
    [() => renormalize([1, Number.NaN]), RangeError, "terms[1] must be finite, not NaN"],
    [() => renormalize([Infinity]), RangeError, "terms[0] must be finite, not Infinity"],
    [() => renormalize(["1", 2]), TypeError, "terms[0] must be a number, not a string"],
    [() => renormalize(new Array(2)), TypeError, "terms[0] must be a number, not undefined"],
    [() => renormalize(1), TypeError, "terms must be an array of numbers, not 1"],
    [() => renormalize([1], 0), RangeError, "m must be an integer of at least 1, not 0"],
    [() => add([1], [1n]), TypeError, "b[0] must be a number, not a bigint"],
    [() => multiply([0], [Infinity]), RangeError, "b[0] must be finite, not Infinity"],
    [() => divide([1], [3]), TypeError, "the number of terms must be a number, not undefined"],
    [() => twoSum("1", 2), TypeError, "a must be a number, not a string"],
    [() => library.fma(1, 2), TypeError, "c must be a number, not undefined"],
    [() => library.isPseudoExpansion([1], 1), RangeError, "epsilon must be at least 0 and below 1, not 1"],
    [() => uls(0), RangeError, "zero has no significant place"],
    [() => fromRational({ n: 1, d: 3 }), TypeError, "a rational is { n, d }, two bigints"],
    [() => fromDecimal("0.1"), RangeError, "the number is no exact sum of doubles: pass a number of terms"],
    [() => fromDecimal("1,5"), SyntaxError, '"1,5" is not a decimal number'],
    [() => fromDecimal("."), SyntaxError, '"." is not a decimal number'],
  ])("%s names what is wrong", (call, kind, message) => {
    expect(call).toThrow(kind);
    expect(call).toThrow(message);
  });
});

describe("conversions", () => {
  it("write decimals as the platform does, where one double suffices", () => {
    for (const x of [0, 1, -0.1, 9.9999, 123456.789, 1e300, MIN]) {
      for (const digits of [1, 3, 30]) expect(toDecimal([x], digits)).toBe(x.toExponential(digits - 1));
    }
    expect(toDecimal([-0.125])).toBe("-0.125");
    expect(toDecimal([2.5], 1)).toBe("2e+0");
  });

  it("read every spelling of a decimal", () => {
    const values = ["+.5", "5.", " 25E-2 ", "-0", "0e99999999999"].map((text) => fromDecimal(text));
    expect(values).toEqual([[0.5], [5], [0.25], [], []]);
  });

  it("take a rational in any terms, and give one in lowest terms", () => {
    expect(fromRational({ n: 3n, d: -12n })).toEqual([-0.25]);
    expect(toRational([1, 0.5])).toMatchObject({ n: 3n, d: 2n });
    expect([toDouble([]), ulp(0)]).toEqual([0, MIN]);
  });
});
