import { bitLength } from "./integer.ts";
import {
  combine,
  height,
  leading,
  type Polynomial,
  pack,
  scale,
  span,
  type Term,
  trailing,
  unpack,
  weight,
} from "./polynomial.ts";

/** Up to this many pairs of terms, no other method is worth weighing. */
export const FEW_PAIRS = 256;

/** A product of two terms takes about as long as this many bits of a packed product. Found by timing. */
const BITS_PER_PAIR = 16;

/** The bits of one slot that holds any coefficient of a·b, with its sign. */
const slotWidth = (a: Polynomial, b: Polynomial): number =>
  height(a) + height(b) + bitLength(BigInt(Math.min(a.length, b.length))) + 2;

const packedBits = (a: Polynomial, b: Polynomial): number => (span(a) + span(b) + 1) * slotWidth(a, b);

const pairwiseBits = (a: Polynomial, b: Polynomial): number => weight(a) * b.length + weight(b) * a.length;

/** An upper bound on the bits of all the coefficients of a·b, for a, b ≠ 0. */
export const productBits = (a: Polynomial, b: Polynomial): number => Math.min(packedBits(a, b), pairwiseBits(a, b));

function multiplyTerms(a: Polynomial, b: Polynomial, start: number, end: number): Polynomial {
  const last = b[end - 1] as Term;
  if (end - start === 1) return scale(a, last.coefficient, last.degree);
  if (end - start <= 4) return combine(multiplyTerms(a, b, start, end - 1), 1n, a, last.coefficient, last.degree);
  const middle = (start + end) >> 1;
  return combine(multiplyTerms(a, b, start, middle), 1n, multiplyTerms(a, b, middle, end), 1n);
}

/** a·b: term by term when sparse, as one product of packed integers when dense. */
export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length < b.length) return multiply(b, a);
  if (b.length === 0) return b;
  const pairs = a.length * b.length;
  if (pairs > FEW_PAIRS && b.length > 4 && packedBits(a, b) < BITS_PER_PAIR * pairs + pairwiseBits(a, b) / 4) {
    const width = slotWidth(a, b);
    return unpack(pack(a, width) * pack(b, width), width, trailing(a).degree + trailing(b).degree);
  }
  return multiplyTerms(a, b, 0, b.length);
}

/**
 * a^n for a ≠ 0 and n ≥ 1. With few terms, J. C. P. Miller's recurrence (from a·(a^n)' = n·a'·a^n) gives each
 * coefficient from the previous ones, far faster than squaring.
 */
export function power(a: Polynomial, n: number): Polynomial {
  if (n === 1) return a;
  if (n < 4 || a.length > n) {
    const root = power(a, n >> 1);
    const square = multiply(root, root);
    return n % 2 === 0 ? square : multiply(square, a);
  }
  const top = leading(a);
  const rest = a.slice(1);
  const dense = [top.coefficient ** BigInt(n)];
  for (let i = 1; i <= n * span(a); i++) {
    let sum = 0n;
    for (const { degree, coefficient } of rest) {
      const j = top.degree - degree;
      if (j > i) break;
      sum += BigInt((n + 1) * j - i) * coefficient * (dense[i - j] as bigint);
    }
    dense.push(sum / (BigInt(i) * top.coefficient));
  }
  return dense.flatMap((coefficient, i) => (coefficient === 0n ? [] : [{ degree: n * top.degree - i, coefficient }]));
}
