import { bitLength } from "../exact/integer.ts";
import { log2Below } from "../exact/logarithm.ts";
import { combine, leading, monomial, type Polynomial, type Term } from "../exact/polynomial.ts";
import type { Affine } from "./affine.ts";
import { type Formula, normalize, times } from "./formula.ts";
import { checkBits, checkTotalBits } from "./limits.ts";
import type { Sign } from "./order.ts";
import type { Radix } from "./radix.ts";

/** A value as (growing + constant)/divisor + ρ, where ρ tends to 0. The first line of Algorithm 2. */
export interface PolynomialPart {
  /** The terms of positive degree. */
  readonly growing: Polynomial;
  readonly constant: bigint;
  /** Positive. */
  readonly divisor: bigint;
  /** The sign of ρ for large k. */
  readonly rest: Sign;
}

/** The terms of degree ≥ lowest in factor·n/d, where `factor` makes them all integers. */
function longDivision(n: Polynomial, factor: bigint, d: Polynomial, lowest: number): Polynomial {
  const head = leading(d);
  const tail = d.slice(1);
  const highest = leading(n).degree - head.degree;
  const pending = new Array<bigint>(highest - lowest + 1).fill(0n);
  for (const { degree, coefficient } of n) {
    if (degree - head.degree >= lowest) pending[degree - head.degree - lowest] = coefficient * factor;
  }
  const quotient: Term[] = [];
  const spare = bitLength(factor);
  let total = 0;
  for (let i = highest - lowest; i >= 0; i--) {
    const next = pending.pop() as bigint;
    if (next === 0n) continue;
    const coefficient = next / head.coefficient;
    const bits = Math.floor(log2Below(coefficient));
    checkBits(bits - spare);
    total += bits;
    checkTotalBits(total);
    quotient.push({ degree: i + lowest, coefficient });
    for (const term of tail) {
      const j = i - head.degree + term.degree;
      if (j < 0) break;
      pending[j] = (pending[j] as bigint) - coefficient * term.coefficient;
    }
  }
  return quotient;
}

/** The expansion of f ≠ 0 down to the degree `lowest`, as terms over a divisor. One term more shows what is left. */
function expand({ numerator, denominator }: Formula, lowest: number): [Polynomial, bigint] {
  const head = leading(denominator);
  const reach = leading(numerator).degree - head.degree - lowest;
  if (denominator.length === 1) return [numerator, head.coefficient];
  if (reach < 0) return [[{ degree: lowest - 1, coefficient: leading(numerator).coefficient }], 1n];
  // Each division by the leading coefficient comes at least `gap` degrees below the one that it depends on.
  const gap = head.degree - (denominator[1] as Term).degree;
  const depth = Math.floor(reach / gap) + 1;
  checkBits(Math.floor(depth * log2Below(head.coefficient)));
  const divisor = head.coefficient ** BigInt(depth);
  const quotient = longDivision(numerator, divisor, denominator, lowest);
  const [left] = combine(numerator, divisor, times(quotient, denominator), -1n);
  return [
    left === undefined ? quotient : [...quotient, { degree: lowest - 1, coefficient: left.coefficient }],
    divisor,
  ];
}

/** The polynomial part of f/β^unit, for f ≠ 0. */
export function polynomialPart(f: Formula, radix: Radix, unit: Affine): PolynomialPart {
  const [terms, divisor] = expand(f, unit.slope);
  const growing: Term[] = [];
  let constant = 0n;
  let rest: Sign = 0;
  for (const term of terms) {
    const degree = term.degree - unit.slope;
    if (degree < 0) {
      rest = term.coefficient < 0n ? -1 : 1;
      break;
    }
    const coefficient = unit.offset < 0 ? radix.raise(term.coefficient, -unit.offset) : term.coefficient;
    if (degree === 0) constant = coefficient;
    else growing.push({ degree, coefficient });
  }
  return { growing, constant, divisor: unit.offset > 0 ? radix.raise(divisor, unit.offset) : divisor, rest };
}

/** The terms of f's expansion that grow with k. */
export function growingPart(f: Formula, radix: Radix): Formula {
  if (f.numerator.length === 0) return f;
  const { growing, divisor } = polynomialPart(f, radix, { slope: 0, offset: 0 });
  return normalize(growing, monomial(divisor));
}
