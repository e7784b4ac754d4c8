// One statement for each stage of `pow`: the error that it reports is a true bound, and a small one.
import { type Fraction, fraction } from "../../oracles/index.ts";
import { twoTo } from "../../oracles/position.ts";
import { roundedPower } from "../../oracles/power.ts";
import { powerOfTwo } from "../../src/float/bits.ts";
import { drawUnit } from "../../src/generators/arguments.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawSign } from "../../src/generators/floats.ts";
import { drawEverydayPower, drawPowerInRange, drawPowerNearOne, type PowerCase } from "../../src/generators/power.ts";
import { defineStatement, type Statement, type Step } from "../../src/harness/statement.ts";
import { allOf, expectThat, type Verdict } from "../../src/harness/verdict.ts";
import { Approximation } from "../../src/power/approximation.ts";
import { firstStage } from "../../src/power/first-stage.ts";
import { secondStage } from "../../src/power/second-stage.ts";
import { thirdStage } from "../../src/power/third-stage.ts";
import { isPositiveFinite, roughLog2, toFraction } from "./facts.ts";

/** x next to where two rows of the logarithm's table meet, so that the reduced argument is at its largest. */
function drawBetweenRows(draw: Draw): PowerCase {
  const edge = draw.boolean() ? draw.integer(0, 511) + 0.5 : draw.pick([0.5, 1.5, 510.5, 511.5]);
  const m = 1 + (edge + drawSign(draw) * drawUnit(draw) * powerOfTwo(-draw.integer(3, 44))) / 512;
  const x = m * powerOfTwo(draw.boolean(0.25) ? draw.integer(-1060, 1023) : m < 1.5 ? 0 : -1);
  return { x, y: (drawSign(draw) * (1 + 1070 * drawUnit(draw))) / Math.log2(x) };
}

function drawPair(draw: Draw): PowerCase {
  const pair = draw.pick([drawEverydayPower, drawPowerInRange, drawPowerNearOne, drawBetweenRows])(draw);
  return isInDomain(pair) ? pair : { x: 3, y: 0.5 };
}

/** `pow` answers for smaller and larger powers without trusting an approximation. */
function isInDomain({ x, y }: PowerCase): boolean {
  const size = Math.abs(roughLog2({ x, y }));
  return isPositiveFinite(x) && typeof y === "number" && size >= powerOfTwo(-55) && size <= 1076.2;
}

function nudged<Case extends PowerCase>(input: Case, draw: Draw): Case {
  const factor = 1 + drawSign(draw) * drawUnit(draw) * powerOfTwo(-draw.integer(20, 51));
  const next = draw.boolean() ? { ...input, x: input.x * factor } : { ...input, y: input.y * factor };
  return isInDomain(next) ? next : input;
}

const shared = {
  assume: isInDomain,
  nearby: nudged,
  classes: {
    "|y| ≤ 20": ({ y }: PowerCase) => Math.abs(y) <= 20,
    "x next to 1, huge y": ({ x, y }: PowerCase) => Math.abs(x - 1) < 1e-3 && Math.abs(y) > 1e5,
    "x far from 1": ({ x }: PowerCase) => x < 1e-30 || x > 1e30,
    "x^y far from 1": (pair: PowerCase) => Math.abs(roughLog2(pair)) > 512,
    "x between two rows of the table": ({ x }: PowerCase) =>
      Math.abs(((x / powerOfTwo(Math.floor(Math.log2(x)) - 9)) % 1) - 0.5) < 0.01,
  },
};

function start({ x, y }: PowerCase, stage = firstStage): Approximation {
  const a = Object.assign(new Approximation(), { x, y });
  if (!stage(a)) throw new RangeError("the first stage refused a power that is in range");
  return a;
}

/** An approximation of x^y·2^−H with the bound that it claims, and the most that it may claim. */
interface Claimed {
  readonly H: number;
  readonly value: Fraction;
  readonly bound: Fraction;
  readonly ceiling: number;
}

function judge({ x, y }: PowerCase, { H, value, bound, ceiling }: Claimed, precision: number, step: Step): Verdict {
  const { significand, exponent } = roundedPower(x, y, precision);
  const exact = toFraction({ significand, exponent: exponent - H });
  // The second term is the oracle's own error, for a value below 4.
  const error = fraction.add(
    fraction.abs(fraction.subtract(value, exact)),
    toFraction({ significand: 1n, exponent: 1 - precision }),
  );
  step("H", H);
  step("x^y·2^-H, by MPFR", exact);
  step("the approximation", value);
  const [measured, claimed] = [fraction.approximate(error), fraction.approximate(bound)];
  return allOf(
    expectThat(fraction.compare(error, bound) <= 0, "the error exceeds the stage's bound", {
      expected: { "at most": claimed },
      actual: measured,
      ratio: measured / claimed,
    }),
    expectThat(claimed <= ceiling, "the stage's bound is too wide", {
      expected: { "at most": ceiling },
      actual: claimed,
    }),
  );
}

const ofDoubleWord = ({ H, high, low, error }: Approximation, ceiling: number): Claimed => ({
  H,
  value: fraction.add(fraction.fromDouble(high), fraction.fromDouble(low)),
  bound: fraction.fromDouble(error),
  ceiling,
});

const claim = (stage: string, ceiling: string): string =>
  `The ${stage} of pow approximates $2^{-H} x^y$, which is about 1 to 2, within the bound that it hands to the ` +
  `rounding test. That bound is at most ${ceiling}.`;

export const firstStageError = (engine = { firstStage }): Statement =>
  defineStatement<PowerCase>({
    ...shared,
    id: "power/first-stage-error",
    claim: claim("first stage", "$2^{-59} (1 + |y|/1024)$"),
    given: construct(drawPair),
    check: (pair, _, step) => {
      const ceiling = twoTo(-59) * (1 + Math.abs(pair.y) / 1024);
      return judge(pair, ofDoubleWord(start(pair, engine.firstStage), ceiling), 96, step);
    },
    runs: 8000,
    blockSize: 500,
  });

export const secondStageError = (engine = { secondStage }): Statement =>
  defineStatement<PowerCase>({
    ...shared,
    id: "power/second-stage-error",
    claim: claim("second stage", "$2^{-88}$"),
    given: construct(drawPair),
    check: (pair, _, step) => {
      const a = start(pair);
      engine.secondStage(a);
      return judge(pair, ofDoubleWord(a, twoTo(-88)), 128, step);
    },
    runs: 5000,
    blockSize: 500,
  });

const WIDTHS = [128, 256, 512];

export const thirdStageError = (engine = { thirdStage }): Statement =>
  defineStatement<PowerCase & { readonly width: number }>({
    ...shared,
    id: "power/third-stage-error",
    claim: claim("third stage", "$2^{13 - w} (1 + |y|)$ at a width of $w$ bits"),
    given: construct((draw) => ({ ...drawPair(draw), width: draw.pick(WIDTHS) })),
    assume: (input) => isInDomain(input) && WIDTHS.includes(input.width),
    classes: {
      ...shared.classes,
      ...Object.fromEntries(WIDTHS.map((bits) => [`${bits} bits`, ({ width }: { width: number }) => width === bits])),
    },
    check: (input, _, step) => {
      const { y, width } = input;
      const a = start(input);
      const wide = engine.thirdStage(a, width);
      const unit = 1n << BigInt(width);
      const ceiling = twoTo(13 - width) * (1 + Math.abs(y));
      const claimed = { H: a.H, value: fraction.of(wide.value, unit), bound: fraction.of(wide.error, unit), ceiling };
      return judge(input, claimed, width + 32, step);
    },
    runs: 2000,
  });
