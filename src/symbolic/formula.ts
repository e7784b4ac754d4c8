import { abs } from "../exact/integer.ts";
import { log2Below } from "../exact/logarithm.ts";
import { smallGcd } from "../exact/modular.ts";
import * as polynomial from "../exact/polynomial.ts";
import {
  combine,
  content,
  divideExactly,
  leading,
  monomial,
  type Polynomial,
  scale,
  span,
  trailing,
} from "../exact/polynomial.ts";
import { type Cancelled, cancel } from "../exact/polynomial-gcd.ts";
import * as product from "../exact/polynomial-product.ts";
import type { Rational } from "../exact/rational.ts";
import { LimitError } from "./errors.ts";
import { checkBits, checkCoefficients, checkDegree, checkTotalBits, grouped, MAX_GCD_BITS } from "./limits.ts";
import type { Radix } from "./radix.ts";

/**
 * A rational function of X = β^k in its one normal form: the two sides share no factor, not even an integer, and the
 * denominator has a positive leading coefficient and trailing degree 0. Most denominators are constants.
 */
export interface Formula {
  readonly numerator: Polynomial;
  readonly denominator: Polynomial;
}

const UNIT = monomial(1n);
export const ZERO: Formula = { numerator: [], denominator: UNIT };
export const ONE: Formula = { numerator: UNIT, denominator: UNIT };

function checked(numerator: Polynomial, denominator: Polynomial): Formula {
  const [top, bottom] = [leading(numerator).degree, trailing(numerator).degree];
  // A true quotient is measured as it prints, without negative powers.
  if (denominator.length > 1) checkDegree(Math.max(top, leading(denominator).degree) - Math.min(bottom, 0));
  else checkDegree(Math.max(top, -bottom));
  checkCoefficients(numerator);
  checkCoefficients(denominator);
  return { numerator, denominator };
}

/** The normal form of a quotient whose sides share no factor with more than one term. */
export function normalize(numerator: Polynomial, denominator: Polynomial): Formula {
  if (numerator.length === 0) return ZERO;
  const last = trailing(denominator);
  const own = denominator.length === 1 ? abs(last.coefficient) : content(denominator);
  const size = content(numerator, own);
  const common = leading(denominator).coefficient < 0n ? -size : size;
  return checked(
    scale(divideExactly(numerator, common), 1n, -last.degree),
    scale(divideExactly(denominator, common), 1n, -last.degree),
  );
}

export const constant = ({ n, d }: Rational): Formula => (n === 0n ? ZERO : checked(monomial(n), monomial(d)));

/** a·b, refused beforehand if it is too large to write down. */
export function times(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length * b.length > product.FEW_PAIRS) checkTotalBits(product.productBits(a, b));
  return product.multiply(a, b);
}

function cancelled(a: Polynomial, b: Polynomial): Cancelled {
  const result = cancel(a, b, MAX_GCD_BITS);
  if (result !== undefined) return result;
  throw new LimitError(`reducing this quotient needs integers past the limit of ${grouped(MAX_GCD_BITS)} bits`);
}

/** f + sign·g. Only a factor that the denominators share can cancel (Knuth, TAOCP 4.5.1). */
export function add(f: Formula, g: Formula, sign: 1n | -1n): Formula {
  if (f.denominator.length === 1 && g.denominator.length === 1) {
    const d = leading(f.denominator).coefficient;
    const e = leading(g.denominator).coefficient;
    if (d === e) return normalize(combine(f.numerator, 1n, g.numerator, sign), f.denominator);
    return normalize(combine(f.numerator, e, g.numerator, sign * d), monomial(d * e));
  }
  const { common, left, right } = cancelled(f.denominator, g.denominator);
  const sum = combine(times(f.numerator, right), 1n, times(g.numerator, left), sign);
  if (sum.length === 0) return ZERO;
  const rest = cancelled(sum, common);
  return normalize(rest.left, times(times(left, right), rest.right));
}

export function multiply(f: Formula, g: Formula): Formula {
  if (f.numerator.length === 0 || g.numerator.length === 0) return ZERO;
  if (f.denominator.length === 1 && g.denominator.length === 1) {
    checkDegree(leading(f.numerator).degree + leading(g.numerator).degree);
    checkDegree(trailing(f.numerator).degree + trailing(g.numerator).degree);
    return normalize(times(f.numerator, g.numerator), times(f.denominator, g.denominator));
  }
  const first = cancelled(f.numerator, g.denominator);
  const second = cancelled(g.numerator, f.denominator);
  checkDegree(span(first.right) + span(second.right));
  return normalize(times(first.left, second.left), times(first.right, second.right));
}

