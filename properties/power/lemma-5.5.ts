import { correctlyRounded, fraction } from "../../oracles/index.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import {
  drawExactPower,
  drawNearMiss,
  drawPowerOfTwoCase,
  drawRoundedRoot,
  type PowerCase,
} from "../../src/generators/power.ts";
import { defineStatement, type Statement } from "../../src/harness/statement.ts";
import { allOf, expectSame } from "../../src/harness/verdict.ts";
import { detectExactCase } from "../../src/power/index.ts";
import { power } from "../papers.ts";
import { asThreeParts, isPositiveFinite, paperFacts, productOnlyRoundsToInteger, roughLog2 } from "./facts.ts";

function drawCase(draw: Draw): PowerCase {
  const { x, y } = draw.pick([drawPowerOfTwoCase, drawRoundedRoot, drawExactPower, drawNearMiss])(draw);
  const negative = -Math.abs(y);
  return { x, y: roughLog2({ x, y: negative }) > 1023 ? negative / 2 : negative };
}

export const lemma55 = (engine = { detectExactCase }): Statement =>
  defineStatement({
    id: "power/lemma-5.5",
    source: { paper: power, name: "Lemma 5.5" },
    claim:
      "For doubles $x > 0$ and $y < 0$ whose power does not overflow, $x^y$ fits 54 bits if and only if $x = 2^a$ " +
      "for an integer $a$, and $a y$ is an integer.",
    given: construct(drawCase),
    assume: ({ x, y }) =>
      isPositiveFinite(x) &&
      isPositiveFinite(-y) &&
      roughLog2({ x, y }) > -1e6 &&
      correctlyRounded("pow", [x, y]).value < Infinity,
    facts: paperFacts,
    classes: {
      "fits, y is an integer": (_, { fits, F }) => fits && F >= 0,
      "fits, y is no integer": (_, { fits, F }) => fits && F < 0,
      "x is no power of two": (_, { m }) => m > 1n,
      "a·y is no integer": (_, { m, Ey }) => m === 1n && !fraction.isInteger(Ey),
      "a·y only rounds to an integer": productOnlyRoundsToInteger,
    },
    check: ({ x, y }, { m, Ey, z, fits }) =>
      allOf(
        expectSame(m === 1n && fraction.isInteger(Ey), fits, "the two sides of the lemma differ"),
        expectSame(engine.detectExactCase(x, y, ...asThreeParts(z)), fits, "lines 1 to 4 of Algorithm 2 are wrong"),
      ),
    runs: 3000,
  });
