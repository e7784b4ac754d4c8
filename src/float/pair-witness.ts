// The pairs whose existence the toolset paper asserts, built as its proofs build them. None checks its own result:
// outside a theorem's hypotheses, what comes back need not be bounded.
import type { Pair } from "./pair.ts";
import type { PairModel } from "./pair-model.ts";

const withExponent = (model: PairModel, x: Pair, e: number): Pair => ({ n: Number(model.scaled(x, e)), e });

/** The pair of x's value with the least exponent that is at least e. Domain: x is a multiple of base^e. */
const atOrAbove = (model: PairModel, x: Pair, e: number): Pair =>
  withExponent(model, x, Math.max(e, model.normalize(x).e));

/** x − y exactly, at the lesser exponent. It is bounded if y/2 ≤ x ≤ 2y (Sterbenz). */
export function exactDifference(model: PairModel, x: Pair, y: Pair): Pair {
  const e = Math.min(x.e, y.e);
  return { n: Number(model.scaled(x, e) - model.scaled(y, e)), e };
}

/** `rounded`, a float nearest to a + b, and its exact error, with the exponents of plusExactExp. */
export function sumWithError(model: PairModel, a: Pair, b: Pair, rounded: Pair): [sum: Pair, error: Pair] {
  const e = Math.min(a.e, b.e);
  const n = Number(model.scaled(a, e) + model.scaled(b, e) - model.scaled(rounded, e));
  return [atOrAbove(model, rounded, e), { n, e }];
}

/**
 * `rounded`, a float nearest to a·b, and its exact error, p digits lower or at the least exponent (multExactExpCan).
 * Domain: a.e + b.e ≥ p − eMin.
 */
export function productWithError(model: PairModel, a: Pair, b: Pair, rounded: Pair): [product: Pair, error: Pair] {
  const product = model.normalize(rounded);
  const e = Math.max(product.e - model.format.precision, 0 - model.format.eMin);
  const exact = model.scaled({ n: a.n, e: a.e + b.e }, e) * BigInt(b.n);
  return [product, { n: Number(exact - model.scaled(product, e)), e }];
}

/** Floats by falling magnitude, as pairs with falling exponents (IsRleExpRevIsExp): the canonical ones serve. */
export const withSortedExponents = (model: PairModel, floats: readonly Pair[]): Pair[] =>
  floats.map((x) => model.normalize(x));

/** The outputs of Σ3 as pairs with falling exponents, the last being e, the exponent of its last input (exp3Sum). */
export function alignThree(model: PairModel, [a, b, c]: readonly [Pair, Pair, Pair], e: number): [Pair, Pair, Pair] {
  const middle = atOrAbove(model, b, e);
  return [atOrAbove(model, a, middle.e), middle, withExponent(model, c, e)];
}
