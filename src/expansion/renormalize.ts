import { total } from "./accumulator.ts";
import * as generic from "./arithmetic.ts";
import { checkArray, checkCount, checkTerms, overflow, type Terms } from "./checks.ts";

/**
 * If x absorbs next/2, then |next| < ulp(x), or they are equal and x is even: the two are both ulp- and
 * Shewchuk-nonoverlapping. A small x is doubled instead, since halving a subnormal may round.
 */
const follows = (x: number, next: number): boolean => (Math.abs(x) < 1 ? 2 * x + next === 2 * x : x + next / 2 === x);

/**
 * Algorithm 3 of Boldo, Joldes, Muller and Popescu, from x into f, which is as long and may be x itself. It tests
 * its result and not its hypothesis: it returns false unless x holds finite numbers, every sum was exact, and the
 * terms of f do not overlap.
 */
export function distill(x: Terms, f: number[]): boolean {
  const n = x.length;
  if (n === 0) return true;
  let carried = x[n - 1];
  if (typeof carried !== "number") return false;
  for (let i = n - 2; i >= 0; i--) {
    const term = x[i];
    if (typeof term !== "number") return false;
    const sum: number = term + carried;
    const part = sum - carried;
    f[i + 1] = term - part + (carried - (sum - part));
    carried = sum;
  }
  let count = 0;
  let last = Infinity;
  for (let i = 1; i < n; i++) {
    const term = f[i] as number;
    // Fast2Sum needs this order. NaN, which is what an overflow above leaves behind, fails the test too.
    if (!(Math.abs(term) <= Math.abs(carried)) && carried !== 0) return false;
    const sum: number = carried + term;
    const error: number = term - (sum - carried);
    if (error === 0) carried = sum;
    else {
      if (!follows(last, sum)) return false;
      f[count++] = last = sum;
      carried = error;
    }
  }
  if (!Number.isFinite(carried) || !follows(last, carried)) return false;
  if (carried !== 0) f[count++] = carried;
  // Several times faster than setting the length.
  while (f.length > count) f.pop();
  // Finite terms can still have a sum that overflows.
  return count < 2 || Number.isFinite((f[0] as number) + (f[1] as number));
}

function renormalizeFully(terms: Terms): number[] {
  const f = new Array<number>(terms.length);
  if (distill(terms, f)) return f;
  checkTerms(terms, "terms");
  return total.setSum(terms).toTerms("the sum");
}

/**
 * Nonzero terms with the same exact sum that are both ulp- and Shewchuk-nonoverlapping, or the first m of them.
 * On terms that overlap by at most 51 bits this is VecSum, then VecSumErrBranch (Proposition 3.2). Any other
 * finite terms, in any order, are summed exactly when those two passes fall short. Linear in the number of terms.
 */
export function renormalize(terms: Terms, m?: number): number[] {
  checkArray(terms, "terms");
  if (m === undefined) return renormalizeFully(terms);
  checkCount(m, "m");
  return renormalizeFully(terms).slice(0, m);
}

/** 2Sum can overflow inside, which Fast2Sum on ordered operands cannot. */
const orderedSum: generic.TwoSum = (arithmetic, a, b) =>
  Math.abs(a as number) >= Math.abs(b as number)
    ? generic.fastTwoSum(arithmetic, a, b)
    : generic.fastTwoSum(arithmetic, b, a);

function finite(terms: number[]): number[] {
  if (!terms.every(Number.isFinite)) throw overflow("a partial sum");
  // Adding 0 turns −0 into 0.
  return terms.map((term) => term + 0);
}

/** Algorithm 4: as many terms with the same exact sum. Shewchuk-nonoverlapping under Proposition 3.3's hypothesis. */
export function vecSum(terms: Terms): number[] {
  checkTerms(terms, "terms");
  return finite(generic.vecSum(generic.binary64Arithmetic, [...terms], orderedSum));
}

/** Algorithm 5: nonzero terms with the same exact sum, or the first m. Ulp-nonoverlapping for Shewchuk's input. */
export function vecSumErrBranch(terms: Terms, m?: number): number[] {
  checkTerms(terms, "terms");
  if (m !== undefined) checkCount(m, "m");
  return finite(generic.vecSumErrBranch(generic.binary64Arithmetic, [...terms], m, orderedSum));
}
