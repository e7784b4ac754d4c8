import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { pairOracle } from "../../oracles/pairs.ts";
import { ROUNDING_MODES, type RoundingMode } from "../../src/float/mode.ts";
import type { PairFormat } from "../../src/float/pair.ts";
import { product } from "../../src/generators/chains.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawNormalPair, drawPairExponent, drawPairFormat, nMaxOf, offsetPair } from "../../src/generators/pairs.ts";
import { defineStatement, type Enumeration } from "../../src/harness/statement.ts";
import {
  areBounded,
  expectValue,
  formatClasses,
  isReal,
  type OneReal,
  show,
  showPairs,
  someNonCanonical,
  someSubnormal,
  source,
} from "./cases.ts";
import { enumeration, exponents, significands, span, toys } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";

interface Input extends OneReal {
  readonly mode: RoundingMode;
}

/** A normal float and a nonzero part of its last unit that has at most p digits, so that any error is a float. */
function drawInput(draw: Draw): Input {
  const format = drawPairFormat(draw);
  const digits = draw.boolean() ? draw.integer(1, format.precision) : 1;
  const pair = drawNormalPair(draw, format, drawPairExponent(draw, format) + digits);
  const most = nMaxOf({ ...format, precision: digits });
  const part = { n: BigInt(Math.sign(pair.n) * draw.integer(1, most)), d: BigInt(most) + 1n };
  return { format, mode: draw.pick(ROUNDING_MODES), x: offsetPair(format, pair, part) };
}

function longerFloats(format: PairFormat): Enumeration<Input> {
  const precision = format.precision + (format.base === 10 ? 1 : format.precision);
  const es = exponents(format, 2);
  return enumeration(
    format,
    `five modes, all reals of ${precision} digits with exponent ${span(es)}`,
    product(ROUNDING_MODES, significands({ ...format, precision }), es),
    ([mode, n, e]) => ({ format, mode, x: pairOracle(format).value({ n, e }) }),
  );
}

function errorOf({ format, mode, x }: Input): Fraction {
  return fraction.subtract(x, pairOracle(format).round(x, mode));
}

export const roundedModeErrorExpStrict = (engine: Engine = realEngine) =>
  defineStatement({
    id: "toolset/rounded-mode-error-exp-strict",
    source: source("RoundedModeErrorExpStrict"),
    claim:
      "In any rounding mode, if $x$ rounds to a bounded float $(n, e) \\ne x$ and the error $x - n\\beta^e$ is a " +
      "bounded float $(n', e')$, then $e' < e$, whichever pairs stand for the two. The bound $e' = e - 1$ is reached.",
    given: construct(drawInput),
    enumerate: toys().map(longerFloats),
    assume(input) {
      if (!(areBounded(input.format) && isReal(input.x) && ROUNDING_MODES.includes(input.mode))) return false;
      const error = errorOf(input);
      return error.n !== 0n && pairOracle(input.format).isFloat(error);
    },
    facts(input) {
      const oracle = pairOracle(input.format);
      const error = errorOf(input);
      const rounded = fraction.subtract(input.x, error);
      // The theorem is hardest for the least exponent of the result and the greatest of the error.
      return { rounded, e: oracle.quantum(rounded), errors: oracle.representations(error) };
    },
    classes: {
      ...formatClasses(),
      "e' = e − 1": (_, { e, errors }) => errors.at(-1)?.e === e - 1,
      "directed rounding": ({ mode }) => !mode.startsWith("nearest"),
      "non-canonical error": ({ format }, { errors }) => someNonCanonical(format, errors),
      "subnormal error": ({ format }, { errors }) => someSubnormal(format, errors),
    },
    check({ format, mode, x }, { rounded, e, errors }, step) {
      const result = engine.model(format).round(x, mode);
      step("rounded", showPairs(result));
      const least = Math.min(e, result.e);
      const late = errors.find((error) => error.e >= least);
      if (late === undefined) return expectValue(format, [result], rounded, "x is not correctly rounded");
      return {
        holds: false,
        reason: "the error's exponent is too large",
        expected: `e' < ${least}`,
        actual: showPairs(late),
      };
    },
    show,
  });
