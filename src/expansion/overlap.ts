// Units of a double, and the ways in which terms may overlap. The predicates skip zeros, as the papers do.
import { exponentOf, lowestBitOf, powerOfTwo } from "../float/bits.ts";
import { fma } from "../float/fma.ts";
import { checkFinite, checkTerms, type Terms } from "./checks.ts";

/** The unit in the last place of a finite x. It is 2^−1074 for subnormals and zero. */
export function ulp(x: number): number {
  checkFinite(x, "x");
  return x === 0 ? Number.MIN_VALUE : powerOfTwo(Math.max(exponentOf(x) - 52, -1074));
}

/** The unit in the last significant place of a finite x ≠ 0: the weight of its lowest set bit. */
export function uls(x: number): number {
  checkFinite(x, "x");
  if (x === 0) throw new RangeError("zero has no significant place");
  return powerOfTwo(lowestBitOf(x));
}

function neighboursMeet(terms: Terms, relation: (x: number, next: number) => boolean): boolean {
  checkTerms(terms, "terms");
  let previous = 0;
  for (const term of terms) {
    if (term === 0) continue;
    if (previous !== 0 && !relation(previous, Math.abs(term))) return false;
    previous = Math.abs(term);
  }
  return true;
}

/** Whether leading bits are at least 53 places apart. Boldo, Joldes, Muller and Popescu, Definition 2.4. */
export const isPriestNonoverlapping = (terms: Terms): boolean =>
  neighboursMeet(terms, (x, next) => exponentOf(x) - exponentOf(next) >= 53);

/** Whether each term is less than the uls of the one before. Definition 2.5. */
export const isShewchukNonoverlapping = (terms: Terms): boolean => neighboursMeet(terms, (x, next) => next < uls(x));

/** Whether each term is at most the ulp of the one before. Definition 2.6. */
export const isUlpNonoverlapping = (terms: Terms): boolean => neighboursMeet(terms, (x, next) => next <= ulp(x));

/** Whether each term is at most epsilon times the one before, decided exactly, for 0 ≤ epsilon < 1. */
export function isPseudoExpansion(terms: Terms, epsilon: number): boolean {
  checkFinite(epsilon, "epsilon");
  if (epsilon < 0 || epsilon >= 1) throw new RangeError(`epsilon must be at least 0 and below 1, not ${epsilon}`);
  // A negative margin that underflows rounds to −0, and no other margin does.
  return neighboursMeet(terms, (x, next) => 1 / fma(epsilon, x, -next) > 0);
}
