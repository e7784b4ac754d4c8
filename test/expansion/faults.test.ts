import { describe, expect, it } from "vitest";
import { conversionsAreExact } from "../../properties/expansion/conversions.ts";
import { exactAddition } from "../../properties/expansion/exact-addition.ts";
import { exactMultiplication } from "../../properties/expansion/exact-multiplication.ts";
import { fmaRoundsOnce } from "../../properties/expansion/fma.ts";
import { genericAgreement } from "../../properties/expansion/generic-agreement.ts";
import { predicatesMatchDefinitions } from "../../properties/expansion/predicates.ts";
import { quotientConvergence } from "../../properties/expansion/quotient-convergence.ts";
import { renormalizeKeepsAnySum } from "../../properties/expansion/renormalize.ts";
import { comparisonIsExact } from "../../properties/expansion/sign-and-rounding.ts";
import { twoProductIsExact } from "../../properties/expansion/two-product.ts";
import { twoSumIsExact } from "../../properties/expansion/two-sum.ts";
import { proposition32 } from "../../properties/renorm/proposition-3.2.ts";
import * as generic from "../../src/expansion/arithmetic.ts";
import * as library from "../../src/expansion/index.ts";
import { expectCaught } from "../support/statements.ts";

const { stream, vecSum, vecSumErrBranch } = library;
const doubles = generic.binary64Arithmetic;
const nonzero = (terms) => terms.filter((term) => term !== 0);
const plainSum = (terms) => terms.reduce((sum, term) => sum + term, 0);

const sound = {
  ...library,
  sigma3: (terms) => library.sigma3(terms).toArray(),
  addStreams: (a, b) => stream(a).add(b),
  subtractStreams: (a, b) => stream(a).subtract(b),
  multiplyStreams: (a, b) => stream(a).multiply(b),
  divideStreams: (a, b) => stream(a).divide(b),
};

/** Keeps the library's errors, so that only the faulty arithmetic is left to catch. */
const guarded =
  (real, faulty) =>
  (...args) => {
    real(...args);
    return faulty(...args);
  };

function* endingSilently(terms) {
  try {
    yield* terms;
  } catch {}
}

function unscaledDekker(a, b) {
  const split = (x) => [134217729 * x - (134217729 * x - x), x - (134217729 * x - (134217729 * x - x))];
  const [[ah, al], [bh, bl]] = [split(a), split(b)];
  return [a * b, ah * bh - a * b + ah * bl + al * bh + al * bl];
}

function fmaRoundingTwice(a, b, c) {
  if (![a, b, c].every((x) => Math.abs(x) > 1e-100 && Math.abs(x) < 1e100)) return library.fma(a, b, c);
  const [high, low] = library.twoProduct(a, b);
  const [sum, error] = library.twoSum(high, c);
  return sum + (error + low);
}

describe("Proposition 3.2 catches", () => {
  const withLevels = (first, second) =>
    proposition32({ vecSum: first, vecSumErrBranch: second, renormalize: (x, m) => second(first(x), m) });

  it("a second level that is skipped, with a case of a few terms", async () => {
    const { input, failure } = await expectCaught(
      withLevels(vecSum, (e, m) => nonzero(e).slice(0, m)),
      { runs: 500 },
    );
    expect(failure.reason).toBe("a term exceeds the ulp of the one before");
    expect(input.terms.length).toBeLessThanOrEqual(4);
  });

  it.each([
    ["a first level that is skipped", (x) => x, vecSumErrBranch],
    [
      "Fast2Sum with swapped operands",
      (x) => generic.vecSum(doubles, x, (f, a, b) => generic.fastTwoSum(f, b, a)),
      vecSumErrBranch,
    ],
    ["a last error that is dropped", vecSum, (e, m) => vecSumErrBranch(e).slice(0, -1).slice(0, m)],
    [
      "a stop at the first zero",
      vecSum,
      (e, m) => vecSumErrBranch(e.slice(0, e.includes(0) ? e.indexOf(0) : e.length), m),
    ],
    ["subnormals flushed to zero", (x) => vecSum(x).map((e) => (Math.abs(e) < 2 ** -1022 ? 0 : e)), vecSumErrBranch],
    ["m terms taken from m inputs", vecSum, (e, m) => vecSumErrBranch(e.slice(0, m))],
  ])("%s", async (_name, first, second) => {
    await expectCaught(withLevels(first, second), { runs: 500 });
  });

  it("a renormalize that ignores m", async () => {
    await expectCaught(proposition32({ ...sound, renormalize: (x) => library.renormalize(x) }), { runs: 250 });
  });
});

