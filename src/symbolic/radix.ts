import { abs } from "../exact/integer.ts";
import { LOG_SLACK, log2Below, preciseLog2 } from "../exact/logarithm.ts";
import { factorize } from "../exact/modular.ts";
import { describe, SymbolicError } from "./errors.ts";
import { checkTotalBits } from "./limits.ts";

const MAX_BASE = 2 ** 31;
const TABULATED_POWERS = 64;
/** Above the error of `preciseLog2`, and that of a few operations on its result. */
const LOG_MARGIN = 1e-12;

/** An even base β, with what is worth computing once. */
export class Radix {
  readonly base: number;
  readonly big: bigint;
  readonly primes: readonly (readonly [prime: number, multiplicity: number])[];
  /** logBelow < log2(β) < logAbove. */
  readonly logBelow: number;
  readonly logAbove: number;
  private readonly powers: readonly bigint[];
  /** β = odd·2^twos. */
  private readonly odd: bigint;
  private readonly twos: number;

  constructor(base: number) {
    this.base = base;
    this.big = BigInt(base);
    this.primes = factorize(base);
    this.logBelow = preciseLog2(base) - LOG_MARGIN;
    this.logAbove = this.logBelow + 2 * LOG_MARGIN;
    this.powers = Array.from({ length: TABULATED_POWERS }, (_, j) => this.big ** BigInt(j));
    this.twos = 31 - Math.clz32(base & -base);
    this.odd = this.big >> BigInt(this.twos);
  }

  /** n·β^j for j ≥ 0. */
  raise(n: bigint, j: number): bigint {
    if (j === 0) return n;
    if (j < TABULATED_POWERS) return n * (this.powers[j] as bigint);
    checkTotalBits(j * this.logBelow, "an evaluation of this value");
    return (this.odd === 1n ? n : n * this.odd ** BigInt(j)) << BigInt(j * this.twos);
  }

  /** β^j for j ≥ 0, and 1 for j < 0: the numerator of β^j. */
  lift(j: number): bigint {
    return j <= 0 ? 1n : (this.powers[j] ?? this.raise(1n, j));
  }

  /** The e with β^e ≤ |n/d| < β^(e+1), for n, d ≠ 0. */
  exponent(n: bigint, d: bigint): number {
    const log = log2Below(n) - log2Below(d);
    // The two bounds are less than 1 apart, so at most one comparison is left.
    const e = Math.floor((log + LOG_SLACK) / this.logBelow);
    if (e === Math.floor((log - LOG_SLACK) / this.logBelow)) return e;
    return (e < 0 ? this.raise(abs(n), -e) >= abs(d) : abs(n) >= this.raise(abs(d), e)) ? e : e - 1;
  }
}

const known = new Map<number, Radix>();

export function radixOf(base: number): Radix {
  let radix = known.get(base);
  if (radix === undefined) {
    if (!Number.isInteger(base) || base < 2 || base > MAX_BASE || base % 2 !== 0) {
      throw new SymbolicError(`the base must be an even integer from 2 to 2^31, not ${describe(base)}`);
    }
    radix = new Radix(base);
    known.set(base, radix);
  }
  return radix;
}
