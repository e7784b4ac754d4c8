import type { Format, RoundingMode } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import { getFraction, mpfr, register, roundInMode, setInteger } from "./mpfr.ts";
import type { Operation } from "./operation.ts";

const [numerator, denominator, result] = [register(64), register(64), register(64)];
const quotient: Operation = (target, direction) => mpfr.mpfr_div(target, numerator, denominator, direction);

/** x correctly rounded to a binary format by one MPFR division of two exact integers. */
export function roundWithMpfr(x: Fraction, format: Format, mode: RoundingMode): Fraction {
  if (format.base !== 2) throw new RangeError(`MPFR rounds in base 2, not ${format.base}`);
  setInteger(numerator, x.n);
  setInteger(denominator, x.d);
  roundInMode(result, quotient, { precision: format.precision, minExponent: format.minExponent }, mode);
  return getFraction(result);
}
