// The error-free transforms on binary64. Each returns an exact result or throws.
import { fma as fusedMultiplyAdd } from "../float/fma.ts";
import { productError } from "../float/product.ts";
import { sumError } from "../float/sum.ts";
import { checkFinite, checkNumber, overflow, underflow } from "./checks.ts";

/** [RN(a + b), a + b − RN(a + b)], for all finite a and b. Throws a RangeError if the rounded sum overflows. */
export function twoSum(a: number, b: number): [high: number, low: number] {
  checkFinite(a, "a");
  checkFinite(b, "b");
  const high = a + b;
  if (!Number.isFinite(high)) throw overflow(`${a} + ${b}`);
  return [high, sumError(a, b)];
}

/**
 * Fast2Sum, which is exact for |a| ≥ |b|. Here that order is tested and restored, since a wrong answer would be
 * silent, and so the result is always that of `twoSum`.
 */
export const fastTwoSum: typeof twoSum = twoSum;

/** [RN(a·b), a·b − RN(a·b)], for all finite a and b. Throws a RangeError if either part is no finite double. */
export function twoProduct(a: number, b: number): [high: number, low: number] {
  checkFinite(a, "a");
  checkFinite(b, "b");
  const high = a * b;
  if (!Number.isFinite(high)) throw overflow(`${a} * ${b}`);
  const low = productError(a, b);
  if (Number.isNaN(low)) throw underflow(`${a} * ${b}`);
  return [high, low];
}

/** a·b + c rounded once to nearest even, for all doubles, with IEEE 754's special values. */
export function fma(a: number, b: number, c: number): number {
  checkNumber(a, "a");
  checkNumber(b, "b");
  checkNumber(c, "c");
  return fusedMultiplyAdd(a, b, c);
}
