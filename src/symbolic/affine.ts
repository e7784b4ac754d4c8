import { checkInteger, describe, SymbolicError } from "./errors.ts";
import { checkBits, checkDegree } from "./limits.ts";

/** slope·k + offset with integer coefficients: an exponent or a precision. The paper's set L. */
export interface Affine {
  readonly slope: number;
  readonly offset: number;
}

export const affineAt = ({ slope, offset }: Affine, k: number): number => slope * k + offset;

/** As in `2*k-1`. LaTeX passes an empty `times`. */
export function affineToString({ slope, offset }: Affine, times = "*"): string {
  if (slope === 0) return `${offset}`;
  const head = Math.abs(slope) === 1 ? `${slope < 0 ? "-" : ""}k` : `${slope}${times}k`;
  return offset === 0 ? head : `${head}${offset > 0 ? "+" : ""}${offset}`;
}

export function checkAffine(value: Affine, what: string): void {
  if (typeof value?.slope !== "number" || typeof value.offset !== "number") {
    throw new SymbolicError(`${what} must be { slope, offset }, for slope*k + offset, not ${describe(value)}`);
  }
  if (Number.isInteger(value.slope) && Number.isInteger(value.offset)) {
    checkDegree(value.slope);
    checkBits(Math.abs(value.offset));
    return;
  }
  checkInteger(value.slope, `the slope of ${what}`);
  checkInteger(value.offset, `the offset of ${what}`);
}

/** A precision is at least 2 for all large k. It may be constant. */
export function checkPrecision(precision: Affine): void {
  checkAffine(precision, "a precision");
  if (precision.slope > 0 || (precision.slope === 0 && precision.offset >= 2)) return;
  throw new SymbolicError(`the precision ${affineToString(precision)} must be at least 2 for large k`);
}

/** The least k ≥ 0 from which a valid precision is at least 2. */
export const precisionFrom = ({ slope, offset }: Affine): number => (offset >= 2 ? 0 : Math.ceil((2 - offset) / slope));
