// An inequality between the terms of a list. No arithmetic of the engine takes part.

import { isPriestNonoverlapping } from "../../oracles/expansion.ts";
import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { exponentOf } from "../../src/float/bits.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawPriestExpansion } from "../../src/generators/expansions.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf } from "../../src/harness/verdict.ts";
import { nonzero } from "../expansion/judge.ts";
import { atMost } from "../toolset/at-most.ts";
import { areFloats, type Expansion, expansionClasses, show, source, ulp } from "./cases.ts";
import { lists } from "./domains.ts";
import { drawFormat } from "./sampling.ts";

function bounds({ format, terms }: Expansion): [term: Fraction, bound: Fraction][] {
  const scale = 1n << BigInt(format.precision);
  const factor = fraction.of(scale - 1n, scale);
  const u = nonzero(terms);
  return u
    .slice(1)
    .map((term, i) => [
      fraction.fromDouble(Math.abs(term)),
      fraction.multiply(factor, fraction.fromDouble(ulp(u[i] as number, format))),
    ]);
}

export const remark27 = defineStatement({
  id: "renorm/remark-2.7",
  source: source("Remark 2.7"),
  claim: "The nonzero terms of a P-nonoverlapping expansion have $|u_i| \\le (1 - 2^{-p})\\,\\mathrm{ulp}(u_{i-1})$.",
  given: construct((draw): Expansion => {
    const format = drawFormat(draw);
    return { format, terms: drawPriestExpansion(draw, { format, maxTerms: 12 }) };
  }),
  enumerate: lists(
    [
      [2, 8, 4],
      [3, 9, 3],
      [4, 10, 2],
    ],
    {
      name: "P-nonoverlapping expansions",
      zeros: true,
      allows: (term, next, precision) => exponentOf(term) - exponentOf(next) >= precision,
    },
  ),
  assume: (input) => areFloats(input) && isPriestNonoverlapping(input.terms, input.format),
  facts: bounds,
  classes: {
    ...expansionClasses,
    "bound reached": (_, all) => all.some(([term, bound]) => fraction.equal(term, bound)),
  },
  check: (_, all) => allOf(...all.map(([term, bound]) => atMost(term, bound, "a term is above its bound"))),
  show,
});
