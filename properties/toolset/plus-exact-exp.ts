import type { Pair } from "../../src/float/pair.ts";
import { construct } from "../../src/generators/construct.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, HOLDS, type Verdict } from "../../src/harness/verdict.ts";
import {
  areBounded,
  expectNearest,
  expectValue,
  formatClasses,
  show,
  showPairs,
  source,
  type TwoFloats,
} from "./cases.ts";
import { addends } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";
import { drawTwoAddends, sumClasses, sumFacts } from "./nearest-sums.ts";

function expectExponents({ a, b }: TwoFloats, sum: Pair, error: Pair): Verdict {
  const [least, most] = [Math.min(a.e, b.e), Math.max(a.e, b.e) + 1];
  if (error.e === least && least <= sum.e && sum.e <= most) return HOLDS;
  const expected = `${least} = e' ≤ e ≤ ${most}`;
  return { holds: false, reason: "an exponent is out of range", expected, actual: showPairs(sum, error) };
}

export const plusExactExp = (engine: Engine = realEngine) =>
  defineStatement({
    id: "toolset/plus-exact-exp",
    source: source("plusExactExp"),
    claim:
      "For each float $a'$ nearest to $a + b$ there are bounded floats $(n, e) \\equiv a'$ and $b' = (n', e')$ with " +
      "$a' + b' = a + b$ and $\\min(e_a, e_b) = e' \\le e \\le \\max(e_a, e_b) + 1$.",
    given: construct(drawTwoAddends),
    enumerate: addends(),
    assume: ({ format, a, b }) => areBounded(format, [a, b]),
    facts: sumFacts,
    classes: {
      ...formatClasses(),
      ...sumClasses,
      "carry above both exponents": ({ a, b }, { oracle, exact }) => oracle.quantum(exact) > Math.max(a.e, b.e),
      "cancels below both exponents": ({ a, b }, { oracle, exact }) => oracle.quantum(exact) < Math.min(a.e, b.e),
    },
    check(input, { exact, nearest }) {
      const { format, a, b } = input;
      const model = engine.model(format);
      const witnesses = model.nearest(exact).map((rounded) => engine.sumWithError(model, a, b, rounded));
      return allOf(
        expectNearest(
          format,
          witnesses.map(([sum]) => sum),
          nearest,
        ),
        ...witnesses.map((pair) =>
          allOf(expectValue(format, pair, exact, "a' + b' is not a + b"), expectExponents(input, ...pair)),
        ),
      );
    },
    show,
  });
