import { exponentOf, lowestBitOf, powerOfTwo, scaleByPowerOfTwo } from "./bits.ts";

/** Veltkamp's constant, 2^27 + 1: it splits a double into two halves of 26 bits. */
const SPLITTER = 134217729;
/** From here on, SPLITTER·x may overflow. */
const SPLIT_LIMIT = powerOfTwo(996);
/** From here on, the product of the upper halves may overflow. */
const PRODUCT_LIMIT = powerOfTwo(1023);

/** A rounded product this large has all its 106 bits at or above 2^−1074. */
const LEAST_SAFE_PRODUCT = powerOfTwo(-968);

/** a·b − RN(a·b) exactly, far from overflow and underflow: Dekker's product. It allocates nothing. */
export function dekkerError(a: number, b: number): number {
  const aSplit = SPLITTER * a;
  const aHigh = aSplit - (aSplit - a);
  const aLow = a - aHigh;
  const bSplit = SPLITTER * b;
  const bHigh = bSplit - (bSplit - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * a·b − RN(a·b) exactly, for finite a and b whose rounded product is finite. It is NaN when that error is no
 * double, which is when a·b has a set bit below 2^−1074. Dekker's product, on scaled factors near the range's ends.
 */
export function productError(a: number, b: number): number {
  const size = Math.abs(a * b);
  if (size >= LEAST_SAFE_PRODUCT && size < PRODUCT_LIMIT && Math.abs(a) < SPLIT_LIMIT && Math.abs(b) < SPLIT_LIMIT) {
    return dekkerError(a, b);
  }
  if (a === 0 || b === 0) return 0;
  if (productUnderflows(a, b)) return Number.NaN;
  const [aExponent, bExponent] = [exponentOf(a), exponentOf(b)];
  const [x, y] = [scaleByPowerOfTwo(a, -aExponent), scaleByPowerOfTwo(b, -bExponent)];
  return scaleByPowerOfTwo(dekkerError(x, y), aExponent + bExponent);
}

/** Whether a·b has a set bit below 2^−1074, for finite nonzero a and b. */
export const productUnderflows = (a: number, b: number): boolean => lowestBitOf(a) + lowestBitOf(b) < -1074;
