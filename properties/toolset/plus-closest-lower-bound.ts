import { pairOracle } from "../../oracles/pairs.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawExponentGap, drawNormalPair, drawPair, drawPairFormat } from "../../src/generators/pairs.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf } from "../../src/harness/verdict.ts";
import { atMost } from "./at-most.ts";
import { areBounded, expectValue, formatClasses, operandClasses, show, source, type TwoFloats } from "./cases.ts";
import { addends } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";
import { largerMagnitude, sumClasses, sumFacts } from "./nearest-sums.ts";

/** A normal a, and an odd b at a lower exponent: a + b is odd in b's unit, so it is inexact once it has p + 1 bits. */
function drawInexactSum(draw: Draw): TwoFloats {
  const format = drawPairFormat(draw, [2]);
  const { n, e } = drawPair(draw, format);
  const a = drawNormalPair(draw, format, e + 1 + drawExponentGap(draw, format));
  const odd = n % 2 === 0 ? n + 1 : n;
  const oracle = pairOracle(format);
  const b = { n: oracle.isFloat(oracle.sum([a, { n: odd, e }])) ? -odd : odd, e };
  return draw.boolean() ? { format, a: b, b: a } : { format, a, b };
}

export const plusClosestLowerBound = (engine: Engine = realEngine) =>
  defineStatement({
    id: "toolset/plus-closest-lower-bound",
    source: source("plusClosestLowerBound"),
    claim: "In radix 2, if $a + b \\ne a \\oplus b$, then $|a \\oplus b| \\ge \\max(|a|, |b|)/2$.",
    given: construct(drawInexactSum),
    enumerate: addends([2]),
    assume({ format, a, b }) {
      if (format.base !== 2 || !areBounded(format, [a, b])) return false;
      const oracle = pairOracle(format);
      return !oracle.isFloat(oracle.sum([a, b]));
    },
    facts: sumFacts,
    classes: {
      ...formatClasses([2]),
      ...operandClasses,
      tie: sumClasses.tie,
      "opposite signs": ({ a, b }) => a.n * b.n < 0,
    },
    check(input, { oracle, exact }) {
      const { format, a, b } = input;
      const sum = engine.model(format).add(a, b);
      const twice = oracle.value({ n: 2 * Math.abs(sum.n), e: sum.e });
      return allOf(
        atMost(largerMagnitude(input), twice, "the larger operand is above twice the rounded sum"),
        expectValue(format, [sum], oracle.round(exact), "the sum is not correctly rounded"),
      );
    },
    show,
  });
