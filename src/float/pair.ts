import { exponentOf, scaleByPowerOfTwo } from "./bits.ts";
import type { BinaryFormat } from "./format.ts";

/**
 * The float n·base^e, for two integers. Many pairs have the same value, and none of them is −0.
 * Boldo, Daumas, Moreau-Finot, Théry, "Computer validated proofs of a toolset for adaptable arithmetic".
 */
export interface Pair {
  readonly n: number;
  readonly e: number;
}

/**
 * The paper's bound: a pair is bounded if |n| < base^precision and e ≥ −eMin. Nothing overflows.
 * Domain: base^precision ≤ 2^53, so that every significand is an exact double.
 */
export interface PairFormat {
  readonly base: number;
  readonly precision: number;
  readonly eMin: number;
}

/** An exact quotient n/d with d > 0, in any terms. */
export interface Quotient {
  readonly n: bigint;
  readonly d: bigint;
}

/** A binary format without its overflow bound. */
export const pairFormatOf = ({ precision, minExponent }: BinaryFormat): PairFormat => ({
  base: 2,
  precision,
  eMin: precision - 1 - minExponent,
});

/** The canonical pair of x. Domain: x is a number of the format, whose base is 2. */
export function doubleToPair(x: number, { precision, eMin }: PairFormat): Pair {
  if (x === 0) return { n: 0, e: 0 - eMin };
  const e = Math.max(exponentOf(x) - precision + 1, 0 - eMin);
  return { n: scaleByPowerOfTwo(x, -e), e };
}

/** n·2^e. Exact whenever it is a double. */
export const pairToDouble = ({ n, e }: Pair): number => scaleByPowerOfTwo(n, e);
