import { Rational } from "../exact/rational.ts";
import { LEAST_NORMAL } from "../float/bits.ts";
import { addDyadics, type Dyadic, doubleToDyadic, multiplyDyadics, roundDyadic } from "../float/dyadic.ts";
import { total } from "./accumulator.ts";
import { checkCount, checkTerms, divisionByZero, overflow, type Terms, underflow } from "./checks.ts";

/**
 * x/divisor as terms, each the double nearest to what the earlier ones leave. With no `count` the result is exact.
 * With one, it may stop where the rest rounds to zero, provided that its first term has full precision.
 */
export function quotientTerms(x: Dyadic, divisor: bigint, count: number | undefined, what: string): number[] {
  if (divisor < 0n) return quotientTerms({ ...x, significand: -x.significand }, -divisor, count, what);
  const terms: number[] = [];
  const minusDivisor = { significand: -divisor, exponent: 0 };
  let rest = x;
  while (rest.significand !== 0n && terms.length !== count) {
    const term = roundDyadic(rest, divisor);
    if (!Number.isFinite(term)) throw overflow(what);
    if (term === 0) break;
    terms.push(term);
    rest = addDyadics(rest, multiplyDyadics(doubleToDyadic(term), minusDivisor));
  }
  if (rest.significand === 0n) return terms;
  if (Math.abs(terms[0] ?? 0) < LEAST_NORMAL) throw underflow(what);
  if (count === undefined) throw new RangeError(`${what} is no exact sum of doubles: pass a number of terms`);
  return terms;
}

/** The exact sum of the terms, rounded once to nearest even. As in IEEE 754, an overflow gives an infinity. */
export function toDouble(terms: Terms): number {
  checkTerms(terms, "terms");
  return total.setSum(terms).toDouble();
}

/** The exact sum of the terms, in lowest terms. */
export function toRational(terms: Terms): Rational {
  checkTerms(terms, "terms");
  const { significand, exponent } = total.setSum(terms).toDyadic();
  const scale = 1n << BigInt(Math.abs(exponent));
  return exponent < 0 ? Rational.of(significand, scale) : Rational.of(significand * scale);
}

/** n/d exactly, or a RangeError. Given a number of terms, it is rounded as `divide` rounds. */
export function fromRational(x: { readonly n: bigint; readonly d: bigint }, terms?: number): number[] {
  if (typeof x?.n !== "bigint" || typeof x.d !== "bigint") throw new TypeError("a rational is { n, d }, two bigints");
  if (terms !== undefined) checkCount(terms, "the number of terms");
  if (x.d === 0n) throw divisionByZero();
  return quotientTerms({ significand: x.n, exponent: 0 }, x.d, terms, "the number");
}
