import gmp from "gmp-wasm";
import type { RoundingMode } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import type { Direction, Operation, Register } from "./operation.ts";

/** MPFR's own functions. `mpfr.mem` is detached whenever the heap grows: never keep it. */
export const mpfr = (await gmp.init()).binding;

export const NEAREST = 0;
export const TOWARD_ZERO = 1;
export const UP = 2;
export const DOWN = 3;
export const AWAY_FROM_ZERO = 4;

/** Ties-to-away is missing: MPFR lists it but does not support it. See `roundInMode`. */
const DIRECTIONS = { "nearest-even": NEAREST, up: UP, down: DOWN, "toward-zero": TOWARD_ZERO } as const;

/** A variable that is never freed. Make a few when a module loads and reuse them, so the heap stays flat. */
export function register(precision: number): Register {
  const address = mpfr.mpfr_t();
  mpfr.mpfr_init2(address, precision);
  return address;
}

/** Sets `target` to an integer exactly, changing its precision to fit. */
export function setInteger(target: Register, value: bigint): void {
  const digits = value.toString(16);
  mpfr.mpfr_set_prec(target, 4 * digits.length);
  const text = mpfr.malloc_cstr(digits);
  const status = mpfr.mpfr_set_str(target, text, 16, NEAREST);
  mpfr.free(text);
  if (status !== 0) throw new Error("MPFR did not read an integer");
}

const significand = mpfr.mpz_t();
mpfr.mpz_init(significand);
const ascii = new TextDecoder();

/** The exact value of a finite register. */
export function getFraction(source: Register): Fraction {
  if (mpfr.mpfr_number_p(source) === 0) throw new RangeError("NaN or an infinity is not a fraction");
  if (mpfr.mpfr_zero_p(source) !== 0) return { n: 0n, d: 1n };
  const scale = mpfr.mpfr_get_z_2exp(significand, source);
  mpfr.mpz_abs(significand, significand);
  const zeros = mpfr.mpz_scan1(significand, 0);
  mpfr.mpz_tdiv_q_2exp(significand, significand, zeros);
  const exponent = scale + zeros;
  // The size is exact in a base that is a power of two.
  const length = mpfr.mpz_sizeinbase(significand, 16);
  const text = mpfr.malloc(length + 2);
  mpfr.mpz_get_str(text, 16, significand);
  const magnitude = BigInt(`0x${ascii.decode(mpfr.mem.subarray(text, text + length))}`);
  mpfr.free(text);
  const n = mpfr.mpfr_sgn(source) < 0 ? -magnitude : magnitude;
  return exponent < 0 ? { n, d: 1n << BigInt(-exponent) } : { n: n << BigInt(exponent), d: 1n };
}

export interface Range {
  readonly precision: number;
  readonly minExponent?: number | undefined;
  readonly maxExponent?: number | undefined;
}

const WIDEST_MIN = mpfr.mpfr_get_emin();
const WIDEST_MAX = mpfr.mpfr_get_emax();

/**
 * MPFR has no subnormals: `mpfr_subnormalize` emulates them without a second rounding error, given the
 * ternary value. MPFR's significands lie in [1/2, 1), so its exponents are one above IEEE 754's.
 */
function roundInRange(target: Register, operation: Operation, range: Range, direction: Direction): number {
  const { precision, minExponent, maxExponent } = range;
  mpfr.mpfr_set_prec(target, precision);
  const ternary = operation(target, direction);
  if (mpfr.mpfr_regular_p(target) !== 0) {
    const exponent = mpfr.mpfr_get_exp(target) - 1;
    if (exponent >= (minExponent ?? exponent) && exponent <= (maxExponent ?? exponent)) return ternary;
  }
  if (minExponent !== undefined) mpfr.mpfr_set_emin(minExponent - precision + 2);
  if (maxExponent !== undefined) mpfr.mpfr_set_emax(maxExponent + 1);
  const inRange = mpfr.mpfr_check_range(target, ternary, direction);
  const final = mpfr.mpfr_subnormalize(target, inRange, direction);
  mpfr.mpfr_set_emin(WIDEST_MIN);
  mpfr.mpfr_set_emax(WIDEST_MAX);
  return final;
}

const probe = register(54);

/** Whether the exact result is a number of the format with one more bit: a float or a midpoint. */
export function fitsOneMoreBit(operation: Operation, range: Range): boolean {
  return roundInRange(probe, operation, { ...range, precision: range.precision + 1 }, TOWARD_ZERO) === 0;
}

/** Rounds an operation's exact result once, in any of the five modes, and returns the ternary value. */
export function roundInMode(target: Register, operation: Operation, range: Range, mode: RoundingMode): number {
  if (mode !== "nearest-away") {
    if (!Object.hasOwn(DIRECTIONS, mode)) throw new RangeError(`unknown rounding mode ${mode}`);
    return roundInRange(target, operation, range, DIRECTIONS[mode]);
  }
  const ternary = roundInRange(target, operation, range, NEAREST);
  const tie = ternary !== 0 && fitsOneMoreBit(operation, range);
  return tie ? roundInRange(target, operation, range, AWAY_FROM_ZERO) : ternary;
}

export function mpfrVersion(): string {
  const start = mpfr.mpfr_get_version();
  return ascii.decode(mpfr.mem.subarray(start, mpfr.mem.indexOf(0, start)));
}
