import { bitLength } from "../exact/integer.ts";
import { valuation } from "../exact/modular.ts";
import { combine, leading, type Polynomial, scale } from "../exact/polynomial.ts";
import type { RoundingMode } from "../float/mode.ts";
import { roundQuotient } from "../float/round.ts";
import { type Affine, affineAt } from "./affine.ts";
import { dominantTerm, positiveFrom } from "./dominance.ts";
import { evaluate, type Formula, times } from "./formula.ts";
import { binadeOf, steadyFrom } from "./order.ts";
import type { Radix } from "./radix.ts";

/** What to round, and how. Without a precision it is rounded to an integer. */
export interface Rounding {
  readonly f: Formula;
  readonly radix: Radix;
  readonly precision: Affine | undefined;
  readonly mode: RoundingMode;
}

/** On [from, top], f is rounded to a multiple of β^unit, and these signs are right where they matter. */
export interface Grid {
  readonly unit: Affine;
  readonly negative: boolean;
  readonly denominatorNegative: boolean;
  readonly from: number;
}

/** Domain: f ≠ 0. With a precision, β^unit is the ulp (Definition 4.2). */
export function gridOf({ f, radix, precision, mode }: Rounding, top: number): Grid {
  if (precision !== undefined) {
    const { exponent, negative, denominatorNegative, from } = binadeOf(f, radix, top);
    const unit = { slope: exponent.slope - precision.slope, offset: exponent.offset - precision.offset + 1 };
    return { unit, negative, denominatorNegative, from };
  }
  const denominatorNegative = dominantTerm(f.denominator, radix, top).coefficient < 0n;
  const negative = dominantTerm(f.numerator, radix, top).coefficient < 0n !== denominatorNegative;
  const signMatters = mode === "toward-zero" || mode === "nearest-away";
  const from = Math.max(steadyFrom(f.denominator, radix, top), signMatters ? steadyFrom(f.numerator, radix, top) : 0);
  return { unit: { slope: 0, offset: 0 }, negative, denominatorNegative, from };
}

/** A `from` such that on [from, top] no term of a/(divisor·β^unit) has a prime of β in its denominator. */
function integralFrom(a: Polynomial, divisor: bigint, radix: Radix, unit: Affine, top: number): number {
  let from = 0;
  for (const [prime, multiplicity] of radix.primes) {
    const owed = valuation(divisor, prime) + unit.offset * multiplicity;
    for (const { degree, coefficient } of a) {
      const gain = (degree - unit.slope) * multiplicity;
      if (gain >= 0 && gain * from >= owed) continue;
      const missing = owed - valuation(coefficient, prime);
      if (gain > 0) from = Math.max(from, Math.ceil(missing / gain));
      else if (missing > (gain === 0 ? 0 : gain * top)) return Infinity;
    }
  }
  return from;
}

/**
 * A `from` such that `result` is the rounding of f on [from, top]: it is a multiple of the unit, and f lies in the
 * interval that rounds to it. Two things are taken from how `result` was built, or from its being right at `top`:
 * that primes outside β cancel on its class, and that a tie in "nearest-away" went the right way.
 */
export function certifiedFrom({ f, radix, mode }: Rounding, result: Formula, grid: Grid, top: number): number {
  const { unit } = grid;
  const divisor = leading(result.denominator).coefficient;
  // f − result = error/(divisor·D), for the denominator D of f.
  const error = combine(f.numerator, divisor, times(result.numerator, f.denominator), -1n);
  let from = grid.from;
  let tie = false;
  if (error.length > 0) {
    const nearest = mode === "nearest-even" || mode === "nearest-away";
    const roundsUp = mode === "up" || (mode === "toward-zero" && grid.negative);
    const orientation = grid.denominatorNegative === roundsUp ? 1n : -1n;
    const x = orientation * radix.lift(-unit.offset) * (nearest ? 2n : 1n);
    const y = (grid.denominatorNegative ? -divisor : divisor) * radix.lift(unit.offset);
    // To nearest: unit ∓ 2·(f − result) ≥ 0. Downward: unit − (f − result) > 0 and f − result ≥ 0. Upward: mirrored.
    const far = combine(error, -x, f.denominator, y, unit.slope);
    const near = nearest ? combine(error, x, f.denominator, y, unit.slope) : scale(error, orientation);
    tie = far.length === 0 || near.length === 0;
    if (tie && !nearest) return Infinity;
    from = Math.max(from, positiveFrom(far, radix, top), positiveFrom(near, radix, top));
  }
  const step = tie && mode === "nearest-even" ? 2n * divisor : divisor;
  return Math.max(from, integralFrom(result.numerator, step, radix, unit, top));
}

/** Below this many digits, a precision is not worth shortening. */
const SHORT_PRECISION = 256;

/** Whether `result` is the rounding of f at this k, in exact arithmetic. Domain: f is defined there, and p(k) ≥ 2. */
export function isRightAt({ f, radix, precision, mode }: Rounding, result: Formula, k: number): boolean {
  const { n, d, shift } = evaluate(f, radix, k);
  const claimed = evaluate(result, radix, k);
  if (n === 0n) return claimed.n === 0n;
  let unit = 0;
  if (precision !== undefined) {
    let p = affineAt(precision, k);
    // Quotients of these integers that differ do so within this many digits, and one that ends does too.
    if (p > SHORT_PRECISION)
      p = Math.min(p, bitLength(n) + bitLength(d) + bitLength(claimed.n) + bitLength(claimed.d) + 3);
    unit = radix.exponent(n, d) + shift - p + 1;
  }
  const top = radix.raise(d < 0n ? -n : n, Math.max(shift - unit, 0));
  const rounded = roundQuotient(top, radix.raise(d < 0n ? -d : d, Math.max(unit - shift, 0)), mode) * claimed.d;
  const gap = claimed.shift - unit;
  return gap > 0 ? radix.raise(claimed.n, gap) === rounded : claimed.n === radix.raise(rounded, -gap);
}
