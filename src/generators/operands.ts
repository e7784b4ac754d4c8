// Operands of the error-free transforms and of fma.
import { exponentOf, lowestBitOf, powerOfTwo, scaleByPowerOfTwo } from "../float/bits.ts";
import { type BinaryFormat, binary64 } from "../float/format.ts";
import type { Draw } from "./draw.ts";
import { drawExponent, drawFloatAt, drawSign } from "./floats.ts";

export interface OperandOptions {
  /** Default: binary64. */
  readonly format?: BinaryFormat | undefined;
  /** The least and greatest exponent of a nonzero operand. Default: the whole format. */
  readonly exponents?: readonly [min: number, max: number] | undefined;
}

/** The floats that operands are taken from. */
class Pool {
  readonly format: BinaryFormat;
  /** The exponent of the least subnormal. */
  readonly bottom: number;
  readonly min: number;
  readonly max: number;
  private readonly draw: Draw;

  constructor(draw: Draw, { format = binary64, exponents }: OperandOptions) {
    this.draw = draw;
    this.format = format;
    this.bottom = format.minExponent - format.precision + 1;
    [this.min, this.max] = exponents ?? [this.bottom, format.maxExponent];
  }

  any(): number {
    return this.at(drawExponent(this.draw, this.min, this.max, this.format.precision));
  }

  /** A float at the exponent, or at the nearest one in range. */
  at(exponent: number): number {
    return drawFloatAt(this.draw, Math.min(this.max, Math.max(this.min, exponent)), this.format);
  }

  ulpExponent(x: number): number {
    return Math.max(exponentOf(x), this.format.minExponent) - this.format.precision + 1;
  }

  /** x cut to the format and moved by some ulps, or any float if that leaves the range. */
  near(x: number, ulps = 0): number {
    if (x === 0 || !Number.isFinite(x)) return this.any();
    const quantum = this.ulpExponent(x);
    const significand = Math.trunc(scaleByPowerOfTwo(x, -quantum));
    const fits = Math.abs(significand + ulps) <= powerOfTwo(this.format.precision);
    const y = scaleByPowerOfTwo(fits ? significand + ulps : significand, quantum);
    return y !== 0 && exponentOf(y) >= this.min && exponentOf(y) <= this.max ? y : this.any();
  }

  /** An odd multiple of half an ulp of x: their sum is a tie unless it changes binade. */
  tieWith(x: number): number {
    const odd = 2 * this.draw.integer(0, powerOfTwo(this.draw.pick([1, this.format.precision - 1])) - 1) + 1;
    return this.near(drawSign(this.draw) * scaleByPowerOfTwo(odd, this.ulpExponent(x) - 1));
  }
}

const inEitherOrder = (draw: Draw, a: number, b: number): [number, number] => (draw.boolean() ? [b, a] : [a, b]);

/** Finite addends, in either order, that tie, cancel, absorb, or hold the largest float. The sum may overflow. */
export function drawSumPair(draw: Draw, options: OperandOptions = {}): [number, number] {
  const pool = new Pool(draw, options);
  const { precision } = pool.format;
  const largest = pool.near(scaleByPowerOfTwo(powerOfTwo(precision) - 1, pool.max - precision + 1));
  const a = draw.weighted([7, () => pool.any()], [1, () => drawSign(draw) * largest]);
  const b = draw.weighted(
    [3, () => pool.at(exponentOf(a) - draw.integer(0, 3))],
    [4, () => pool.at(exponentOf(a) - draw.integer(0, precision + 2))],
    [4, () => pool.tieWith(a)],
    [2, () => pool.near(-a, draw.integer(-8, 8))],
    [2, () => pool.any()],
    [1, () => drawSign(draw) * 0],
    // The six-operation 2Sum overflows inside when such a tie with the largest float rounds outward.
    [Math.abs(a) === largest ? 12 : 0, () => -Math.sign(a) * Math.abs(pool.tieWith(a))],
  );
  return inEitherOrder(draw, a, b);
}

