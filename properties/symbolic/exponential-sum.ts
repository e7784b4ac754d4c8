import type { Exponential } from "../../oracles/symbolic.ts";
import { isEvenBase, isLine } from "./cases.ts";

/** Equations (2) to (4) with n ≥ 1: signed digits, and exponents that fall for large k. */
export const isExponentialSum = (terms: readonly Exponential[], base: number): boolean =>
  isEvenBase(base) &&
  terms.length > 0 &&
  terms.every((next, i) => {
    const last = terms[i - 1];
    const falls =
      last === undefined || last.slope > next.slope || (last.slope === next.slope && last.offset > next.offset);
    return falls && isLine(next) && Number.isInteger(next.c) && next.c !== 0 && Math.abs(next.c) < base;
  });
