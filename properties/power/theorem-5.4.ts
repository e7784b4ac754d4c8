import { roundedPower } from "../../oracles/power.ts";
import { roundToInteger } from "../../oracles/round-bigint.ts";
import { construct } from "../../src/generators/construct.ts";
import type { Draw } from "../../src/generators/draw.ts";
import { drawSignificand } from "../../src/generators/floats.ts";
import { defineStatement, type Statement } from "../../src/harness/statement.ts";
import { expectSame } from "../../src/harness/verdict.ts";
import { isAHigherSquare } from "../../src/power/index.ts";
import { power } from "../papers.ts";
import { isOddInteger, oddIntegerPower, toFraction } from "./facts.ts";

interface Case {
  readonly m: number;
  readonly F: number;
}

/** For i = 1 to 5, the largest odd j with j^(2^i) < 2^53. */
const LARGEST_J = [94906265, 9741, 97, 9, 3];

const square = (j: number, times: number): number => Number(BigInt(j) ** BigInt(1 << times));

function drawHigherSquare(draw: Draw, times: number): number {
  const half = ((LARGEST_J[times - 1] as number) - 1) / 2;
  return square(2 * (draw.boolean(0.25) ? Math.max(1, half - draw.integer(0, 3)) : draw.integer(1, half)) + 1, times);
}

function drawCase(draw: Draw): Case {
  const times = draw.integer(1, 5);
  const m = draw.weighted(
    [4, () => drawHigherSquare(draw, times)],
    [2, () => drawHigherSquare(draw, times) + 2 * draw.pick([1, -1, 4, -3])],
    [2, () => drawHigherSquare(draw, draw.integer(1, times))],
    [1, () => 2 * drawSignificand(draw, draw.integer(1, 52)) + 1],
    // The nearest root of these is often too large for its power to fit.
    [3, () => Number.MAX_SAFE_INTEGER - 2 * drawSignificand(draw, draw.integer(1, 48))],
  );
  return { m, F: -times };
}

/** Every case with F ≤ −2 whose answer is true. */
const HIGHER = [2, 3, 4, 5].flatMap((times) =>
  Array.from({ length: ((LARGEST_J[times - 1] as number) - 1) / 2 }, (_, index) => [2 * index + 3, times] as const),
);

function facts({ m, F }: Case): { readonly isInteger: boolean; readonly j: bigint } {
  const root = roundedPower(m, { significand: 1n, exponent: F }, 64);
  return { isInteger: root.ternary === 0 && root.exponent >= 0, j: roundToInteger(toFraction(root), "nearest-even") };
}

type Facts = ReturnType<typeof facts>;

/** Whether squaring j as often as F says leaves the doubles. */
const outgrows = ({ F }: Case, { j }: Facts): boolean => {
  const power = j ** BigInt(1 << -F);
  return BigInt(Number(power)) !== power;
};

const eachF = [-1, -2, -3, -4, -5].map((wanted) => [
  `higher square, F = ${wanted}`,
  ({ F }: Case, { isInteger }: Facts) => isInteger && F === wanted,
]);

export const theorem54 = (engine = { isAHigherSquare }): Statement =>
  defineStatement<Case, Facts>({
    id: "power/theorem-5.4",
    source: { paper: power, name: "Theorem 5.4" },
    claim:
      "For odd $m$ with $3 \\le m < 2^{53}$ and $-5 \\le F \\le -1$, isAHigherSquare returns (true, $m^{2^F}$) if " +
      "$m^{2^F}$ is an integer, and (false, 0) otherwise.",
    given: construct(drawCase),
    enumerate: [
      {
        domain: "every odd higher square below 2^53 with F ≤ -2",
        size: HIGHER.length,
        at: (index) => {
          const [j, times] = HIGHER[index] as readonly [number, number];
          return { m: square(j, times), F: -times };
        },
      },
    ],
    assume: ({ m, F }) => isOddInteger(m) && m >= 3 && Number.isInteger(F) && F >= -5 && F <= -1,
    facts,
    classes: {
      ...Object.fromEntries(eachF),
      "line 7: a square is inexact": outgrows,
      "line 11: s ≠ m": (input, known) => !known.isInteger && !outgrows(input, known),
      "a square, but not a high enough one": ({ m }, { isInteger }) =>
        !isInteger && oddIntegerPower(m, 0.5) !== undefined,
    },
    check: ({ m, F }, { isInteger, j }) =>
      expectSame(engine.isAHigherSquare(m, F), isInteger ? [true, Number(j)] : [false, 0], "it disagrees with MPFR"),
    runs: 3000,
  });