/**
 * Finite factors. The product is often a tie, next to overflow, or has its lowest bit next to the least subnormal, on
 * either side: its high part may overflow and its low part may not be representable.
 */
export function drawProductPair(draw: Draw, options: OperandOptions = {}): [number, number] {
  const pool = new Pool(draw, options);
  const { precision, minExponent, maxExponent } = pool.format;
  const a = pool.any();
  const withProductAt = (exponent: number): number => pool.at(exponent - exponentOf(a));
  const withLowestBitAt = (place: number): number => {
    const b = pool.at(0);
    return pool.near(scaleByPowerOfTwo(b, place - lowestBitOf(a) - lowestBitOf(b)));
  };
  // An odd product of precision + 1 bits is a tie.
  const withTie = (): number => {
    const share =
      (powerOfTwo(precision) / Math.abs(scaleByPowerOfTwo(a, -lowestBitOf(a)))) * (1 + draw.integer(0, 15) / 16);
    const odd = 2 * Math.floor(share / 2) + 1;
    return pool.near(scaleByPowerOfTwo(odd, exponentOf(withProductAt(0)) - exponentOf(odd)));
  };
  const b = draw.weighted(
    [4, () => withProductAt(draw.integer(-8, 8))],
    [2, withTie],
    [4, () => withProductAt(draw.integer(minExponent, maxExponent))],
    [2, () => withProductAt(maxExponent - draw.integer(0, 2))],
    [1, () => pool.near(2 * (powerOfTwo(maxExponent) / a), draw.integer(-2, 2))],
    [2, () => withProductAt(pool.bottom + draw.integer(-2, 2 * precision))],
    [2, () => withLowestBitAt(pool.bottom + draw.integer(-1, 2))],
    [1, () => drawSign(draw) * 0],
  );
  return inEitherOrder(draw, a, b);
}

/** A product around the top binade, and an opposite c that may bring it back into range. */
function drawRescuedOverflow(pool: Pool, a: number): [number, number, number] {
  const top = pool.format.maxExponent;
  const factor = Math.abs(a) < 2 ? pool.at(1) : a;
  const b = pool.at(top - exponentOf(factor));
  return [factor, b, -Math.sign(factor) * Math.sign(b) * Math.abs(pool.at(top))];
}

/** Finite (a, b, c) for which a·b + c cancels, lies on or next to a midpoint, underflows or overflows. */
export function drawFmaTriple(draw: Draw, options: OperandOptions = {}): [number, number, number] {
  const pool = new Pool(draw, options);
  const { precision } = pool.format;
  const [a, b] = drawProductPair(draw, options);
  if (a === 0 || b === 0) return [a, b, draw.boolean() ? pool.any() : drawSign(draw) * 0];
  const top = exponentOf(a) + exponentOf(b);
  return draw.weighted<[number, number, number]>(
    [3, () => [a, b, pool.at(top + draw.integer(-precision - 2, precision + 2))]],
    [3, () => [a, b, pool.near(-a * b, draw.integer(-2, 2))]],
    [2, () => drawRescuedOverflow(pool, a)],
    [1, () => [a, b, pool.at(top + draw.integer(-1, 1))]],
    [1, () => [a, b, pool.any()]],
    [1, () => [a, b, drawSign(draw) * 0]],
    // The product is nearly a tie for c, and only its low part tells the side: rounding twice goes wrong.
    [
      4,
      () => {
        const c = pool.near(scaleByPowerOfTwo(pool.at(0), top));
        return [a, pool.near(pool.tieWith(c) / a, draw.integer(0, 1)), c];
      },
    ],
    // An odd significand times 3 often is a midpoint, which a far smaller c then decides.
    [
      2,
      () => {
        const triple = pool.near(scaleByPowerOfTwo(3, exponentOf(b) - 1));
        return [a, triple, pool.at(top - draw.integer(precision, 4 * precision))];
      },
    ],
  );
}
