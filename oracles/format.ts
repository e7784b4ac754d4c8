export type RoundingMode = "nearest-even" | "nearest-away" | "up" | "down" | "toward-zero";

/**
 * The numbers m·base^(e − precision + 1) with |m| < base^precision and e ≥ minExponent. Exponents are
 * IEEE 754's (binary64 has −1022). Without `minExponent` nothing is subnormal. Nothing overflows.
 */
export interface Format {
  readonly base: number;
  readonly precision: number;
  readonly minExponent?: number | undefined;
}

/** A binary format with subnormals and overflow, whose numbers are all doubles. */
export interface BinaryFormat {
  readonly precision: number;
  readonly minExponent: number;
  readonly maxExponent: number;
}

export const binary64: Format & BinaryFormat = { base: 2, precision: 53, minExponent: -1022, maxExponent: 1023 };
export const binary32: Format & BinaryFormat = { base: 2, precision: 24, minExponent: -126, maxExponent: 127 };

/** Without a precision, as with a format's name in its place, MPFR would answer all the same, and wrongly. */
export function requirePrecision(format: { readonly precision: number }): void {
  if (Number.isInteger(format?.precision) && format.precision >= 1) return;
  throw new TypeError(
    `a format is an object with a positive integer precision, such as binary64 of ulpcheck/oracles, not ${JSON.stringify(format)}`,
  );
}
