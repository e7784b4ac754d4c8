import * as oracle from "../../oracles/expansion.ts";
import * as fraction from "../../oracles/fraction.ts";
import * as library from "../../src/expansion/index.ts";
import { powerOfTwo } from "../../src/float/bits.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawAnyTerms, drawPriestExpansion } from "../../src/generators/expansions.ts";
import { drawFloat } from "../../src/generators/floats.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectSame } from "../../src/harness/verdict.ts";
import { allFinite, hasSubnormal, nonzero } from "./judge.ts";

const { isPriestNonoverlapping, isShewchukNonoverlapping, isUlpNonoverlapping, isPseudoExpansion, ulp, uls } = library;
const realEngine = {
  isPriestNonoverlapping,
  isShewchukNonoverlapping,
  isUlpNonoverlapping,
  isPseudoExpansion,
  ulp,
  uls,
};

function shrinksBy(terms: readonly number[], epsilon: number): boolean {
  const sizes = nonzero(terms).map((term) => fraction.fromDouble(Math.abs(term)));
  const bounds = sizes.map((size) => fraction.multiply(fraction.fromDouble(epsilon), size));
  return sizes.slice(1).every((next, i) => fraction.compare(next, bounds[i] as fraction.Fraction) <= 0);
}

/** A float, and a power of two at or next to its ulp. */
function drawTouching(draw: Draw): number[] {
  const x = drawFloat(draw);
  return [x, powerOfTwo(oracle.placesOf(x).last + draw.pick([0, 0, 1, -1]))];
}

/** The exponent of a power of two, and NaN for any other number. */
function logarithm(x: number): number {
  const { top, bottom } = oracle.placesOf(x);
  return x > 0 && top === bottom ? top : Number.NaN;
}

export const predicatesMatchDefinitions = (engine = realEngine) =>
  defineStatement({
    id: "expansion/predicates",
    claim:
      "ulp, uls, and the tests for Priest, Shewchuk and ulp nonoverlap and for $|x_{i+1}| \\le \\epsilon |x_i|$ " +
      "decide their definitions exactly, skipping zeros.",
    given: construct((draw) => {
      const terms = draw.pick([drawAnyTerms, drawAnyTerms, drawPriestExpansion, drawTouching])(draw, { maxTerms: 3 });
      // The rounded ratio of the first two terms falls on either side of the exact one.
      const [x = 1, next = 0] = nonzero(terms);
      const ratio = Math.abs(next / x);
      return { terms, epsilon: ratio < 1 && draw.boolean(0.75) ? ratio : 0.25 };
    }),
    runs: 2000,
    assume: ({ terms, epsilon }) => allFinite(terms) && epsilon >= 0 && epsilon < 1,
    facts: ({ terms, epsilon }) => ({
      priest: oracle.isPriestNonoverlapping(terms),
      shewchuk: oracle.isShewchukNonoverlapping(terms),
      ulp: oracle.isUlpNonoverlapping(terms),
      pseudo: shrinksBy(terms, epsilon),
    }),
    classes: {
      Priest: ({ terms }, is) => is.priest && nonzero(terms).length > 1,
      "ulp, not Priest": (_, is) => is.ulp && !is.priest,
      "Shewchuk, not ulp": (_, is) => is.shewchuk && !is.ulp,
      "ulp, not Shewchuk": (_, is) => is.ulp && !is.shewchuk,
      "pseudo-expansion": ({ terms }, is) => is.pseudo && nonzero(terms).length > 1,
      "no pseudo-expansion": (_, is) => !is.pseudo,
      subnormal: ({ terms }) => hasSubnormal(terms),
    },
    check: ({ terms, epsilon }, expected) => {
      const actual = {
        priest: engine.isPriestNonoverlapping(terms),
        shewchuk: engine.isShewchukNonoverlapping(terms),
        ulp: engine.isUlpNonoverlapping(terms),
        pseudo: engine.isPseudoExpansion(terms, epsilon),
      };
      const units = nonzero(terms).map((term) => {
        const { last, bottom } = oracle.placesOf(term);
        return expectSame([engine.ulp(term), engine.uls(term)].map(logarithm), [last, bottom], "ulp or uls is wrong");
      });
      return allOf(expectSame(actual, expected, "a predicate is wrong"), ...units);
    },
  });
