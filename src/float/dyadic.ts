import { bitLength } from "../exact/integer.ts";
import { lowestBitOf, powerOfTwo, scaleByPowerOfTwo } from "./bits.ts";
import { roundQuotient } from "./round.ts";

/** The number significand·2^exponent. Unlike a `Rational`, it costs no gcd. */
export interface Dyadic {
  readonly significand: bigint;
  readonly exponent: number;
}

/** The exact value of a finite double, with an odd or zero significand. */
export function doubleToDyadic(x: number): Dyadic {
  const exponent = x === 0 ? 0 : lowestBitOf(x);
  return { significand: BigInt(scaleByPowerOfTwo(x, -exponent)), exponent };
}

export function addDyadics(x: Dyadic, y: Dyadic): Dyadic {
  const [fine, coarse] = x.exponent < y.exponent ? [x, y] : [y, x];
  const { significand, exponent } = fine;
  return { significand: significand + (coarse.significand << BigInt(coarse.exponent - exponent)), exponent };
}

export const multiplyDyadics = (x: Dyadic, y: Dyadic): Dyadic => ({
  significand: x.significand * y.significand,
  exponent: x.exponent + y.exponent,
});

/** x/divisor rounded to the nearest double, for a divisor > 0, with IEEE 754's subnormals and overflow. */
export function roundDyadic({ significand, exponent }: Dyadic, divisor = 1n): number {
  if (significand === 0n) return 0;
  const sign = significand < 0n ? -1 : 1;
  const magnitude = significand < 0n ? -significand : significand;
  const gap = bitLength(magnitude) - bitLength(divisor);
  const top = exponent + gap - (magnitude >> BigInt(gap) < divisor ? 1 : 0);
  const quantum = Math.max(top - 52, -1074);
  const shift = BigInt(exponent - quantum);
  const [n, d] = shift < 0n ? [magnitude, divisor << -shift] : [magnitude << shift, divisor];
  return sign * Number(roundQuotient(n, d, "nearest-even")) * powerOfTwo(quantum);
}
