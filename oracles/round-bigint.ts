import type { Format, RoundingMode } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import * as fraction from "./fraction.ts";

/** x rounded to an integer, by comparing its distances to the two integers around it. Exact. */
export function roundToInteger(x: Fraction, mode: RoundingMode): bigint {
  const below = fraction.floor(x);
  if (below * x.d === x.n) return below;
  const above = below + 1n;
  if (mode === "down") return below;
  if (mode === "up") return above;
  if (mode === "toward-zero") return x.n > 0n ? below : above;
  const [toBelow, toAbove] = [x.n - below * x.d, above * x.d - x.n];
  if (toBelow !== toAbove) return toBelow < toAbove ? below : above;
  if (mode === "nearest-away") return x.n > 0n ? above : below;
  return below % 2n === 0n ? below : above;
}

/** The spacing of the format's numbers at x ≠ 0. */
export function ulpOf(x: Fraction, { base, precision, minExponent = -Infinity }: Format): Fraction {
  return fraction.power(fraction.of(base), Math.max(fraction.exponent(x, base), minExponent) - precision + 1);
}

/** x correctly rounded to a format of any base, in plain BigInt arithmetic. */
export function roundWithBigInt(x: Fraction, format: Format, mode: RoundingMode): Fraction {
  if (x.n === 0n) return fraction.ZERO;
  const ulp = ulpOf(x, format);
  return fraction.multiply(fraction.of(roundToInteger(fraction.divide(x, ulp), mode)), ulp);
}
