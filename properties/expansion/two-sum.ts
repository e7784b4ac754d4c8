import { correctlyRounded, exactness } from "../../oracles/functions.ts";
import { fastTwoSum, twoSum } from "../../src/expansion/index.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawSumPair } from "../../src/generators/operands.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectSame } from "../../src/harness/verdict.ts";
import { allFinite, attempt, expectRefusal, expectSameSum, hasSubnormal } from "./judge.ts";

export const twoSumIsExact = (engine = { twoSum, fastTwoSum }) =>
  defineStatement({
    id: "expansion/two-sum",
    claim:
      "For all finite doubles, twoSum and fastTwoSum give $s = \\mathrm{RN}(a + b)$ and $e$ with $s + e = a + b$, " +
      "or an error if $s$ overflows.",
    given: construct((draw) => {
      const [a, b] = drawSumPair(draw);
      return { a, b };
    }),
    runs: 4000,
    assume: ({ a, b }) => allFinite([a, b]),
    facts: ({ a, b }) => correctlyRounded("add", [a, b]).value,
    classes: {
      tie: ({ a, b }) => exactness("add", [a, b]) === "midpoint",
      cancellation: ({ a }, sum) => Math.abs(sum) * 1024 < Math.abs(a),
      "|a| < |b|": ({ a, b }) => Math.abs(a) < Math.abs(b),
      "subnormal operand": ({ a, b }) => hasSubnormal([a, b]),
      "largest double, no overflow": ({ a, b }, sum) =>
        Math.max(Math.abs(a), Math.abs(b)) === Number.MAX_VALUE && Number.isFinite(sum),
      overflow: (_, sum) => !Number.isFinite(sum),
    },
    check: ({ a, b }, sum) =>
      allOf(
        ...[engine.twoSum, engine.fastTwoSum].map((transform) => {
          const result = attempt(() => transform(a, b));
          if (!Number.isFinite(sum)) return expectRefusal(result, "overflow");
          if (typeof result === "string") return expectRefusal(result, sum);
          return allOf(
            expectSame(result[0], sum, "the high part is not the rounded sum"),
            expectSameSum(result, [a, b]),
          );
        }),
      ),
  });
