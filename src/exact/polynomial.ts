import { bitLength, gcd } from "./integer.ts";

export interface Term {
  readonly degree: number;
  readonly coefficient: bigint;
}

/** A sparse Laurent polynomial over the integers: its nonzero terms, by falling degree. Zero has none. */
export type Polynomial = readonly Term[];

export const monomial = (coefficient: bigint, degree = 0): Polynomial =>
  coefficient === 0n ? [] : [{ degree, coefficient }];

/** Domain: a ≠ 0. */
export const leading = (a: Polynomial): Term => a[0] as Term;

/** Domain: a ≠ 0. */
export const trailing = (a: Polynomial): Term => a[a.length - 1] as Term;

/** The distance between the extreme degrees of a ≠ 0. */
export const span = (a: Polynomial): number => leading(a).degree - trailing(a).degree;

/** The bits of the longest coefficient. */
export const height = (a: Polynomial): number => a.reduce((most, t) => Math.max(most, bitLength(t.coefficient)), 0);

/** The bits of all coefficients together. */
export const weight = (a: Polynomial): number => a.reduce((sum, t) => sum + bitLength(t.coefficient), 0);

/** factor·X^shift·a, for factor ≠ 0. */
export function scale(a: Polynomial, factor: bigint, shift = 0): Polynomial {
  const unit = factor === 1n;
  if (unit && shift === 0) return a;
  const result: Term[] = [];
  for (const { degree, coefficient } of a) {
    result.push({ degree: degree + shift, coefficient: unit ? coefficient : coefficient * factor });
  }
  return result;
}

/** x·a + y·X^shift·b in one pass, for x, y ≠ 0. */
export function combine(a: Polynomial, x: bigint, b: Polynomial, y: bigint, shift = 0): Polynomial {
  const result: Term[] = [];
  const unit = x === 1n;
  let i = 0;
  for (const term of b) {
    const degree = term.degree + shift;
    let coefficient = term.coefficient * y;
    for (; i < a.length; i++) {
      const own = a[i] as Term;
      if (own.degree < degree) break;
      if (own.degree === degree) coefficient += unit ? own.coefficient : own.coefficient * x;
      else result.push(unit ? own : { degree: own.degree, coefficient: own.coefficient * x });
    }
    if (coefficient !== 0n) result.push({ degree, coefficient });
  }
  for (; i < a.length; i++) {
    const own = a[i] as Term;
    result.push(unit ? own : { degree: own.degree, coefficient: own.coefficient * x });
  }
  return result;
}

/** The gcd of `start` ≥ 0 and all the coefficients. */
export function content(a: Polynomial, start = 0n): bigint {
  let common = start;
  // The last term of a long division is the one least likely to share a factor with the divisor.
  for (let i = a.length - 1; i >= 0 && common !== 1n; i--) common = gcd((a[i] as Term).coefficient, common);
  return common;
}

/** a/divisor, for a divisor of every coefficient. */
export const divideExactly = (a: Polynomial, divisor: bigint): Polynomial =>
  divisor === 1n ? a : a.map(({ degree, coefficient }) => ({ degree, coefficient: coefficient / divisor }));

export const equal = (a: Polynomial, b: Polynomial): boolean =>
  a.length === b.length && a.every((t, i) => t.degree === b[i]?.degree && t.coefficient === b[i].coefficient);

/**
 * a(x)/x^t for a ≠ 0 with trailing degree t, given `raise(n, j)` = n·x^j. It works by halves, so that long
 * polynomials cost a few large products.
 */
export function evaluate(a: Polynomial, raise: (n: bigint, j: number) => bigint, start = 0, end = a.length): bigint {
  if (end - start === 1) return (a[start] as Term).coefficient;
  const middle = (start + end) >> 1;
  const gap = (a[middle - 1] as Term).degree - (a[end - 1] as Term).degree;
  return raise(evaluate(a, raise, start, middle), gap) + evaluate(a, raise, middle, end);
}

/** a(2^width)/2^(width·t) for a ≠ 0 with trailing degree t: Kronecker's substitution. */
export const pack = (a: Polynomial, width: number): bigint => evaluate(a, (n, j) => n << BigInt(j * width));

/** The polynomial with degrees from `lowest` up whose coefficients are the balanced digits of n in base 2^width. */
export function unpack(n: bigint, width: number, lowest = 0): Polynomial {
  const terms: Term[] = [];
  const visit = (part: bigint, degree: number, count: number): void => {
    if (part === 0n) return;
    if (count === 1) {
      terms.push({ degree, coefficient: part });
      return;
    }
    const half = count >> 1;
    const low = BigInt.asIntN(half * width, part);
    visit((part - low) >> BigInt(half * width), degree + half, count - half);
    visit(low, degree, half);
  };
  visit(n, lowest, Math.floor(bitLength(n) / width) + 2);
  return terms;
}
