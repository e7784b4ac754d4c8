// The enumerations and classes that the statements on `pow` and its classifiers share.
import { correctlyRounded, exactness } from "../../oracles/index.ts";
import { product } from "../../src/generators/chains.ts";
import type { PowerCase } from "../../src/generators/power.ts";
import type { Enumeration } from "../../src/harness/statement.ts";

const SMALLEST_NORMAL = 2.2250738585072014e-308;

const SPECIAL = [0, Number.MIN_VALUE, 0.5, 1, 2, 3, Number.MAX_SAFE_INTEGER, Number.MAX_VALUE, Infinity]
  .flatMap((value) => [value, -value])
  .concat(Number.NaN);

export function allPairs(domain: string, values: readonly number[]): Enumeration<PowerCase> {
  const pairs = product(values, values);
  return {
    domain,
    size: pairs.size,
    at(index) {
      const [y, x] = pairs.at(index);
      return { x, y };
    },
  };
}

export const specialPairs = allPairs(
  "all pairs of NaN and ±(0, 2^-1074, 1/2, 1, 2, 3, 2^53 - 1, the largest double, ∞)",
  SPECIAL,
);

export interface ResultFacts {
  readonly kind: "exact" | "midpoint" | "inexact";
  /** |x^y| rounded toward zero. */
  readonly floor: number;
  /** Whether an argument is 0, infinite or NaN, or the result NaN. */
  readonly special: boolean;
}

export const isPair = ({ x, y }: PowerCase): boolean => typeof x === "number" && typeof y === "number";

export function resultFacts({ x, y }: PowerCase): ResultFacts {
  const floor = Math.abs(correctlyRounded("pow", [x, y], "toward-zero").value);
  const special = Number.isNaN(floor) || [x, y].some((value) => value === 0 || !Number.isFinite(value));
  return { kind: exactness("pow", [x, y]), floor, special };
}

type Class = (input: PowerCase, facts: ResultFacts) => boolean;

const result =
  (wanted: ResultFacts["kind"], subnormal: boolean): Class =>
  (_, { kind, floor, special }) =>
    !special && kind === wanted && floor < SMALLEST_NORMAL === subnormal;

export const resultClasses: Readonly<Record<string, Class>> = {
  exact: result("exact", false),
  midpoint: result("midpoint", false),
  inexact: result("inexact", false),
  "subnormal, exact": result("exact", true),
  "subnormal, midpoint": result("midpoint", true),
  "subnormal, inexact": result("inexact", true),
  overflow: (_, { floor, kind }) => floor === Number.MAX_VALUE && kind === "inexact",
  "negative x": ({ x }, { special }) => x < 0 && !special,
  "special value": (_, { special }) => special,
};
