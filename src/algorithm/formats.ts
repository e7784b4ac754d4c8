import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { bitLength } from "../exact/integer.ts";
import { Rational } from "../exact/rational.ts";
import { dyadicToHex } from "../float/hex.ts";
import { roundToParts } from "../float/round.ts";

export interface StandardFormat {
  readonly name: string;
  readonly base: number;
  readonly precision: number;
  /** The least is 1 − maxExponent. */
  readonly maxExponent: number;
}

/** IEEE 754-2019, tables 3.5 and 3.6. */
export const STANDARD_FORMATS: readonly StandardFormat[] = [
  { name: "binary16", base: 2, precision: 11, maxExponent: 15 },
  { name: "binary32", base: 2, precision: 24, maxExponent: 127 },
  { name: "binary64", base: 2, precision: 53, maxExponent: 1023 },
  { name: "binary128", base: 2, precision: 113, maxExponent: 16383 },
  { name: "decimal32", base: 10, precision: 7, maxExponent: 96 },
  { name: "decimal64", base: 10, precision: 16, maxExponent: 384 },
  { name: "decimal128", base: 10, precision: 34, maxExponent: 6144 },
];

/** Whether a float of the format's precision is a number of the format: no overflow, and no digit lost to underflow. */
export function inRange(x: Fraction, { base, precision, maxExponent }: StandardFormat): boolean {
  if (x.n === 0n) return true;
  const scaled = fraction.multiply(x, fraction.power(fraction.of(base), maxExponent + precision - 2));
  return fraction.exponent(x, base) <= maxExponent && fraction.isInteger(scaled);
}

/** A float, exactly: a C hex float in base 2, 1234e-5 in base 10, and 1234*6^(-5) in other bases. */
export function spellFloat({ n, d }: Fraction, base: number, precision: number): string {
  const x = Rational.of(n, d);
  if (base === 2) return dyadicToHex(x.n, 1 - bitLength(x.d));
  const [significand, quantum] = roundToParts(x, { base, precision }, "down");
  return base === 10 ? `${significand}e${quantum}` : `${significand}*${base}^(${quantum})`;
}
