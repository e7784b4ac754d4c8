import { LOG_SLACK, log2Below, log2OfWord } from "../exact/logarithm.ts";
import { leading, type Polynomial, type Term } from "../exact/polynomial.ts";
import { type Domain, firstFrom } from "./classes.ts";
import type { Radix } from "./radix.ts";

// Every proof here covers an interval [from, top] of k ≥ 0. With top = ∞ it is the paper's asymptotic argument.
// A finite top lets the search for the least k0 pass a long stretch in one step. `from` > top proves nothing.

/** The term of a ≠ 0 that is about the largest at k = top. */
export function dominantTerm(a: Polynomial, radix: Radix, top: number): Term {
  let best = leading(a);
  if (top === Infinity) return best;
  let most = -Infinity;
  for (const term of a) {
    const size = log2Below(term.coefficient) + term.degree * top * radix.logBelow;
    if (size > most) [best, most] = [term, size];
  }
  return best;
}

/**
 * A `from` such that a(β^k) has the strict sign of `term` on [from, top]. There each of the m terms of the other sign
 * is below 1/m of `term`, which is a linear condition on k.
 */
export function dominatesFrom(a: Polynomial, term: Term, radix: Radix, top: number): number {
  const negative = term.coefficient < 0n;
  let opponents = 0;
  for (const other of a) if (other.coefficient < 0n !== negative) opponents++;
  if (opponents === 0) return 0;
  const share = log2Below(term.coefficient) - log2OfWord(opponents) - 2 * LOG_SLACK;
  let from = 0;
  for (const other of a) {
    if (other.coefficient < 0n === negative) continue;
    const excess = log2Below(other.coefficient) - share;
    const gap = term.degree - other.degree;
    if (gap > 0) from = Math.max(from, Math.ceil(excess / (gap * radix.logBelow)));
    else if (excess - gap * top * radix.logAbove > 0) return Infinity;
  }
  return from;
}

/** A `from` such that a(β^k) > 0 on [from, top], or 0 if a is identically zero. */
export function positiveFrom(a: Polynomial, radix: Radix, top: number): number {
  if (a.length === 0) return 0;
  const term = dominantTerm(a, radix, top);
  return term.coefficient > 0n ? dominatesFrom(a, term, radix, top) : Infinity;
}

/** With no more steps than this left, checking each is cheaper than a proof. */
const SHORT_WALK = 8;

/**
 * The least k of the domain from which a claim holds. It is proved from `proved` on; `holds` decides it exactly at one
 * k; and for a `top` where it holds, `provedFrom` gives a `from` such that it holds on [from, top].
 */
export function descend(
  domain: Domain,
  proved: number,
  holds: (k: number) => boolean,
  provedFrom: (top: number) => number,
): number {
  if (proved === Infinity) throw new Error("ulpcheck could not prove its own answer; please report this input");
  const { modulus, k0 } = domain;
  let k = firstFrom(domain, proved);
  while (k > k0 && holds(k - modulus)) {
    k -= modulus;
    if (k - k0 > SHORT_WALK * modulus) k = firstFrom(domain, Math.min(k, provedFrom(k)));
  }
  return k;
}
