import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { roundFraction } from "../../oracles/round.ts";
import { exactSum } from "../../oracles/sum.ts";
import { fromDecimal, fromRational, toDecimal, toRational } from "../../src/expansion/index.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawAnyTerms } from "../../src/generators/expansions.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectThat, type Verdict } from "../../src/harness/verdict.ts";
import { allFinite, attempt, expectExpansion, expectNearestTerms, hasSubnormal, refusalFor } from "./judge.ts";

const realEngine = { toRational, fromRational, toDecimal, fromDecimal };

const DECIMAL = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,4}))?$/;

function valueOfText(text: string): Fraction | undefined {
  const [, whole, decimals = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const scale = fraction.power(fraction.of(10), Number(exponent) - decimals.length);
  return fraction.multiply(fraction.of(BigInt(whole + decimals)), scale);
}

function expectText(text: string, expected: Fraction): Verdict {
  const value = valueOfText(text);
  const right = value !== undefined && fraction.equal(value, expected);
  return expectThat(right, "the decimal text has another value", { actual: text, expected });
}

export const conversionsAreExact = (engine = realEngine) =>
  defineStatement({
    id: "expansion/conversions",
    claim:
      "Terms go to a rational or to decimal text, and back, exactly. Given a number of digits or of terms, each " +
      "conversion rounds correctly.",
    given: construct((draw) => ({
      terms: drawAnyTerms(draw, { maxTerms: 8 }),
      digits: draw.integer(1, draw.pick([3, 60])),
      text: `${draw.pick(["", "-"])}${draw.bits(draw.integer(1, 90))}e${draw.integer(-1, 1) * draw.integer(0, 400)}`,
      count: draw.integer(1, 4),
    })),
    runs: 1000,
    assume: ({ terms, digits, text, count }) =>
      allFinite(terms) && DECIMAL.test(text) && [digits, count].every((n) => Number.isInteger(n) && n >= 1),
    facts: ({ terms, text }) => ({ sum: exactSum(terms), value: valueOfText(text) as Fraction }),
    classes: {
      integer: (_, { sum }) => fraction.isInteger(sum),
      negative: (_, { sum }) => sum.n < 0n,
      subnormal: ({ terms }) => hasSubnormal(terms),
      "text that is exact": (_, { value }) => refusalFor(value) === undefined,
      "text that is not": (_, { value }) => refusalFor(value) === "underflow",
      "text that overflows": (_, { value }) => refusalFor(value) === "overflow",
    },
    check: ({ terms, digits, text, count }, { sum, value }) => {
      const rational = engine.toRational(terms);
      const decimal = engine.toDecimal(terms);
      return allOf(
        expectThat(fraction.equal(rational, sum), "the rational has another value", {
          actual: rational,
          expected: sum,
        }),
        expectText(decimal, sum),
        expectText(engine.toDecimal(terms, digits), roundFraction(sum, { base: 10, precision: digits })),
        expectExpansion(
          attempt(() => engine.fromRational(sum)),
          sum,
        ),
        expectExpansion(
          attempt(() => engine.fromDecimal(decimal)),
          sum,
        ),
        expectNearestTerms(
          attempt(() => engine.fromDecimal(text, count)),
          value,
          count,
        ),
      );
    },
  });
