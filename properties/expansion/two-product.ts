import * as fraction from "../../oracles/fraction.ts";
import { correctlyRounded } from "../../oracles/functions.ts";
import { twoProduct } from "../../src/expansion/index.ts";
import { powerOfTwo } from "../../src/float/bits.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawProductPair } from "../../src/generators/operands.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectSame } from "../../src/harness/verdict.ts";
import { allFinite, attempt, expectRefusal, expectSum, hasSubnormal, refusalFor } from "./judge.ts";

export const twoProductIsExact = (engine = { twoProduct }) =>
  defineStatement({
    id: "expansion/two-product",
    claim:
      "For all finite doubles, twoProduct gives $h = \\mathrm{RN}(ab)$ and $l$ with $h + l = ab$ when both are " +
      "finite doubles, and an error otherwise.",
    given: construct((draw) => {
      const [a, b] = drawProductPair(draw);
      return { a, b };
    }),
    runs: 4000,
    assume: ({ a, b }) => allFinite([a, b]),
    facts: ({ a, b }) => {
      const exact = fraction.multiply(fraction.fromDouble(a), fraction.fromDouble(b));
      return { exact, high: correctlyRounded("mul", [a, b]).value, refusal: refusalFor(exact) };
    },
    classes: {
      "factor too large to split": ({ a, b }, { refusal }) =>
        refusal === undefined && Math.max(Math.abs(a), Math.abs(b)) > powerOfTwo(997),
      "next to overflow": (_, { high, refusal }) => refusal === undefined && Math.abs(high) >= powerOfTwo(1022),
      "next to underflow": (_, { high, refusal }) =>
        refusal === undefined && high !== 0 && Math.abs(high) < powerOfTwo(-968),
      "subnormal factor": ({ a, b }, { refusal }) => refusal === undefined && hasSubnormal([a, b]),
      overflow: (_, { refusal }) => refusal === "overflow",
      underflow: (_, { refusal }) => refusal === "underflow",
    },
    check: ({ a, b }, { exact, high, refusal }) => {
      const result = attempt(() => engine.twoProduct(a, b));
      if (refusal !== undefined || typeof result === "string") return expectRefusal(result, refusal ?? exact);
      return allOf(expectSame(result[0], high, "the high part is not the rounded product"), expectSum(result, exact));
    },
  });
