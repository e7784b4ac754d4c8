import * as fraction from "../../oracles/fraction.ts";
import { pairOracle } from "../../oracles/pairs.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawPair, drawPairFormat, drawRealNear } from "../../src/generators/pairs.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { allOf, expectThat, HOLDS } from "../../src/harness/verdict.ts";
import { areBounded, expectValue, formatClasses, isReal, show, source } from "./cases.ts";
import { reals } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";

const MODES = ["down", "up", "toward-zero", "nearest-even"] as const;

export const roundedModeP = (engine: Engine = realEngine) =>
  defineStatement({
    id: "toolset/rounded-mode-p",
    source: source("RoundedModeP"),
    claim:
      "For $p \\ge 2$, rounding down, up, toward zero and to nearest even each send every real to the bounded float " +
      "that their definition names. Each is monotone, leaves floats as they are, and depends on the value alone.",
    given: construct((draw) => {
      const format = drawPairFormat(draw);
      const pair = drawPair(draw, format);
      const other = draw.boolean(0.25) ? drawPair(draw, format) : pair;
      const [x, y] = [drawRealNear(draw, format, pair), drawRealNear(draw, format, other)];
      return fraction.compare(x, y) <= 0 ? { format, x, y } : { format, x: y, y: x };
    }),
    enumerate: reals((input, y) => ({ ...input, y })),
    assume: ({ format, x, y }) => areBounded(format) && isReal(x) && isReal(y) && fraction.compare(x, y) <= 0,
    facts({ format, x }) {
      const oracle = pairOracle(format);
      return { oracle, isFloat: oracle.isFloat(x), quantum: oracle.quantum(x) };
    },
    classes: {
      ...formatClasses(),
      "x is a float": (_, { isFloat }) => isFloat,
      tie: ({ x }, { oracle }) => oracle.nearest(x).length === 2,
      "exponent changes between x and y": ({ y }, { oracle, quantum }) => oracle.quantum(y) !== quantum,
      "least exponent": ({ format }, { quantum }) => quantum === -format.eMin,
      negative: ({ x }) => x.n < 0n,
    },
    check({ format, x, y }, { oracle }, step) {
      const model = engine.model(format);
      for (const mode of MODES) {
        const rounded = model.round(x, mode);
        const defined = oracle.round(x, mode);
        step(`x rounded ${mode}`, defined);
        const total = expectValue(format, [rounded], defined, `rounding ${mode} misses its definition`);
        if (!total.holds) return total;
        const atY = oracle.value(model.round(y, mode));
        const verdict = allOf(
          expectThat(fraction.compare(defined, atY) <= 0, "rounding is not monotone", {
            expected: defined,
            actual: atY,
          }),
          expectValue(format, [model.round(defined, mode)], defined, "rounding moves a float"),
          expectValue(format, [model.round({ n: 3n * x.n, d: 3n * x.d }, mode)], defined, "equal reals round apart"),
        );
        if (!verdict.holds) return verdict;
      }
      return HOLDS;
    },
    show,
  });
