import { expect, test } from "vitest";
import { isIvs, isPriestOverlap, isShewchuk, toy } from "../../properties/renorm/cases.ts";
import { ivsLists, priestOverlapLists, shewchukLists } from "../../properties/renorm/domains.ts";
import { range } from "../../src/generators/chains.ts";

const hasThreeBits = (x) => Math.abs(x).toString(2).replace(/0+$/, "").length <= 3;

/** Every list of up to three floats of three bits below 2^bits, the first positive, that meets a hypothesis. */
function byFiltering(bits, meets) {
  const floats = range(1 - 2 ** bits, 2 ** bits - 1).filter(hasThreeBits);
  const longer = (lists) =>
    lists.flatMap((terms) => floats.map((x) => [...terms, x])).filter((terms) => terms[0] > 0 && admitted(terms));
  const admitted = (terms) => meets({ format: toy(3), d: 1, terms });
  const one = longer([[]]);
  const two = longer(one);
  return [...one, ...two, ...longer(two)].map(String).sort();
}

const listed = ({ size, at }) => range(0, size - 1).map(at);
const asText = (cases) => cases.map(({ terms }) => String(terms)).sort();

test("the IVS_P domain is every list that meets the hypothesis, once", () => {
  expect(asText(listed(ivsLists(true, [[3, 8, 3]])[0]))).toEqual(byFiltering(8, isIvs));
});

test("the S-nonoverlapping domain is every list that meets the hypothesis, once", () => {
  expect(asText(listed(shewchukLists(true, [[3, 7, 3]])[0]))).toEqual(byFiltering(7, isShewchuk));
});

test("the domain of Definition 3.1 misses no list that meets it", () => {
  const cases = listed(priestOverlapLists()[0]).filter((input) => input.terms.length <= 3 && isPriestOverlap(input));
  expect(asText(cases)).toEqual(byFiltering(7, isPriestOverlap));
});

test("hypotheses refuse terms that are not floats of the format", () => {
  for (const terms of [[9], [0.5], [Number.NaN], [Infinity]]) expect(isShewchuk({ format: toy(3), terms })).toBe(false);
  expect(isIvs({ format: toy(3), d: 2, terms: [8] })).toBe(false);
});
