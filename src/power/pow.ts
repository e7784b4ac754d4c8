// A correctly rounded x^y in the shape of Lauter's section 3: approximate, test, detect exact cases, iterate.
import { powerOfTwo } from "../float/bits.ts";
import { ROUNDING_MODES, type RoundingMode } from "../float/mode.ts";
import { Approximation } from "./approximation.ts";
import { outOfDomain, requireNumbers } from "./arguments.ts";
import { isExactCase } from "./exact-case.ts";
import { firstStage } from "./first-stage.ts";
import {
  type Direction,
  lowAt54Bits,
  roundAnywhere,
  roundNextToOne,
  roundNormal,
  roundOutOfRange,
  roundWide,
} from "./rounding.ts";
import { secondStage } from "./second-stage.ts";
import { isOdd, isOrdinary, specialValue } from "./special.ts";
import { FIRST_WIDTH, thirdStage } from "./third-stage.ts";

/** Where a call of `pow` finds its result. */
export const EXITS = [
  "special value",
  "out of range",
  "first stage",
  "first stage, at the ends of the range",
  "next to one",
  "exact case",
  "second stage",
  "third stage",
  "third stage, repeated",
] as const;

export type Exit = (typeof EXITS)[number];

const work = new Approximation();

/** With |y·ln x| below this, x^y is closer to 1 than any other float or midpoint is. */
const NEGLIGIBLE_T = powerOfTwo(-55);

/** Ziv's iteration. It ends because x^y is no rounding boundary, and the error tends to 0. */
function iterate(direction: Direction): Exit {
  secondStage(work);
  if (roundNormal(work, direction) || roundAnywhere(work, direction)) return "second stage";
  let width = FIRST_WIDTH;
  while (!roundWide(work, thirdStage(work, width), width, direction)) width *= 2;
  return width === FIRST_WIDTH ? "third stage" : "third stage, repeated";
}

/** What is left when the quick rounding test fails. */
function roundWithCare(direction: Direction): Exit {
  if (roundAnywhere(work, direction)) return "first stage, at the ends of the range";
  const { x, y } = work;
  if (Math.abs(work.t) < NEGLIGIBLE_T) {
    work.result = roundNextToOne(x > 1 === y > 0, direction);
    return "next to one";
  }
  // If x^y fits 54 bits, the first stage's error is below 2^−60, so this is x^y itself.
  const low = lowAt54Bits(work);
  if (!isExactCase(x, y, work.H, work.high, low)) return iterate(direction);
  work.low = low;
  work.error = 0;
  roundAnywhere(work, direction);
  return "exact case";
}

function directionOf(mode: RoundingMode, negative: boolean): Direction {
  if (mode === "nearest-even" || mode === "nearest-away") return mode;
  if (mode === "up") return negative ? "down" : "up";
  if (mode === "down") return negative ? "up" : "down";
  if (mode === "toward-zero") return "down";
  throw outOfDomain("pow", "mode", `one of ${ROUNDING_MODES.join(", ")}`, mode);
}

/** From `work.x` and `work.y` to `work.result`. */
function evaluate(mode: RoundingMode): Exit {
  const { x, y } = work;
  const negative = x < 0 && isOdd(y);
  const direction = directionOf(mode, negative);
  if (!isOrdinary(x, y)) {
    work.result = specialValue(x, y);
    return "special value";
  }
  work.x = Math.abs(x);
  let exit: Exit = "first stage";
  if (!firstStage(work)) {
    work.result = roundOutOfRange(work.t > 0, direction);
    exit = "out of range";
  } else if (!roundNormal(work, direction)) exit = roundWithCare(direction);
  if (negative) work.result = -work.result;
  return exit;
}

/**
 * x^y, correctly rounded to binary64 in the given mode, for every pair of doubles. Special values follow
 * IEEE 754, so pow(1, NaN) and pow(±1, ±Infinity) are 1, where `Math.pow` gives NaN.
 */
export function pow(x: number, y: number, mode: RoundingMode = "nearest-even"): number {
  // This stays small, so that callers inline it and no double is boxed.
  if (typeof x !== "number" || typeof y !== "number") requireNumbers("pow", { x, y });
  work.x = x;
  work.y = y;
  evaluate(mode);
  return work.result;
}

/** The exit that `pow` takes on these arguments, for coverage and benchmarks. */
export function exitOf(x: number, y: number, mode: RoundingMode = "nearest-even"): Exit {
  work.x = x;
  work.y = y;
  return evaluate(mode);
}