describe("the statements about the library catch", () => {
  it.each([
    [
      "2Sum overflowing inside",
      twoSumIsExact,
      { twoSum: guarded(library.twoSum, (a, b) => generic.twoSum(doubles, a, b)) },
      4000,
    ],
    [
      "Fast2Sum out of order",
      twoSumIsExact,
      { fastTwoSum: guarded(library.twoSum, (a, b) => generic.fastTwoSum(doubles, a, b)) },
    ],
    ["Dekker's split overflowing", twoProductIsExact, { twoProduct: guarded(library.twoProduct, unscaledDekker) }],
    ["an fma that rounds its errors to nearest", fmaRoundsOnce, { fma: fmaRoundingTwice }, 3000],
    ["an fma that loses −0", fmaRoundsOnce, { fma: (a, b, c) => library.fma(a, b, c) + 0 }],
    ["two passes on any input", renormalizeKeepsAnySum, { renormalize: (x, m) => vecSumErrBranch(vecSum(x), m) }],
    ["a sum cut to 8 terms", exactAddition, { add: (a, b) => library.add(a, b).slice(0, 8) }],
    ["MQ without Σ3", exactAddition, { addStreams: (a, b) => library.mergeQueue(stream(a), stream(b)) }],
    ["a product cut to 8 terms", exactMultiplication, { multiply: (a, b) => library.multiply(a, b).slice(0, 8) }],
    [
      "a product that ends at underflow",
      exactMultiplication,
      { multiplyStreams: (a, b) => endingSilently(stream(a).multiply(b)) },
    ],
    [
      "a divisor cut to one term",
      quotientConvergence,
      { divideStreams: (a, b) => stream(a).divide(stream(b).take(1)) },
    ],
    [
      "a quotient that ends at underflow",
      quotientConvergence,
      { divideStreams: (a, b) => endingSilently(stream(a).divide(b)) },
    ],
    [
      "a quotient one term short",
      quotientConvergence,
      { divide: (a, b, n) => library.divide(a, b, Math.max(1, n - 1)) },
    ],
    ["another accumulation than Σ3", genericAgreement, { sigma3: (terms) => terms }],
    [
      "ulp nonoverlap taken for Priest's",
      predicatesMatchDefinitions,
      { isUlpNonoverlapping: library.isPriestNonoverlapping },
    ],
    [
      "ε·x rounded before the comparison",
      predicatesMatchDefinitions,
      {
        isPseudoExpansion: (x, epsilon) =>
          nonzero(x).every((t, i, all) => i === 0 || Math.abs(t) <= epsilon * Math.abs(all[i - 1])),
      },
    ],
    [
      "a double from two terms only",
      comparisonIsExact,
      { toDouble: (x) => (x.length === 3 ? x[0] + x[1] : library.toDouble(x)) },
    ],
    ["an order from rounded sums", comparisonIsExact, { compare: (a, b) => Math.sign(plainSum(a) - plainSum(b)) }],
    [
      "digits from the first term only",
      conversionsAreExact,
      { toDecimal: (x, n) => library.toDecimal(n ? [library.toDouble(x)] : x, n) },
    ],
  ])("%s", async (_name, statement, fault, runs = 250) => {
    await expectCaught(statement({ ...sound, ...fault }), { runs });
  });
});
