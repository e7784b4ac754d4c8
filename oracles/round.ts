import type { Format, RoundingMode } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import { roundWithBig } from "./round-big.ts";
import { roundWithBigInt } from "./round-bigint.ts";
import { roundWithMpfr } from "./round-mpfr.ts";

/** x correctly rounded: by MPFR in base 2, by big.js in base 10, and by plain BigInt in other bases. */
export function roundFraction(x: Fraction, format: Format, mode: RoundingMode = "nearest-even"): Fraction {
  if (format.base === 2) return roundWithMpfr(x, format, mode);
  return format.base === 10 ? roundWithBig(x, format, mode) : roundWithBigInt(x, format, mode);
}
