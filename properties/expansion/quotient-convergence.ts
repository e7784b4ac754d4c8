import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { exactSum } from "../../oracles/sum.ts";
import { divide, multiply, stream } from "../../src/expansion/index.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawUlpExpansion } from "../../src/generators/expansions.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectThat, type Verdict } from "../../src/harness/verdict.ts";
import { toolset } from "../papers.ts";
import { allFinite, attempt, expectNearestTerms, expectSum, nonzero, overflows, refusalFor } from "./judge.ts";
import { drawFactors, type Operands } from "./operands.ts";
import { type Drained, drain, isHuge, type OnStreams } from "./streams.ts";

const realEngine = { divide, divideStreams: ((a, b) => stream(a).divide(b)) as OnStreams };

/** Two ulps: well within DivConv's bound for the paper's ε of 4 ulps, which is about 12. */
const RATE = fraction.of(1n, 1n << 51n);
const twoToThe = (exponent: number): Fraction => fraction.power(fraction.of(2), exponent);
/** A stream may stop with an underflow once the rest is below either of these, the second times the quotient. */
const [FLOOR, DEPTH] = [twoToThe(-1021), twoToThe(-1900)];

function drawOperands(draw: Draw): Operands {
  if (draw.boolean(0.75)) {
    const { a, b } = drawFactors(draw);
    return { a, b: exactSum(b).n === 0n ? [3] : b };
  }
  const drawFactor = (): number[] => drawUlpExpansion(draw, { exponents: [-400, 400], maxTerms: 8 });
  const [q, b] = [drawFactor(), drawFactor()];
  return { a: multiply(q, b), b };
}

const isBelow = (x: Fraction, bound: Fraction): boolean => fraction.compare(fraction.abs(x), fraction.abs(bound)) <= 0;

function expectConvergence({ terms, refusal }: Drained, quotient: Fraction, huge: boolean): Verdict {
  let rest = quotient;
  const steps = terms.map((term) => {
    const bound = fraction.multiply(RATE, rest);
    rest = fraction.subtract(rest, fraction.fromDouble(term));
    const ratio = bound.n === 0n ? undefined : Math.abs(fraction.approximate(fraction.divide(rest, bound)));
    const details = { actual: rest, expected: bound, ratio };
    return expectThat(term !== 0 && isBelow(rest, bound), "a term gains fewer than 51 bits", details);
  });
  if (refusal === undefined) return allOf(expectSum(terms, quotient), ...steps);
  const caused =
    refusal === "overflow" ? huge : isBelow(rest, FLOOR) || isBelow(rest, fraction.multiply(DEPTH, quotient));
  return allOf(
    expectThat(caused, "the stream gave an error without cause", { actual: refusal, expected: rest }),
    ...steps,
  );
}

export const quotientConvergence = (engine = realEngine) =>
  defineStatement({
    id: "toolset/quotient-convergence",
    source: { paper: toolset, name: "Division" },
    claim:
      "Each term of a quotient's stream divides the remainder by at least $2^{51}$, until it is zero or the exponent " +
      "range runs out. On arrays, each term is the double nearest to the rest of the exact quotient.",
    given: construct((draw) => ({ ...drawOperands(draw), terms: draw.integer(1, draw.pick([4, 4, 42])) })),
    runs: 1000,
    bound: { value: 2, unit: "ulp" },
    assume: ({ a, b, terms }) => allFinite(a, b) && exactSum(b).n !== 0n && Number.isInteger(terms) && terms >= 1,
    facts: ({ a, b }) => {
      const [x, y] = [exactSum(a), exactSum(b)];
      const quotient = fraction.divide(x, y);
      return { quotient, huge: [x, y, quotient].some(isHuge), exact: refusalFor(quotient) === undefined };
    },
    classes: {
      "exact, by several terms": ({ b }, { exact }) => exact && nonzero(b).length > 1,
      endless: (_, { exact, quotient }) => !exact && !overflows(quotient),
      "divisor of 8 terms or more": ({ b }) => nonzero(b).length >= 8,
      "dividend below 2^-500": ({ a }) => isBelow(exactSum(a), twoToThe(-500)),
      overflow: (_, { quotient }) => overflows(quotient),
    },
    check: ({ a, b, terms }, { quotient, huge }, step) => {
      const drained = drain(() => engine.divideStreams(a, b));
      step("terms of the stream", drained.terms);
      return allOf(
        expectNearestTerms(
          attempt(() => engine.divide(a, b, terms)),
          quotient,
          terms,
        ),
        expectConvergence(drained, quotient, huge),
      );
    },
  });
