// Arithmetic on arrays of finite terms, which may be unsorted, overlap, or hold zeros. Results have nonzero terms
// that are both ulp- and Shewchuk-nonoverlapping. Only a result can overflow or underflow, never a step toward it.
import { Accumulator, total } from "./accumulator.ts";
import { checkArray, checkCount, checkTerms, divisionByZero, type Terms } from "./checks.ts";
import { quotientTerms } from "./convert.ts";
import { distill } from "./renormalize.ts";

const [left, right] = [new Accumulator(), new Accumulator()];

function checkOperands(a: Terms, b: Terms): void {
  checkTerms(a, "a");
  checkTerms(b, "b");
}

/** The term at an index, or NaN if it is no number: that makes `distill` give up. */
function termAt(terms: Terms, index: number): number {
  const term = terms[index];
  return typeof term === "number" ? term : Number.NaN;
}

/** Merges a and sign·b by magnitude, and renormalizes if the two passes suffice. */
function mergeAndDistill(a: Terms, b: Terms, sign: number): number[] | undefined {
  checkArray(a, "a");
  checkArray(b, "b");
  const m = a.length,
    n = b.length;
  const e = new Array<number>(m + n);
  let i = 0;
  let j = 0;
  while (i < m && j < n) {
    const x = termAt(a, i);
    const y = termAt(b, j);
    if (Math.abs(x) >= Math.abs(y) || x === 0) e[i++ + j] = x;
    else e[i + j++] = sign * y;
  }
  for (; i < m; i++) e[i + j] = termAt(a, i);
  for (; j < n; j++) e[i + j] = sign * termAt(b, j);
  if (distill(e, e)) return e;
  checkOperands(a, b);
  return undefined;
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
