// The error of an answer in ulps of the exact result. An infinite answer counts as 2^(maxExponent + 1).
import type { BinaryFormat } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import * as fraction from "./fraction.ts";
import { atPrecision, type FunctionName } from "./functions.ts";
import { type Position, twoTo } from "./position.ts";

/** As accurate as the position's offset. Domain: a finite exact result, and an answer that is not NaN. */
export function ulpError({ negative, whole, offset, ulp }: Position, answer: number, format: BinaryFormat): number {
  const aligned = negative ? -answer : answer;
  const ulps = Number.isFinite(answer) ? aligned / ulp : Math.sign(aligned) * (twoTo(format.maxExponent) / ulp) * 2;
  return Math.abs(ulps - whole - offset);
}

/** A result that agrees with a threshold to this many bits is taken to be it, as 1/5 is: MPFR would never tell. */
const MAX_PRECISION = 8192;

/** The sign of the exact result minus `threshold`, by Ziv's iteration. Domain: a finite result below 2^20000. */
function compareExact(name: FunctionName, args: readonly number[], negative: boolean, threshold: Fraction): number {
  for (let precision = 128; precision <= MAX_PRECISION; precision *= 2) {
    const near = atPrecision(name, args, precision);
    // The result is closer to zero than any other threshold.
    if (near === undefined) return -fraction.sign(threshold) || (negative ? -1 : 1);
    const gap = fraction.subtract(near.value, threshold);
    if (gap.n === 0n) return -near.ternary;
    const error = fraction.abs({ n: near.value.n, d: near.value.d << BigInt(precision) });
    if (near.ternary === 0 || fraction.compare(fraction.abs(gap), error) > 0) return fraction.sign(gap);
  }
  return 0;
}

/** Whether `ulpError` is at most `limit`, exactly. It is for errors that are too close to the limit to tell. */
export function isWithinUlps(
  name: FunctionName,
  args: readonly number[],
  { negative, ulp }: Position,
  answer: number,
  limit: Fraction,
  format: BinaryFormat,
): boolean {
  const centre = Number.isFinite(answer)
    ? fraction.fromDouble(answer)
    : fraction.of(BigInt(Math.sign(answer)) << BigInt(format.maxExponent + 1));
  const radius = fraction.multiply(limit, fraction.fromDouble(ulp));
  return (
    compareExact(name, args, negative, fraction.subtract(centre, radius)) >= 0 &&
    compareExact(name, args, negative, fraction.add(centre, radius)) <= 0
  );
}
