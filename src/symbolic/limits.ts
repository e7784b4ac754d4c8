import { bitLength } from "../exact/integer.ts";
import type { Polynomial } from "../exact/polynomial.ts";
import { LimitError } from "./errors.ts";

/** The largest degree in X = β^k. */
export const MAX_DEGREE = 10_000;

/** The bits of one constant. */
export const MAX_BITS = 1_000_000;

/** The largest modulus of a residue class. */
export const MAX_CLASSES = 4096;

/** The bits of all the constants of one answer together, or of one evaluation. (X + 1)^10000 fits. */
export const MAX_TOTAL_BITS = 150_000_000;

/** The bits of the integers behind one polynomial gcd, which takes seconds at this size. */
export const MAX_GCD_BITS = 5_000_000;

export const grouped = (count: number): string =>
  count < 1e21 ? String(Math.ceil(count)).replace(/\B(?=(\d{3})+$)/g, ",") : "more than 10^21";

export function checkDegree(degree: number): void {
  if (Math.abs(degree) <= MAX_DEGREE) return;
  throw new LimitError(
    `a degree of ${grouped(Math.abs(degree))} in beta^k is past the limit of ${grouped(MAX_DEGREE)}`,
  );
}

export function checkBits(bits: number): void {
  if (bits <= MAX_BITS) return;
  throw new LimitError(
    `a constant of ${grouped(Math.min(bits, 1e20))} bits or more is past the limit of ${grouped(MAX_BITS)} bits`,
  );
}

export function checkTotalBits(bits: number, what = "the constants of this value"): void {
  if (bits <= MAX_TOTAL_BITS) return;
  throw new LimitError(`${what} would take ${grouped(bits)} bits in all, past the limit of ${grouped(MAX_TOTAL_BITS)}`);
}

/** `count` is undefined when it is only known to be too large. */
export function checkClasses(count: number | undefined): asserts count is number {
  if (count !== undefined && count <= MAX_CLASSES) return;
  const limit = grouped(MAX_CLASSES);
  throw new LimitError(
    count === undefined
      ? `the answer needs more than ${limit} residue classes of k, which is the limit`
      : `the answer needs ${grouped(count)} residue classes of k, past the limit of ${limit}`,
  );
}

/** Coefficients inside ±SHORT cannot reach a limit, even at every degree, so they are not measured. */
const SHORT = 1n << 1024n;
const MINUS_SHORT = -SHORT;

export function checkCoefficients(a: Polynomial): void {
  let total = 0;
  for (const { coefficient } of a) {
    if (coefficient < SHORT && coefficient > MINUS_SHORT) continue;
    const bits = bitLength(coefficient);
    checkBits(bits);
    total += bits;
  }
  checkTotalBits(total);
}