/** f/g for g ≠ 0. */
export function divide(f: Formula, g: Formula): Formula {
  const shift = -trailing(g.numerator).degree;
  return multiply(f, { numerator: scale(g.denominator, 1n, shift), denominator: scale(g.numerator, 1n, shift) });
}

export const negate = (f: Formula): Formula => ({ numerator: scale(f.numerator, -1n), denominator: f.denominator });

/** The number of monomials of degree n in t variables, which bounds the terms of an n-th power. */
function monomialCount(t: number, n: number): number {
  let count = 1;
  for (let i = 1; i < t; i++) count *= (n + i) / i;
  return count;
}

/** Refuses a^n from the sizes of a alone. */
function checkPower(a: Polynomial, n: number): void {
  checkDegree(n * leading(a).degree);
  checkDegree(n * trailing(a).degree);
  // On the unit circle |a| reaches its largest coefficient, and a^n has fewer than 2^15 terms to share that among.
  const largest = a.reduce((most, { coefficient }) => Math.max(most, log2Below(coefficient)), 0);
  checkBits(Math.floor(n * largest) - (a.length === 1 ? 0 : 15));
  if (a.length === 1) return;
  const stride = a.reduce((common, { degree }) => smallGcd(common, leading(a).degree - degree), 0);
  const norm = a.reduce((sum, { coefficient }) => sum + abs(coefficient), 0n);
  checkTotalBits(Math.min((n * span(a)) / stride + 1, monomialCount(a.length, n)) * n * log2Below(norm));
}

/** f^n for n ≥ 0, with 0^0 = 1. */
export function power(f: Formula, n: number): Formula {
  if (n === 0) return ONE;
  if (f.numerator.length === 0 || n === 1) return f;
  checkPower(f.numerator, n);
  checkPower(f.denominator, n);
  return checked(product.power(f.numerator, n), product.power(f.denominator, n));
}

export const equal = (f: Formula, g: Formula): boolean =>
  polynomial.equal(f.numerator, g.numerator) && polynomial.equal(f.denominator, g.denominator);

/** f(ω·k + φ), that is X ↦ β^φ·X^ω, for ω ≥ 1. */
export function substitute(f: Formula, radix: Radix, omega: number, phi: number): Formula {
  const terms = [...f.numerator, ...f.denominator];
  const least = terms.reduce((low, { degree }) => Math.min(low, degree * phi), 0);
  let total = 0;
  for (const { degree, coefficient } of terms) {
    const bits = (degree * phi - least) * radix.logBelow;
    checkDegree(degree * omega);
    // What cancels afterwards is no longer than a constant.
    checkBits(Math.floor(bits / 2));
    total += bits + log2Below(coefficient);
  }
  checkTotalBits(total);
  const map = (a: Polynomial): Polynomial =>
    a.map((t) => ({ degree: t.degree * omega, coefficient: radix.raise(t.coefficient, t.degree * phi - least) }));
  return normalize(map(f.numerator), map(f.denominator));
}

/** n/d·β^shift, not in lowest terms. d is 0 at a pole, and may be negative. */
export interface Evaluation {
  readonly n: bigint;
  readonly d: bigint;
  readonly shift: number;
}

/** a(β^k) up to a positive power of β, for a ≠ 0 and k ≥ 0. */
export function scaledValue(a: Polynomial, radix: Radix, k: number): bigint {
  if (a.length === 1) return leading(a).coefficient;
  checkTotalBits(span(a) * k * radix.logBelow, "an evaluation of this value");
  return polynomial.evaluate(a, (n, j) => radix.raise(n, j * k));
}

/** f at k ≥ 0. */
export function evaluate({ numerator, denominator }: Formula, radix: Radix, k: number): Evaluation {
  if (numerator.length === 0) return { n: 0n, d: 1n, shift: 0 };
  return {
    n: scaledValue(numerator, radix, k),
    d: scaledValue(denominator, radix, k),
    shift: trailing(numerator).degree * k,
  };
}
