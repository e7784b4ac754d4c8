// One step of Ziv's iteration, at any width. docs/pow-error-analysis.md derives the bound.
import { powerOfTwo } from "../float/bits.ts";
import { doubleToDyadic } from "../float/dyadic.ts";
import type { Approximation } from "./approximation.ts";
import { exponential, logOfRatio } from "./fixed-point.ts";
import { LOG_TABLE } from "./tables.ts";

/** Enough for all but a handful of the known hard cases. */
export const FIRST_WIDTH = 128;

/** Constants are computed with these extra bits and then cut, which leaves them within 2 units. */
const GUARD = 32n;

/** The two tables at one width. An entry is computed when it is first needed. */
class Constants {
  readonly width: bigint;
  readonly ln2: bigint;
  private readonly guardedLn2: bigint;
  private readonly logs = new Map<number, bigint>();
  private readonly powers = new Map<number, bigint>();

  constructor(width: number) {
    this.width = BigInt(width);
    this.guardedLn2 = logOfRatio(2n, 1n, this.width + GUARD);
    this.ln2 = this.guardedLn2 >> GUARD;
  }

  /** −ln r for a row of the logarithm's table. */
  log(row: number): bigint {
    let value = this.logs.get(row);
    if (value === undefined) {
      value = logOfRatio(1024n, BigInt(1024 * (LOG_TABLE[4 * row] as number)), this.width + GUARD) >> GUARD;
      this.logs.set(row, value);
    }
    return value;
  }

  /** 2^(j/512). */
  power(j: number): bigint {
    let value = this.powers.get(j);
    if (value === undefined) {
      value = exponential((BigInt(j) * this.guardedLn2) >> 9n, this.width + GUARD) >> GUARD;
      this.powers.set(j, value);
    }
    return value;
  }
}

const constantsByWidth = new Map<number, Constants>();

/** |x^y·2^(width − H) − value| ≤ error. */
export interface WideApproximation {
  readonly value: bigint;
  readonly error: bigint;
}

/** z is a multiple of 2^−62. */
const Z_BITS = 62;
const Z_ONE = 1n << BigInt(Z_BITS);

/** x^y in fixed point, from the first stage's reductions, for y ≠ 0, x ≠ 1 and 128 ≤ width < 2^28. */
export function thirdStage(a: Approximation, width: number): WideApproximation {
  const { y, e, row, z, k } = a;
  const constants = constantsByWidth.get(width) ?? new Constants(width);
  constantsByWidth.set(width, constants);

  const log1p = logOfRatio(Z_ONE + BigInt(z * powerOfTwo(Z_BITS)), Z_ONE, constants.width);
  const log = BigInt(e) * constants.ln2 + constants.log(row) + log1p;
  const logError = 2 * Math.abs(e) + 2 + width / 4;

  const { significand: n, exponent: F } = doubleToDyadic(y);
  const v = ((log * n) << BigInt(F)) - ((BigInt(k) * constants.ln2) >> 9n);
  const vError = Math.abs(y) * logError + Math.abs(k) / 256 + 2;

  const value = (constants.power(k & 511) * exponential(v, constants.width)) >> constants.width;
  return { value, error: BigInt(Math.ceil(2.01 * vError + width / 2 + 4)) };
}
