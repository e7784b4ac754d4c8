import { construct } from "../../src/generators/construct.ts";
import { RADICES } from "../../src/generators/pairs.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { areBounded, formatClasses, show, source } from "./cases.ts";
import { addends } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";
import { drawTwoAddends, expectExactPair, sumClasses, sumFacts } from "./nearest-sums.ts";

export const knuthTwoSum = (engine: Engine = realEngine) =>
  defineStatement({
    id: "toolset/knuth-two-sum",
    source: source("Knuth, the exact sum"),
    claim: "In any radix, the six operations of the exact sum return $(a \\oplus b, a + b - a \\oplus b)$.",
    given: construct(drawTwoAddends),
    enumerate: addends(RADICES, 2),
    assume: ({ format, a, b }) => areBounded(format, [a, b]),
    facts: sumFacts,
    classes: { ...formatClasses(), ...sumClasses, "e_a < e_b": ({ a, b }) => a.e < b.e },
    check: ({ format, a, b }, facts) => expectExactPair(format, engine.twoSum(engine.model(format), a, b), facts),
    show,
  });
