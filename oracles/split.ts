import type { BinaryFormat } from "./format.ts";
import { correctlyRounded, load } from "./functions.ts";
import { mpfr, NEAREST, register, roundInMode } from "./mpfr.ts";

// Doubles span 2,098 bits, so any sum or product of two fits.
const [exact, low] = [register(2112), register(53)];

/** A sum or product as its rounded value and the rest, by MPFR. It is undefined unless both are finite floats. */
export function splitExactly(
  operation: "add" | "mul",
  a: number,
  b: number,
  format: BinaryFormat,
): [high: number, low: number] | undefined {
  const high = correctlyRounded(operation, [a, b], "nearest-even", format).value;
  if (!Number.isFinite(high)) return undefined;
  load(operation, [a, b])(exact, NEAREST);
  const ternary = roundInMode(
    low,
    (to, direction) => mpfr.mpfr_sub_d(to, exact, high, direction),
    format,
    "nearest-even",
  );
  return ternary === 0 ? [high, mpfr.mpfr_get_d(low, NEAREST)] : undefined;
}
