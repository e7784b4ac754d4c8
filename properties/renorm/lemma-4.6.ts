import * as fraction from "../../oracles/fraction.ts";
import { pairOracle } from "../../oracles/pairs.ts";
import { construct } from "../../src/generators/construct.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectThat } from "../../src/harness/verdict.ts";
import { formatClasses, isShewchuk, show, source } from "./cases.ts";
import { shewchukLists } from "./domains.ts";
import { type Engine, inPairs, Machine, realEngine } from "./engine.ts";
import { drawShewchuk } from "./sampling.ts";

/** The lemma's n: the index of the first term whose addition is inexact, or of the last term. */
function witness(machine: Machine, terms: readonly number[]): number {
  let carried = terms[0] as number;
  for (let n = 1; n < terms.length; n++) {
    const [sum, error] = machine.twoSum(carried, terms[n] as number);
    if (error !== 0) return n;
    carried = sum;
  }
  return terms.length - 1;
}

export const lemma46 = (engine: Engine = realEngine) =>
  defineStatement({
    id: "renorm/lemma-4.6",
    source: source("Lemma 4.6"),
    claim:
      "For a list with the OVS_P property that is not empty and has no zero, there is an $n$ such that the first " +
      "output of VecSumErrBranch is $x = \\circ(e_0 + \\dots + e_n)$, rounded once. If $x = 0$, nothing follows it.",
    given: construct((draw) => drawShewchuk(draw, { zeros: false })),
    enumerate: shewchukLists(false),
    assume: (input) => input.terms.length > 0 && !input.terms.includes(0) && isShewchuk(input),
    facts: ({ format, terms }) => witness(new Machine(engine, format), terms),
    classes: {
      ...formatClasses,
      "n = 1, with terms left": ({ terms }, n) => n === 1 && terms.length > 2,
      "n > 1, with terms left": ({ terms }, n) => n > 1 && n < terms.length - 1,
      "every term is taken": ({ terms }, n) => n === terms.length - 1,
    },
    check({ format, terms }, n, step) {
      step("n", n);
      const [actual = 0, ...rest] = new Machine(engine, format).vecSumErrBranch(terms);
      const expected = pairOracle(inPairs(format)).round(fraction.sum(terms.slice(0, n + 1).map(fraction.fromDouble)));
      const isFirst = fraction.equal(fraction.fromDouble(actual), expected);
      return allOf(
        expectThat(isFirst, "the first output is not x", { expected, actual }),
        expectThat(actual !== 0 || rest.length === 0, "terms follow a zero", { expected: [], actual: rest }),
      );
    },
    show,
  });
