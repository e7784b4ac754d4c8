import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode } from "../../src/harness/codec.ts";
import { fromToken, toToken } from "../../src/harness/token.ts";

const throughToken = (input) => decode(fromToken(toToken({ id: "a/b", input: encode(input) })).input);

test("a token holds plain data bit for bit", () => {
  const edges = [
    -0,
    0,
    Number.NaN,
    Infinity,
    -Infinity,
    5e-324,
    Number.MAX_VALUE,
    2 ** 53,
    0.1,
    -(10n ** 40n),
    undefined,
  ];
  const input = {
    edges,
    typed: new Float64Array([-0, 0.1]),
    $float: "0x1p+0",
    text: "\ud800",
    ...JSON.parse('{"__proto__": 1}'),
  };
  expect(throughToken(input)).toStrictEqual(input);
  fc.assert(
    fc.property(fc.anything({ withBigInt: true }), (value) => void expect(throughToken(value)).toEqual(value)),
    { seed: 1, numRuns: 300 },
  );
});

test("a token is one shell word", () => {
  expect(toToken({ id: "it's $(odd)", input: encode([0.1, "a b"]) })).toMatch(/^ulp1_[\w-]+$/);
});

test("every changed, dropped or added character is noticed", () => {
  const token = toToken({ id: "a/b", input: encode({ x: 0.1 }) });
  for (let i = 0; i < token.length; i++) {
    const [head, tail] = [token.slice(0, i), token.slice(i + 1)];
    for (const damaged of [
      head,
      head + tail,
      `${head}${token[i] === "A" ? "B" : "A"}${tail}`,
      `${head}!${token.slice(i)}`,
    ]) {
      expect(() => fromToken(damaged), damaged).toThrow(/damaged/);
    }
  }
});

test("a newer format version is named", () => {
  expect(() => fromToken("ulp2_abc")).toThrow(/format version 2.*upgrade/);
});

test("what is not plain data is refused", () => {
  expect(() => encode({ when: new Date(0) })).toThrow("a Date is not plain data");
  expect(() => encode([() => 1])).toThrow("a function is not plain data");
});
