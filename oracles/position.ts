import type { BinaryFormat, RoundingMode } from "./format.ts";
import { type FunctionName, load } from "./functions.ts";
import { mpfr, NEAREST, register, TOWARD_ZERO } from "./mpfr.ts";

/**
 * Where an exact result lies among the floats: its magnitude is (`whole` + `offset`)·`ulp`. One evaluation thus
 * gives the result in every mode, whether it is exact or a midpoint, and the error of any other answer.
 */
export interface Position {
  readonly negative: boolean;
  /** The significand, cut toward zero. It is NaN or Infinity where that is the exact result. */
  readonly whole: number;
  /**
   * Right to `OFFSET_ERROR`·max(1, offset). It compares with 0, 1/2 and 1 as the exact offset does. It is below 1
   * unless the result is beyond the top binade; then `whole`·`ulp` is the largest float. From 2^(3p − 2) on it may
   * be Infinity.
   */
  readonly offset: number;
  readonly ulp: number;
}

export const OFFSET_ERROR = 1 / 0x40000000;

/** Moves an offset off 0, 1/2 or 1, where the exact one is not. */
export const NUDGE = 4 * Number.EPSILON;

const powers = [Number.MIN_VALUE];
while (powers.length < 2098) powers.push(2 * (powers.at(-1) as number));

/** 2^e for e from −1074 to 1023. */
export const twoTo = (e: number): number => powers[e + 1074] as number;

/** The exponent of the format's ulp at a number whose leading bit is 2^top. */
export const quantumAt = (top: number, { precision, minExponent, maxExponent }: BinaryFormat): number =>
  Math.min(maxExponent, Math.max(top, minExponent)) - precision + 1;

/** 43 bits beyond binary64's. */
const wide = register(96);
const rest = register(53);

/** The position of a function's value, by MPFR. */
export function positionOf(name: FunctionName, args: readonly number[], format: BinaryFormat): Position {
  const cut = load(name, args)(wide, TOWARD_ZERO) !== 0;
  const negative = mpfr.mpfr_signbit(wide) !== 0;
  if (mpfr.mpfr_regular_p(wide) === 0) {
    const whole = Math.abs(mpfr.mpfr_get_d(wide, NEAREST));
    // An inexact zero is a result below even MPFR's range.
    return { negative, whole, offset: cut ? NUDGE : 0, ulp: twoTo(quantumAt(-Infinity, format)) };
  }
  const quantum = quantumAt(mpfr.mpfr_get_exp(wide) - 1, format);
  mpfr.mpfr_abs(wide, wide, NEAREST);
  mpfr.mpfr_mul_2si(wide, wide, -quantum, TOWARD_ZERO);
  const whole = Math.min(Math.floor(mpfr.mpfr_get_d(wide, TOWARD_ZERO)), twoTo(format.precision) - 1);
  const exact = mpfr.mpfr_sub_d(rest, wide, whole, TOWARD_ZERO) === 0 && !cut;
  const offset = mpfr.mpfr_get_d(rest, TOWARD_ZERO);
  const nudged = offset === 0 ? !exact || whole === 0 : !exact && (offset === 0.5 || offset === 1);
  return { negative, whole, offset: nudged ? offset + NUDGE : offset, ulp: twoTo(quantum) };
}

function roundsAway({ negative, whole, offset }: Position, mode: RoundingMode): boolean {
  if (mode === "nearest-even") return offset > 0.5 || (offset === 0.5 && whole % 2 === 1);
  if (mode === "nearest-away") return offset >= 0.5;
  return offset > 0 && mode === (negative ? "down" : "up");
}

/** The correctly rounded result. For the sign of a sum that is exactly zero, see `correctlyRounded`. */
export function roundPosition(position: Position, mode: RoundingMode, format: BinaryFormat): number {
  const rounded = (position.whole + (roundsAway(position, mode) ? 1 : 0)) * position.ulp;
  const magnitude = rounded >= 2 * twoTo(format.maxExponent) ? Infinity : rounded;
  return position.negative ? -magnitude : magnitude;
}
