// Apart from mpfr.ts, so that our public declarations do not reach gmp-wasm's, which fail a strict type check.

/** The address of an `mpfr_t`. */
export type Register = number;

/** One of MPFR's rounding directions. */
export type Direction = 0 | 1 | 2 | 3 | 4;

/** Writes a rounded value to `target`, and returns MPFR's ternary value. */
export type Operation = (target: Register, direction: Direction) => number;
