import { Rational } from "../exact/rational.ts";
import { lowestBitOf, powerOfTwo, scaleByPowerOfTwo } from "./bits.ts";
import { binary64 } from "./format.ts";
import type { RoundingMode } from "./mode.ts";
import { roundToParts } from "./round.ts";

/** The exact value of a finite double. */
export function doubleToRational(x: number): Rational {
  if (!Number.isFinite(x)) throw new RangeError(`${x} is not a rational number`);
  if (Number.isInteger(x)) return Rational.of(x);
  const shift = -lowestBitOf(x);
  return Rational.of(scaleByPowerOfTwo(x, shift), 1n << BigInt(shift));
}

/** x correctly rounded to binary64, with IEEE 754's subnormals, signed zeros and overflow. */
export function rationalToDouble(x: Rational, mode: RoundingMode = "nearest-even"): number {
  const [significand, quantum] = roundToParts(x, binary64, mode);
  const negative = x.n < 0n;
  const magnitude = Math.abs(Number(significand)) * powerOfTwo(quantum);
  const staysFinite = mode === "toward-zero" || mode === (negative ? "up" : "down");
  const bounded = magnitude === Infinity && staysFinite ? Number.MAX_VALUE : magnitude;
  return negative ? -bounded : bounded;
}
