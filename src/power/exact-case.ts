// Lauter, "Exact and mid-point rounding cases of power(x,y)", Algorithms 1 and 2: binary64 additions,
// multiplications, comparisons and bit operations only. Line numbers are the paper's.
import { exponentOf, lowestBitOf, powerOfTwo, scaleByPowerOfTwo } from "../float/bits.ts";
import { dekkerError } from "../float/product.ts";
import { Approximation } from "./approximation.ts";
import { firstStage } from "./first-stage.ts";

/** Lemma 5.2: if m ≥ 3 and m^(2^F·n) is an odd integer of 54 bits at most, then F ≥ −5 and 2^F·n ≤ 35. */
export const LEAST_F = -5;
export const LARGEST_DEGREE = 35;

const root = new Approximation();

/** Algorithm 1: the integer m^(2^F), or 0 if there is none, for an odd m in [3, 2^53) and −5 ≤ F ≤ −1. */
export function higherSquareRoot(m: number, F: number): number {
  // Line 1 asks for 30 bits. The first stage's `high` has 52.
  root.x = m;
  root.y = powerOfTwo(F);
  firstStage(root);
  const j = Math.round(root.high * powerOfTwo(root.H));
  let s = j;
  for (let i = -F; i > 0; i--) {
    if (dekkerError(s, s) !== 0) return 0;
    s *= s;
  }
  return s === m ? j : 0;
}

/** Whether E·y is an integer, for y ≠ 0. The rounded product cannot tell: RN(5·0.2) = 1. */
const isIntegerProduct = (E: number, y: number): boolean => E === 0 || lowestBitOf(E) + lowestBitOf(y) >= 0;

/** Lines 18 to 28: whether m^degree = 2r + 1. */
function isOddPower(m: number, degree: number, r: number): boolean {
  if (degree > LARGEST_DEGREE) return false;
  let z = 1;
  for (let t = degree - 1; t > 0; t--) {
    if (dekkerError(z, m) !== 0) return false;
    z *= m;
  }
  // 2r + 1 may need 54 bits. The difference is exact whenever it is small enough to matter.
  return z * m - 2 * r + dekkerError(z, m) === 1;
}

/** Line 8: whether E·y = G. An integer product is exact unless it is far larger than G. */
export const exponentsMatch = (E: number, y: number, G: number): boolean => E * y === G && isIntegerProduct(E, y);

/** Lines 9 to 28: whether m^y = 2r + 1, for an odd m, y > 0 and r < 2^53. */
export function oddPartsMatch(m: number, y: number, r: number): boolean {
  if (m === 1) return r === 0;
  const F = lowestBitOf(y);
  if (F >= 0) return isOddPower(m, y, r);
  if (F < LEAST_F) return false;
  const j = higherSquareRoot(m, F);
  return j !== 0 && isOddPower(j, y * powerOfTwo(-F), r);
}

/**
 * Algorithm 2: whether x^y fits 54 bits, for finite x > 0 and y ≠ 0. z = 2^H·(high + low) is x^y rounded to 54 bits,
 * and `high` is a double nearest to high + low. When y > 0, z may be any positive number of 54 bits: the answer is
 * then whether x^y = z.
 */
export function isExactCase(x: number, y: number, H: number, high: number, low: number): boolean {
  const E = lowestBitOf(x);
  if (y < 0) return exponentOf(x) === E && isIntegerProduct(E, y);

  const lowestBit = lowestBitOf(low === 0 ? high : low);
  if (!exponentsMatch(E, y, H + lowestBit)) return false;
  // z = 2^G·(2r + 1). A `low` that is not 0 is ±1 in units of the lowest bit.
  const scaled = scaleByPowerOfTwo(high, -lowestBit);
  const r = low === 0 ? 0.5 * (scaled - 1) : 0.5 * scaled - Number(low < 0);
  return oddPartsMatch(scaleByPowerOfTwo(x, -E), y, r);
}
