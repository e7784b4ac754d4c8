// The rounding tests, and the single rounding of a positive x^y to binary64.
import { powerOfTwo } from "../float/bits.ts";
import type { RoundingMode } from "../float/mode.ts";
import type { Approximation } from "./approximation.ts";
import type { WideApproximation } from "./third-stage.ts";

/** For a positive result, toward zero is down. */
export type Direction = Exclude<RoundingMode, "toward-zero">;

/** The exponent of the spacing of doubles between 2^exponent and 2^(exponent + 1). */
const quantumAt = (exponent: number): number => Math.max(exponent - 52, -1074);

/**
 * Rounds (n + quarters/4)·2^quantum to a multiple of 2^quantum. An even count of quarters is a float or a
 * midpoint; an odd one stands for any value strictly between its two neighbours.
 */
function roundQuarters(n: number, quarters: number, quantum: number, direction: Direction): number {
  const below = n + (quarters >> 2);
  const rest = quarters & 3;
  let up: boolean;
  if (direction === "up") up = rest > 0;
  else if (direction === "down") up = false;
  else up = rest === 3 || (rest === 2 && (direction === "nearest-away" || (below & 1) === 1));
  const result = (up ? below + 1 : below) * powerOfTwo(quantum);
  return result === Infinity && direction === "down" ? Number.MAX_VALUE : result;
}

/** Rounds a value above 2^1024, or one between 0 and 2^−1075. */
export const roundOutOfRange = (overflows: boolean, direction: Direction): number =>
  overflows ? roundQuarters(1, 1, 1024, direction) : roundQuarters(0, 1, -1074, direction);

/** Rounds a value that differs from 1 by less than 2^−54. */
export const roundNextToOne = (above: boolean, direction: Direction): number =>
  above ? roundQuarters(powerOfTwo(52), 1, -52, direction) : roundQuarters(powerOfTwo(53), -1, -53, direction);

/** RN(h ± GAP·h) are the neighbours of a normal h. Rump, Zimmermann, Boldo and Melquiond's constant u(1 + 2u). */
const GAP = powerOfTwo(-53) + powerOfTwo(-105);

/** The quick test, for results well inside the normal range. It sets `result` if the error cannot change it. */
export function roundNormal(a: Approximation, direction: Direction): boolean {
  const { high, low, error, H } = a;
  if (H < -1021 || H > 1022) return false;
  let rounded = high;
  if (direction === "nearest-even" || direction === "nearest-away") {
    if (high + (low + error) !== high + (low - error)) return false;
  } else {
    if (Math.abs(low) <= error) return false;
    // Arithmetic in place of a branch on the sign of `low`, which no processor can predict.
    rounded += GAP * high * (direction === "up" ? Number(low > 0) : -Number(low < 0));
  }
  a.result = rounded * powerOfTwo(H);
  return true;
}

/**
 * The test for any result, subnormal or overflowing. It sets `result` if no float and no midpoint lies within the
 * error, or if the error is 0.
 */
export function roundAnywhere(a: Approximation, direction: Direction): boolean {
  const quantum = quantumAt(a.H + a.binade);
  const scale = powerOfTwo(a.H - quantum);
  const n = Math.round(a.high * scale);
  const fraction = a.high * scale - n;
  const low = a.low * scale;
  const halves = Math.round(2 * (fraction + low));
  // One rounding, which keeps the sign and is zero only on the boundary n + halves/2 itself.
  const distance = fraction - halves / 2 + low;
  if (a.error > 0 && Math.abs(distance) <= a.error * scale) return false;
  a.result = roundQuarters(n, 2 * halves + Math.sign(distance), quantum, direction);
  return true;
}

/** The same test on a BigInt approximation, for an x^y that is known to be neither a float nor a midpoint. */
export function roundWide(a: Approximation, wide: WideApproximation, width: number, direction: Direction): boolean {
  const integerPart = Number(wide.value >> BigInt(width));
  const quantum = quantumAt(a.H + integerPart - 1);
  const shift = BigInt(width + quantum - a.H - 1);
  const halves = (wide.value - wide.error) >> shift;
  if (halves !== (wide.value + wide.error) >> shift) return false;
  a.result = roundQuarters(Number(halves >> 1n), 2 * Number(halves & 1n) + 1, quantum, direction);
  return true;
}

/** `low`, changed so that high + low is rounded to nearest at 54 bits. */
export function lowAt54Bits(a: Approximation): number {
  // The sum's last bit has the weight 2^(binade − 53).
  const rounder = 1.5 * powerOfTwo(a.binade - 1);
  return a.low + rounder - rounder;
}
