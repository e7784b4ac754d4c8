import { pairOracle } from "../../oracles/pairs.ts";
import type { Pair, PairFormat } from "../../src/float/pair.ts";
import { range } from "../../src/generators/chains.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawPair, drawPairAt, drawPairExponent, drawPairFormat } from "../../src/generators/pairs.ts";
import { defineStatement, type Enumeration, type Step } from "../../src/harness/statement.ts";
import { allOf, HOLDS, type Verdict } from "../../src/harness/verdict.ts";
import {
  areBounded,
  expectNearest,
  expectValue,
  formatClasses,
  operandClasses,
  show,
  showPairs,
  source,
  type TwoFloats,
} from "./cases.ts";
import { exponents, toy, toys, twoFloats } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";

/** e_a + e_b is often the least that the theorem allows. */
function drawFactors(draw: Draw): TwoFloats {
  const format = drawPairFormat(draw);
  const { precision, eMin } = format;
  const a = drawPair(draw, format);
  const least = Math.max(-eMin, precision - eMin - a.e);
  const e = draw.boolean() ? Math.max(least, drawPairExponent(draw, format)) : least + draw.integer(0, 1);
  return { format, a, b: drawPairAt(draw, format, e) };
}

function factors(format: PairFormat): Enumeration<TwoFloats> {
  const { base, precision } = format;
  return base === 10
    ? twoFloats(format, exponents(format, 1), [precision])
    : twoFloats(format, exponents(format, 2), range(precision - 1, 2 * precision));
}

function productFacts({ format, a, b }: TwoFloats, step: Step) {
  const oracle = pairOracle(format);
  const exact = oracle.value({ n: a.n, e: a.e + b.e });
  const product = { n: exact.n * BigInt(b.n), d: exact.d };
  step("a·b", product);
  const canonical = [a, b].every((x) => x.n !== 0 && oracle.isCanonical(x));
  return { oracle, exact: product, nearest: oracle.nearest(product), canonical };
}

type Facts = ReturnType<typeof productFacts>;

/** Whether e − p, for the canonical exponent e of some nearest float, is not an exponent of the format. */
const fallsBelow = ({ format }: TwoFloats, { oracle, nearest }: Facts): boolean =>
  nearest.some((value) => oracle.quantum(value) - format.precision < -format.eMin);

const hypotheses = {
  source: source("multExactExpCan"),
  given: construct(drawFactors),
  assume: ({ format, a, b }: TwoFloats) => areBounded(format, [a, b]) && a.e + b.e >= format.precision - format.eMin,
  facts: productFacts,
  show,
};

/** `mayStop` lets e' stop at −e_min. */
function expectWitnesses(engine: Engine, { format, a, b }: TwoFloats, facts: Facts, mayStop: boolean): Verdict {
  const { oracle, exact, nearest } = facts;
  const model = engine.model(format);
  const witnesses = model.nearest(exact).map((rounded) => engine.productWithError(model, a, b, rounded));
  const expectExponents = ([high, low]: readonly [Pair, Pair]): Verdict => {
    const e = Math.max(high.e - format.precision, mayStop ? -format.eMin : -Infinity);
    if (oracle.isCanonical(high) && low.e === e) return HOLDS;
    const reason = e < -format.eMin ? "no bounded float has the exponent e − p" : "the exponents are wrong";
    return { holds: false, reason, expected: `a canonical a', and e' = ${e}`, actual: showPairs(high, low) };
  };
  return allOf(
    expectNearest(
      format,
      witnesses.map(([high]) => high),
      nearest,
    ),
    ...witnesses.map((pair) => allOf(expectValue(format, pair, exact, "a' + b' is not a·b"), expectExponents(pair))),
  );
}

const PREMISE =
  "If $e_a + e_b \\ge p - e_{\\min}$, then for each float $a'$ nearest to $ab$, with canonical pair $(n, e)$, there is " +
  "a bounded float $b' = (n', e')$ with $a' + b' = ab$";

export const multExactExpCan = (engine: Engine = realEngine) =>
  defineStatement<TwoFloats, Facts>({
    id: "toolset/mult-exact-exp-can",
    claim: `${PREMISE} and $e' = \\max(e - p, -e_{\\min})$. If $a$ and $b$ are canonical and not zero, $e' = e - p$.`,
    ...hypotheses,
    enumerate: toys().map(factors),
    classes: {
      ...formatClasses(),
      ...operandClasses,
      "canonical operands": (_, { canonical }) => canonical,
      "e − p is below −e_min": fallsBelow,
      "least e_a + e_b": ({ format, a, b }) => a.e + b.e === format.precision - format.eMin,
      tie: (_, { nearest }) => nearest.length === 2,
    },
    check: (input, facts) => expectWitnesses(engine, input, facts, !facts.canonical),
  });

export const multExactExpCanAsPrinted = (engine: Engine = realEngine) =>
  defineStatement<TwoFloats, Facts>({
    id: "toolset/mult-exact-exp-can-as-printed",
    claim: `${PREMISE} and $e' = e - p$.`,
    expect: "refuted",
    runs: 250,
    ...hypotheses,
    enumerate: [factors(toy(2, 2))],
    check: (input, facts) => expectWitnesses(engine, input, facts, false),
  });
