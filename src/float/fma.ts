import { exponentOf, lowestBitOf, powerOfTwo } from "./bits.ts";
import { addDyadics, doubleToDyadic, multiplyDyadics, roundDyadic } from "./dyadic.ts";
import { productError } from "./product.ts";
import { sumError } from "./sum.ts";

/** x + y rounded to odd: an inexact sum goes to the neighbour whose last bit is set. An inexact sum is normal. */
function addToOdd(x: number, y: number): number {
  const sum = x + y;
  const error = sumError(x, y);
  if (error === 0) return sum;
  const top = exponentOf(sum);
  const bottom = lowestBitOf(sum);
  if (bottom === top - 52) return sum;
  const leavesBinade = bottom === top && error < 0 !== sum < 0;
  return sum + Math.sign(error) * powerOfTwo(top - (leavesBinade ? 53 : 52));
}

/**
 * a·b + c rounded once, to nearest even, as IEEE 754's fusedMultiplyAdd: for all doubles, with its signed zeros,
 * subnormals, infinities and NaN. It is Boldo and Melquiond's emulation by rounding to odd, and integer arithmetic
 * where a part of that would underflow or overflow.
 */
export function fma(a: number, b: number, c: number): number {
  const high = a * b;
  if (a === 0 || b === 0 || !Number.isFinite(a) || !Number.isFinite(b)) return high + c;
  if (!Number.isFinite(c)) return c;
  const sum = high + c;
  const low = Number.isFinite(sum) ? productError(a, b) : Number.NaN;
  if (!Number.isNaN(low)) {
    const result = sum + addToOdd(sumError(high, c), low);
    if (Number.isFinite(result)) return result;
  }
  return roundDyadic(addDyadics(multiplyDyadics(doubleToDyadic(a), doubleToDyadic(b)), doubleToDyadic(c)));
}
