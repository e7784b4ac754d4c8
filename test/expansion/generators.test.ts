import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as oracle from "../../oracles/expansion.ts";
import { binary32, binary64 } from "../../oracles/format.ts";
import { construct } from "../../src/generators/construct.ts";
import * as expansions from "../../src/generators/expansions.ts";

const toy = { precision: 4, minExponent: -6, maxExponent: 12 };

describe("the overlap oracles", () => {
  it.each([
    [[1, 2 ** -53], true, true, true],
    [[1, 0, -(2 ** -52)], false, true, true],
    [[1 + 2 ** -52, 2 ** -52], false, false, true],
    [[1, 1.5 * 2 ** -52], false, true, false],
    [[1, 2], false, false, false],
    [[5e-324, 5e-324], false, false, true],
    [[Number.NaN], false, false, false],
  ])("judge %j", (terms, priest, shewchuk, ulp) => {
    expect(oracle.isPriestNonoverlapping(terms)).toBe(priest);
    expect(oracle.isShewchukNonoverlapping(terms)).toBe(shewchuk);
    expect(oracle.isUlpNonoverlapping(terms)).toBe(ulp);
  });

  it("tell the two hypotheses of Proposition 3.2 apart", () => {
    const judge = (terms) => [oracle.meetsIvs(terms, 51), oracle.meetsPriestOverlap(terms, 51)];
    expect(judge([1, 0.375])).toEqual([true, true]);
    expect(judge([1, 0.5])).toEqual([false, true]);
    expect(judge([1, 0.375, 0.09375])).toEqual([true, false]);
    expect(judge([1, 0.75])).toEqual([false, false]);
  });
});

describe.each([binary64, binary32, toy])("expansions of precision $precision", (format) => {
  it.each([
    ["drawPriestExpansion", expansions.drawPriestExpansion, oracle.isPriestNonoverlapping],
    ["drawShewchukExpansion", expansions.drawShewchukExpansion, oracle.isShewchukNonoverlapping],
    ["drawUlpExpansion", expansions.drawUlpExpansion, oracle.isUlpNonoverlapping],
  ])("%s meets its definition", (_name, drawTerms, holds) => {
    const given = construct((draw) => drawTerms(draw, { format }));
    fc.assert(
      fc.property(given, (terms) => holds(terms, format)),
      { seed: 1, numRuns: 400 },
    );
  });

  it.each([
    ["drawIvsExpansion", expansions.drawIvsExpansion, oracle.meetsIvs],
    ["drawPriestOverlapExpansion", expansions.drawPriestOverlapExpansion, oracle.meetsPriestOverlap],
  ])("%s meets its definition", (_name, drawTerms, holds) => {
    const given = construct((draw) => {
      const d = expansions.drawOverlap(draw, format);
      return { d, terms: drawTerms(draw, d, { format }) };
    });
    fc.assert(
      fc.property(given, ({ d, terms }) => holds(terms, d, format)),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("overlapping expansions", () => {
  const sample = (drawTerms) =>
    fc.sample(
      construct((draw) => drawTerms(draw, expansions.drawOverlap(draw), { maxTerms: 1024, zeros: false })),
      { seed: 1, numRuns: 600 },
    );

  it.each([
    ["IVS_P", expansions.drawIvsExpansion, 500],
    ["Definition 3.1", expansions.drawPriestOverlapExpansion, 60],
  ])("reach every overlap up to p − 2, and the whole range, under %s", (_name, drawTerms, longest) => {
    const tops = sample(drawTerms).map((terms) => terms.map((term) => oracle.placesOf(term).top));
    const shared = new Set(tops.flatMap((list) => list.slice(1).map((top, i) => 53 - list[i] + top)));
    for (let bits = 0; bits <= 51; bits++) expect(shared).toContain(bits);
    expect(tops.some((list) => list.length >= longest && list[0] > 1000 && list.at(-1) < -1000)).toBe(true);
  });
});
