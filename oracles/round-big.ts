import Big from "big.js";
import type { Format, RoundingMode } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import * as fraction from "./fraction.ts";

// A private constructor: DP and RM are global to a constructor, and users may set theirs.
const Decimal = Big();
Decimal.DP = 0;

function magnitudeMode(mode: RoundingMode, negative: boolean): Big.RoundingMode {
  if (mode === "nearest-even") return Big.roundHalfEven;
  if (mode === "nearest-away") return Big.roundHalfUp;
  return mode === (negative ? "down" : "up") ? Big.roundUp : Big.roundDown;
}

/** x correctly rounded to a decimal format by big.js. It scales first and divides once, so it rounds once. */
export function roundWithBig(x: Fraction, format: Format, mode: RoundingMode): Fraction {
  if (format.base !== 10) throw new RangeError(`big.js rounds in base 10, not ${format.base}`);
  if (x.n === 0n) return fraction.ZERO;
  const numerator = new Decimal(x.n.toString());
  const denominator = new Decimal(x.d.toString());
  const guess = numerator.e - denominator.e;
  const exponent = numerator.abs().gte(denominator.times(`1e${guess}`)) ? guess : guess - 1;
  const quantum = Math.max(exponent, format.minExponent ?? -Infinity) - format.precision + 1;
  Decimal.RM = magnitudeMode(mode, x.n < 0n);
  const significand = numerator.times(`1e${-quantum}`).div(denominator);
  return fraction.multiply(fraction.of(BigInt(significand.toFixed(0))), fraction.power(fraction.of(10), quantum));
}
