import { fraction } from "../../oracles/index.ts";
import { basePower, definedAt, equivalentOf, largeK, lineAt } from "../../oracles/symbolic.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawBase, drawExponentialSum, sumOf } from "../../src/generators/symbolic.ts";
import { defineStatement, type Statement } from "../../src/harness/statement.ts";
import { allOf, expectThat } from "../../src/harness/verdict.ts";
import { symbolic } from "../papers.ts";
import { distance, HALF, isTiny, show } from "./cases.ts";
import { build, type Engine, realEngine } from "./engine.ts";
import { isExponentialSum } from "./exponential-sum.ts";
import { expectValue, forEach } from "./judge.ts";

/** With p = k + 1, u is β^(−k)/2, so the leading term in u is the equivalent of f. */
const PRECISION = { slope: 1, offset: 1 };

export const property21 = (engine: Engine = realEngine): Statement =>
  defineStatement({
    id: "symbolic/property-2.1",
    source: { paper: symbolic, name: "Property 2.1" },
    claim:
      "A nonempty sum $f = \\sum c_i \\beta^{e_i}$ is equivalent to $c \\beta^{e_1}$ as $k \\to \\infty$, where $c$ gathers the terms with the slope of $e_1$.",
    runs: 500,
    given: construct((draw) => {
      const base = drawBase(draw);
      return { base, terms: drawExponentialSum(draw, base) };
    }),
    assume: ({ base, terms }) => isExponentialSum(terms, base),
    show,
    facts: ({ base, terms }) => equivalentOf(terms, base),
    classes: {
      "several terms share the top slope": ({ terms }, { slope }) => terms[1]?.slope === slope,
      "the top terms partly cancel": (_, { c }) => fraction.compare(fraction.abs(c), fraction.ONE) < 0,
      "lower slopes follow": ({ terms }, { slope }) => terms.some((other) => other.slope < slope),
      "tends to zero": (_, { slope }) => slope < 0,
    },
    check: ({ base, terms }, equivalent) => {
      const f = sumOf(terms);
      const [leading] = engine.series(build(engine, f, base), PRECISION, 1).terms;
      if (leading === undefined) return expectThat(false, "the sum has no leading term");
      const { coefficient, order } = leading;
      const large = largeK(f, base);
      return forEach([large, 2 * large], (k) => {
        const expected = fraction.multiply(equivalent.c, basePower(base, lineAt(equivalent, k)));
        const u = fraction.multiply(HALF, basePower(base, -k));
        const actual = fraction.multiply(coefficient.factor, fraction.power(u, Number(order.n)));
        const error = distance(fraction.divide(definedAt(f, base, k), expected), fraction.ONE);
        return allOf(
          expectValue(
            order.d === 1n && coefficient.radicand === 1n ? actual : undefined,
            expected,
            `the leading term at k = ${k}`,
          ),
          expectThat(
            isTiny(fraction.multiply(error, basePower(base, k - large))),
            "f over its equivalent does not tend to 1",
            { actual: error },
          ),
        );
      });
    },
  });
