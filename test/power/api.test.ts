import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { correctlyRounded } from "../../oracles/index.ts";
import { ROUNDING_MODES } from "../../src/float/mode.ts";
import * as api from "../../src/power/index.ts";

const { classifyPow, classifyPowIn, detectExactCase, isAHigherSquare, pow } = api;
const { MAX_VALUE, MIN_VALUE } = Number;
const two = (e) => correctlyRounded("exp2", [e]).value;
const inEachMode = (x, y) => ROUNDING_MODES.map((mode) => pow(x, y, mode));

test("the exports", () => {
  expect(Object.keys(api).sort()).toEqual([
    "classifyPow",
    "classifyPowIn",
    "detectExactCase",
    "isAHigherSquare",
    "pow",
  ]);
});

describe("pow", () => {
  test("every power of ten is the literal", () => {
    for (let n = -330; n <= 310; n++) expect(pow(10, n)).toBe(Number(`1e${n}`));
  });

  test("a midpoint: 3^34 is odd and has 54 bits", () => {
    const [below, above] = [Number(3n ** 34n - 1n), Number(3n ** 34n + 1n)];
    expect(inEachMode(3, 34)).toEqual([Number(3n ** 34n), above, above, below, below]);
  });

  test("overflow and underflow go by the mode and the sign", () => {
    expect(inEachMode(2, 1024)).toEqual([Infinity, Infinity, Infinity, MAX_VALUE, MAX_VALUE]);
    expect(inEachMode(-2, 1025)).toEqual([-Infinity, -Infinity, -MAX_VALUE, -Infinity, -MAX_VALUE]);
    expect(inEachMode(2, -1075)).toEqual([0, MIN_VALUE, MIN_VALUE, 0, 0]);
    expect(inEachMode(-2, -1075)).toEqual([-0, -MIN_VALUE, -0, -MIN_VALUE, -0]);
    expect(inEachMode(0.5, MAX_VALUE)).toEqual([0, 0, MIN_VALUE, 0, 0]);
  });

  test("both ends of every row of the table, and every binade, agree with MPFR", () => {
    const rows = Array.from({ length: 512 }, (_, i) => 1 + (i + 0.5) / 512).flatMap((m) => [m, m - Number.EPSILON]);
    const binades = Array.from({ length: 2098 }, (_, i) => 1.75 * two(i - 1074));
    [...rows, ...binades].forEach((x, i) => {
      const [y, mode] = [[1, -1, 0.3, 0.5][i % 4], ROUNDING_MODES[i % 5]];
      expect(pow(x, y, mode)).toBe(correctlyRounded("pow", [x, y], mode).value);
    });
  });

  test("bad arguments are named", () => {
    expect(() => pow("2", 3)).toThrow(new TypeError('pow: x must be a number, not "2"'));
    expect(() => pow(2, 3n)).toThrow(new TypeError("pow: y must be a number, not 3n"));
    expect(() => pow(2)).toThrow("y must be a number, not undefined");
    for (const x of [2, 1, Number.NaN]) {
      expect(() => pow(x, 3, "nearest")).toThrow(/mode must be one of nearest-even, .*, not "nearest"/);
    }
  });
});

