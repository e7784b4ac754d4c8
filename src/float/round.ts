import { abs } from "../exact/integer.ts";
import type { Rational } from "../exact/rational.ts";
import type { Format } from "./format.ts";
import type { RoundingMode } from "./mode.ts";

/** n/d rounded to an integer, for d > 0. IEEE 754-2019, section 4.3. */
export function roundQuotient(n: bigint, d: bigint, mode: RoundingMode): bigint {
  const truncated = n / d;
  const twiceRest = 2n * abs(n - truncated * d);
  if (twiceRest === 0n) return truncated;
  const away = n < 0n ? truncated - 1n : truncated + 1n;
  switch (mode) {
    case "nearest-even":
      return twiceRest > d || (twiceRest === d && (truncated & 1n) === 1n) ? away : truncated;
    case "nearest-away":
      return twiceRest >= d ? away : truncated;
    case "up":
      return n > 0n ? away : truncated;
    case "down":
      return n < 0n ? away : truncated;
    case "toward-zero":
      return truncated;
  }
}

/** x as significand·base^quantum after one correct rounding. The significand may reach base^precision. */
export function roundToParts(x: Rational, format: Format, mode: RoundingMode): [significand: bigint, quantum: number] {
  if (x.n === 0n) return [0n, 0];
  const quantum = Math.max(x.exponent(format.base), format.minExponent ?? -Infinity) - format.precision + 1;
  const scale = BigInt(format.base) ** BigInt(Math.abs(quantum));
  return [quantum < 0 ? roundQuotient(x.n * scale, x.d, mode) : roundQuotient(x.n, x.d * scale, mode), quantum];
}
