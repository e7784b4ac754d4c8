import * as fraction from "../../oracles/fraction.ts";
import type { Pair } from "../../src/float/pair.ts";
import { range } from "../../src/generators/chains.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawPairFormat, drawSortedPairs } from "../../src/generators/pairs.ts";
import { defineStatement, type Step } from "../../src/harness/statement.ts";
import type { Verdict } from "../../src/harness/verdict.ts";
import { areBounded, formatClasses, show, showPairs, source, type TwoFloats } from "./cases.ts";
import { addends, toy, twoFloats } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";
import { expectExactPair, largerMagnitude, type SumFacts, sumClasses, sumFacts } from "./nearest-sums.ts";

/** The radices in which the early exit is exact. */
export const EARLY_EXIT_RADICES: readonly number[] = [2, 3];

/** The early exit returns an exact pair when e_b ≤ e_a, in the given radices. */
function earlyExit(engine: Engine, radices: readonly number[], leastPrecision: number) {
  return {
    given: construct((draw): TwoFloats => {
      const format = drawPairFormat(draw, radices);
      const [a, b] = drawSortedPairs(draw, format, 2) as [Pair, Pair];
      return { format, a, b };
    }),
    assume: ({ format, a, b }: TwoFloats) =>
      radices.includes(format.base) && areBounded(format, [a, b], leastPrecision) && b.e <= a.e,
    facts: sumFacts,
    check({ format, a, b }: TwoFloats, facts: SumFacts, step: Step): Verdict {
      const pair = engine.fastTwoSum(engine.model(format), a, b);
      step("sum and error", showPairs(...pair));
      return expectExactPair(format, pair, facts);
    },
    show,
  };
}

export const extDekker = (engine: Engine = realEngine) =>
  defineStatement({
    id: "toolset/ext-dekker",
    source: source("ExtDekker"),
    claim:
      "In radix 2, and in radix 3, Fast2Sum returns $(a \\oplus b, a + b - a \\oplus b)$ for bounded floats with " +
      "$e_b \\le e_a$, canonical or not.",
    ...earlyExit(engine, EARLY_EXIT_RADICES, 2),
    enumerate: [...addends(EARLY_EXIT_RADICES), twoFloats(toy(3, 3), range(-2, 2), [-2])],
    classes: {
      ...formatClasses(EARLY_EXIT_RADICES),
      ...sumClasses,
      "|a| < |b|": (input, { oracle }) => !fraction.equal(largerMagnitude(input), fraction.abs(oracle.value(input.a))),
    },
  });

/** The paper's example in radix 4 has one digit. */
export const fastTwoSumInRadix = (radix: 4 | 10, engine: Engine = realEngine) =>
  defineStatement({
    id: `toolset/fast-two-sum-radix-${radix}`,
    source: source("The remark after ExtDekker"),
    claim: `In radix ${radix}, Fast2Sum returns an exact pair for bounded floats with $e_b \\le e_a$. The paper denies it.`,
    expect: "refuted",
    runs: 250,
    ...earlyExit(engine, [radix], 1),
    enumerate: (radix === 4 ? [toy(4, 1), toy(4, 2)] : [toy(10, 2)]).map((format) => twoFloats(format, [-1], [-1])),
  });
