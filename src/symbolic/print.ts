import { abs } from "../exact/integer.ts";
import { leading, type Polynomial, trailing } from "../exact/polynomial.ts";
import { Rational } from "../exact/rational.ts";
import { affineToString } from "./affine.ts";
import type { Formula } from "./formula.ts";
import type { Radix } from "./radix.ts";
import { type Style, type Summand, sum, summand } from "./style.ts";

/** A constant β^j is written out up to this |j|. */
const LONGEST_WRITTEN_OUT = 32;

/** The j with |c| = β^j, if there is one. */
function exactLogarithm({ n, d }: Rational, radix: Radix): number | undefined {
  if (d !== 1n && abs(n) !== 1n) return undefined;
  const j = radix.exponent(n, d);
  return abs(n) === radix.lift(j) && d === radix.lift(-j) ? j : undefined;
}

/** A coefficient that is a power of the base goes into the exponent, as in 10^(2*k-2). Others stay in front. */
function summands(a: Polynomial, divisor: bigint, shift: number, radix: Radix, style: Style): Summand[] {
  return a.map((term) => {
    const coefficient = Rational.of(term.coefficient, divisor);
    const slope = term.degree + shift;
    const offset = exactLogarithm(coefficient, radix);
    if (slope === 0 && Math.abs(offset ?? 0) <= LONGEST_WRITTEN_OUT) return summand(coefficient, [], style);
    const power = style.power(`${radix.base}`, affineToString({ slope, offset: offset ?? 0 }, style.tightTimes));
    return summand(offset === undefined ? coefficient : Rational.of(coefficient.sign()), [power], style);
  });
}

/** Largest terms first. A true quotient has integer coefficients and no negative powers. */
export function print({ numerator, denominator }: Formula, radix: Radix, style: Style): string {
  if (denominator.length === 1)
    return sum(summands(numerator, leading(denominator).coefficient, 0, radix, style), style);
  const shift = Math.max(0, -trailing(numerator).degree);
  return style.quotient(summands(numerator, 1n, shift, radix, style), summands(denominator, 1n, shift, radix, style));
}
