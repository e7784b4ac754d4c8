import { expect, test } from "vitest";
import { show } from "../../src/harness/show.ts";
import { allOf, expectSame, expectThat } from "../../src/harness/verdict.ts";

test.each([
  [0, -0, false],
  [Number.NaN, Number.NaN, true],
  [[1, 2], [1, 2], true],
  [[1], [1, undefined], false],
  [{ a: 1n }, { a: 1n }, true],
  [{ a: undefined }, { b: undefined }, false],
  [Object.assign(Object.create(null), { a: 1 }), { a: 1 }, true],
  [1n, 1, false],
])("expectSame(%o, %o) is %s", (a, b, holds) => {
  expect(expectSame(a, b).holds).toBe(holds);
});

test("objects that hide their state are never called the same", () => {
  expect(() => expectSame(new Map([[1, 2]]), new Map())).toThrow(/plain objects/);
});

test("only true holds", () => {
  expect(expectThat(undefined, "no").holds).toBe(false);
  expect(() => expectThat(Promise.resolve(false), "no")).toThrow(/not a boolean/);
});

test("allOf looks at every condition, and takes nothing else for one", () => {
  expect([allOf(true, true).holds, allOf(true, false).holds]).toEqual([true, false]);
  expect(() => allOf(true, [false])).toThrow(/argument 2 of allOf/);
});

test("fractions that differ only in their terms are explained", () => {
  expect(expectSame({ n: 2n, d: 2n }, { n: 1n, d: 1n }).reason).toMatch(/fraction.equal/);
});

test("allOf gives the first failure, or else the largest ratio", () => {
  const within = (ratio) => expectThat(true, "", { ratio });
  expect(allOf(within(0.9), expectThat(false, "first"), expectThat(false, "second")).reason).toBe("first");
  expect(allOf(within(0.2), within(0.7), within(0.4)).ratio).toBe(0.7);
});

test.each([
  [0.1, "0x1.999999999999ap-4 (0.1)"],
  [3, "0x1.8p+1 (3)"],
  [-0, "-0x0p+0 (-0)"],
  [{ n: -6n, d: 8n }, "-0x1.8p-1 (-3/4 ≈ -0.75)"],
  [{ n: 1n, d: 5n }, "1/5 (≈ 0.2)"],
])("the result %o reads %s", (value, text) => {
  expect(show("", value, true).text).toBe(text);
});
