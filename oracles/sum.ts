import type { Fraction } from "./fraction.ts";
import { getFraction, mpfr, NEAREST, register } from "./mpfr.ts";

// Doubles span 2,098 bits; the rest is room for carries.
const total = register(2176);

function accumulate(terms: readonly number[], sign: 1 | -1): void {
  for (const term of terms) {
    if (mpfr.mpfr_add_d(total, total, sign * term, NEAREST) !== 0) throw new Error("MPFR rounded an exact sum");
  }
}

/** The exact sum of finite doubles, by MPFR. */
export function exactSum(terms: readonly number[]): Fraction {
  mpfr.mpfr_set_zero(total, 1);
  accumulate(terms, 1);
  return getFraction(total);
}

/** Whether two lists of doubles have exactly the same finite sum, by MPFR. */
export function sameSum(left: readonly number[], right: readonly number[]): boolean {
  mpfr.mpfr_set_zero(total, 1);
  accumulate(left, 1);
  accumulate(right, -1);
  return mpfr.mpfr_zero_p(total) !== 0;
}