describe("classification", () => {
  test.each([
    [32, 0.2, "inexact"],
    [1024, 0.1, "inexact"],
    [5794621699391487 * two(-928), 33 / 32, "inexact"],
    [Number(3n ** 32n), 33 / 32, "exact"],
    [-3, 34, "midpoint"],
    [2, -1074, "exact"],
    [2, -1075, "midpoint"],
    [2, -1076, "inexact"],
    [3 * two(-215), 5, "midpoint"],
    [2, 1024, "inexact"],
    [MAX_VALUE, 1, "exact"],
    [0, -1, "exact"],
    [-2, 0.5, "exact"],
  ])("%d^%d is %s", (x, y, kind) => {
    expect(classifyPow(x, y)).toBe(kind);
    expect(classifyPowIn({ precision: 53, minExponent: -1022, maxExponent: 1023 }, x, y)).toBe(kind);
  });

  test("exponents far beyond MPFR's", () => {
    const huge = { significand: 3n, exponent: 1e13 };
    expect(classifyPowIn({ precision: 113 }, 2, huge)).toBe("exact");
    expect(classifyPowIn({ precision: 113, maxExponent: 16383 }, 2, huge)).toBe("inexact");
    expect(classifyPowIn({ precision: 113 }, 3, huge)).toBe("inexact");
    expect(classifyPowIn({ precision: 113 }, 81, { significand: 1n, exponent: -1e13 })).toBe("inexact");
  });

  test("the midpoint above the largest float overflows", () => {
    expect(classifyPowIn({ precision: 4, maxExponent: 4 }, 31, 1)).toBe("inexact");
    expect(classifyPowIn({ precision: 4, maxExponent: 4 }, 29, 1)).toBe("midpoint");
  });

  test.each([
    [() => classifyPow(null, 1), "classifyPow: x must be a number, not null"],
    [() => classifyPowIn(64, 3, 2), "format must be an object"],
    [() => classifyPowIn({ precision: 1.5 }, 3, 2), "precision must be an integer"],
    [() => classifyPowIn({ precision: 7, base: 10 }, 3, 2), "base must be 2, not 10"],
    [() => classifyPowIn({ precision: 7, minExponent: "a" }, 3, 2), "minExponent must be"],
    [() => classifyPowIn({ precision: 7 }, 3n, 2), "x must be a number or {"],
    [() => classifyPowIn({ precision: 7 }, 3, { significand: 1n }), "y.exponent must be"],
  ])("bad arguments are named (%#)", (call, message) => expect(call).toThrow(message));
});

describe("the paper's algorithms", () => {
  test("kh + kl may overflow, cancel or come in either order", () => {
    expect(detectExactCase(4, 0.5, -1023, two(1023), two(1023))).toBe(true);
    expect(detectExactCase(3, 2, 0, -two(53), two(53) + 10)).toBe(false);
    expect(detectExactCase(3, 2, 0, 9 - two(53), two(53))).toBe(true);
    expect(detectExactCase(3, 2, 1074, MIN_VALUE, 8 * MIN_VALUE)).toBe(true);
  });

  test.each([
    [() => isAHigherSquare(16, -1), "m must be an odd integer"],
    [() => isAHigherSquare(-1, 9), "m must be an odd integer"],
    [() => isAHigherSquare(9, -6), "F must be an integer from -5 to -1"],
    [() => detectExactCase(3, 2), "H must be a number, not undefined"],
    [() => detectExactCase(-3, 2, 0, 9, 0), "x must be positive"],
    [() => detectExactCase(3, 0, 0, 1, 0), "y must be finite and nonzero"],
    [() => detectExactCase(3, 2, 0.5, 9, 0), "H must be a 32-bit integer"],
    [() => detectExactCase(3, 2, 0, 9, 1e-20), "fit 54 bits"],
    [() => detectExactCase(3, 2, 0, Number.NaN, 0), "fit 54 bits"],
  ])("bad arguments are named (%#)", (call, message) => expect(call).toThrow(message));
});

describe("the source", () => {
  const folder = new URL("../../src/power/", import.meta.url);
  const code = (name) => readFileSync(new URL(name, folder), "utf8").replace(/\/\*[\s\S]*?\*\/|\/\/.*|"[^"\n]*"/g, "");

  test("uses only the Math functions whose results ECMAScript fixes", () => {
    const exact = ["abs", "ceil", "clz32", "fround", "max", "min", "round", "sign"];
    for (const name of [
      ...readdirSync(folder),
      ...["bits", "dyadic", "product", "sum"].map((file) => `../float/${file}.ts`),
    ]) {
      const used = [...code(name).matchAll(/Math\.(\w+)/g)].map((match) => match[1]);
      expect(used.filter((method) => !exact.includes(method))).toEqual([]);
      // On BigInts, ** is exact.
      if (name !== "any-precision.ts") expect(code(name)).not.toContain("**");
    }
  });

  test("detects exact cases with no BigInt, remainder or division, constants apart", () => {
    for (const name of ["exact-case.ts", "../float/product.ts", "first-stage.ts"]) {
      expect(code(name).replace(/\b1 \/ (\d+|\(STEP_HIGH \+ STEP_REST\))/g, "")).not.toMatch(/[/%]|BigInt/);
    }
  });
});
