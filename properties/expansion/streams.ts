// The oracles' view of a stream.
import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { allOf, expectThat, type Verdict } from "../../src/harness/verdict.ts";
import { attempt, expectSum, type Refusal } from "./judge.ts";

const HUGE = fraction.of(1n << 1023n);

/** In the top binade a partial result may overflow though the value does not. */
export const isHuge = (x: Fraction): boolean => fraction.compare(fraction.abs(x), HUGE) >= 0;

export type OnStreams = (a: number[], b: number[]) => Iterable<number>;

export interface Drained {
  readonly terms: number[];
  readonly refusal: Refusal | undefined;
}

/** The terms that a stream gives, and the error that stopped it, if one did. */
export function drain(open: () => Iterable<number>): Drained {
  const terms: number[] = [];
  const refusal = attempt(() => {
    for (const term of open()) terms.push(term);
    return undefined;
  });
  return { terms, refusal };
}

interface Limits {
  /** At least the number of terms that go into Σ3. */
  readonly inputs: number;
  readonly mayOverflow: boolean;
  readonly mayUnderflow: boolean;
}

/**
 * A stream that ends is exact, and one that does not has a cause. Either way the rest after each term c is at most
 * 3(1 + 2L)·2^−52·|c|, the bound in the proof of FexpAdd, so that every prefix is a fair approximation.
 */
export function expectExactStream(open: () => Iterable<number>, exact: Fraction, limits: Limits): Verdict {
  const { terms, refusal } = drain(open);
  const bound = fraction.of(3 * (1 + 2 * limits.inputs), 1n << 52n);
  let rest = exact;
  const fair = terms.every((term) => {
    const c = fraction.fromDouble(term);
    rest = fraction.subtract(rest, c);
    return term !== 0 && fraction.compare(fraction.abs(rest), fraction.multiply(bound, fraction.abs(c))) <= 0;
  });
  const caused = refusal === "overflow" ? limits.mayOverflow || isHuge(exact) : limits.mayUnderflow;
  return allOf(
    refusal === undefined
      ? expectSum(terms, exact)
      : expectThat(caused, "the stream gave an error without cause", { actual: refusal, expected: exact }),
    expectThat(fair, "a term of the stream does not outweigh the rest", { actual: terms, expected: exact }),
  );
}
