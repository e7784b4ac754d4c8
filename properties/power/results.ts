// Classes of x^y in binary64 that `pow` and `classifyPow` share.
import { correctlyRounded, exactness } from "../../oracles/index.ts";
import type { PowerCase } from "../../src/generators/power.ts";
import type { Enumeration } from "../../src/harness/statement.ts";

const SMALLEST_NORMAL = 2.2250738585072014e-308;

const SPECIAL = [0, Number.MIN_VALUE, 0.5, 1, 2, 3, Number.MAX_SAFE_INTEGER, Number.MAX_VALUE, Infinity]
  .flatMap((value) => [value, -value])
  .concat(Number.NaN);

export const specialPairs: Enumeration<PowerCase> = {
  domain: "all pairs of NaN and ±(0, 2^-1074, 1/2, 1, 2, 3, 2^53 - 1, the largest double, ∞)",
  size: SPECIAL.length * SPECIAL.length,
  at: (index) => ({
    x: SPECIAL[Math.floor(index / SPECIAL.length)] as number,
    y: SPECIAL[index % SPECIAL.length] as number,
  }),
};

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
