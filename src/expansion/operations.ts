// Arithmetic on arrays of finite terms, which may be unsorted, overlap, or hold zeros. Results have nonzero terms
// that are both ulp- and Shewchuk-nonoverlapping. Only a result can overflow or underflow, never a step toward it.
import { Accumulator, total } from "./accumulator.ts";
import { checkCount, checkTerms, divisionByZero, type Terms } from "./checks.ts";
import { quotientTerms } from "./convert.ts";
import { distill } from "./renormalize.ts";

const [left, right] = [new Accumulator(), new Accumulator()];

function checkOperands(a: Terms, b: Terms): void {
  checkTerms(a, "a");
  checkTerms(b, "b");
}

/** Merges a and sign·b by magnitude, and renormalizes if the two passes suffice. */
function mergeAndDistill(a: Terms, b: Terms, sign: number): number[] | undefined {
  checkOperands(a, b);
  const e = new Array<number>(a.length + b.length);
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const x = a[i] as number;
    const y = b[j] as number;
    if (Math.abs(x) >= Math.abs(y) || x === 0) e[i++ + j] = x;
    else e[i + j++] = sign * y;
  }
  for (; i < a.length; i++) e[i + j] = a[i] as number;
  for (; j < b.length; j++) e[i + j] = sign * (b[j] as number);
  return distill(e, e) ? e : undefined;
}

/** The exact sum, in linear time. Throws a RangeError if it overflows. */
export function add(a: Terms, b: Terms): number[] {
  return mergeAndDistill(a, b, 1) ?? total.setSum([...a, ...b]).toTerms("the sum");
}

/** The exact difference, in linear time. Throws a RangeError if it overflows. */
export function subtract(a: Terms, b: Terms): number[] {
  return mergeAndDistill(a, b, -1) ?? total.setSum(a, b).toTerms("the difference");
}

/** The exact product, in quadratic time. Throws a RangeError if it overflows or has bits below 2^−1074. */
export function multiply(a: Terms, b: Terms): number[] {
  checkOperands(a, b);
  return total.setProduct(left.setSum(a), right.setSum(b)).toTerms("the product");
}

/**
 * The first `terms` terms of a/b, each the double nearest to what the earlier ones leave. The error is at most
 * max(2^(−53·terms)·|a/b|, 2^−1075). There are fewer terms when the quotient is exact or the rest rounds to zero.
 * Throws a RangeError if b is zero, or if the quotient overflows, or is inexact and below 2^−1022.
 */
export function divide(a: Terms, b: Terms, terms: number): number[] {
  checkOperands(a, b);
  checkCount(terms, "the number of terms");
  const dividend = total.setSum(a).toDyadic();
  const divisor = total.setSum(b).toDyadic();
  if (divisor.significand === 0n) throw divisionByZero();
  const scaled = { significand: dividend.significand, exponent: dividend.exponent - divisor.exponent };
  return quotientTerms(scaled, divisor.significand, terms, "the quotient");
}

/** The sign of the exact sum of the terms. */
export function sign(terms: Terms): -1 | 0 | 1 {
  checkTerms(terms, "terms");
  return total.setSum(terms).sign();
}

/** The sign of a − b, exactly. */
export function compare(a: Terms, b: Terms): -1 | 0 | 1 {
  checkOperands(a, b);
  return total.setSum(a, b).sign();
}
