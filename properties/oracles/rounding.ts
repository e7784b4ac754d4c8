import type { Format, RoundingMode } from "../../oracles/format.ts";
import * as fraction from "../../oracles/fraction.ts";
import { roundFraction } from "../../oracles/round.ts";
import { roundWithBigInt, ulpOf } from "../../oracles/round-bigint.ts";
import { ROUNDING_MODES } from "../../src/float/mode.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawHardQuotient } from "../../src/generators/fractions.ts";
import { defineStatement, type Statement } from "../../src/harness/statement.ts";
import { expectThat } from "../../src/harness/verdict.ts";

interface Case {
  readonly format: Format;
  readonly mode: RoundingMode;
  readonly x: fraction.Fraction;
}

const cases = construct((draw): Case => {
  const base = draw.pick([2, 10]);
  const precision = draw.boolean() ? draw.pick(base === 2 ? [24, 53, 113] : [7, 16, 34]) : draw.integer(2, 12);
  const format = draw.boolean(0.75) ? { base, precision, minExponent: -draw.integer(0, 40) } : { base, precision };
  return { format, mode: draw.pick(ROUNDING_MODES), x: drawHardQuotient(draw, format) };
});

function locate({ format, mode, x }: Case) {
  const expected = roundWithBigInt(x, format, mode);
  if (x.n === 0n) return { expected, exact: true, tie: false, subnormal: false, carry: false };
  const units = fraction.divide(x, ulpOf(x, format));
  const exact = fraction.isInteger(units);
  const exponent = fraction.exponent(x, format.base);
  return {
    expected,
    exact,
    tie: !exact && fraction.isInteger(fraction.add(units, units)),
    subnormal: exponent < (format.minExponent ?? -Infinity),
    carry: expected.n !== 0n && fraction.exponent(expected, format.base) > exponent,
  };
}

export const oraclesAgreeOnRounding = (round = roundFraction): Statement =>
  defineStatement({
    id: "oracles/agreement",
    source: { name: "A check of the oracles by each other" },
    claim:
      "MPFR in base 2 and big.js in base 10 round every rational as plain BigInt arithmetic does, in all five modes.",
    given: cases,
    assume: ({ format, mode, x }) =>
      [2, 10].includes(format.base) && format.precision >= 2 && ROUNDING_MODES.includes(mode) && x.d > 0n,
    facts: locate,
    classes: {
      "tie in base 2": ({ format }, { tie }) => tie && format.base === 2,
      "tie in base 10": ({ format }, { tie }) => tie && format.base === 10,
      "tie, to nearest-away": ({ mode }, { tie }) => tie && mode === "nearest-away",
      "subnormal tie": (_, { tie, subnormal }) => tie && subnormal,
      "subnormal in base 2": ({ format }, { subnormal }) => subnormal && format.base === 2,
      "subnormal in base 10": ({ format }, { subnormal }) => subnormal && format.base === 10,
      "carry into the next binade": (_, { carry }) => carry,
      exact: (_, { exact }) => exact,
    },
    check({ format, mode, x }, { expected }) {
      const actual = round(x, format, mode);
      const oracle = format.base === 2 ? "MPFR" : "big.js";
      return expectThat(fraction.equal(actual, expected), `${oracle} and BigInt round differently`, {
        expected,
        actual,
      });
    },
    runs: 4000,
  });
