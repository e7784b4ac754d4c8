import { Rational } from "../exact/rational.ts";
import { checkBits } from "../symbolic/limits.ts";

/** The exact value of a number token: an integer, a decimal or a hex float. */
export function parseNumber(text: string): Rational {
  const hex = /^0x/i.test(text);
  const [mantissa = "", power = "0"] = hex ? text.slice(2).split(/p/i) : text.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = `${whole}${fraction}`.replace(/^0+/, "");
  if (digits === "") return Rational.ZERO;
  const exponent = Number(power) - fraction.length * (hex ? 4 : 1);
  const [digitBits, radix] = hex ? [4, 2] : [Math.log2(10), 10];
  // Before any large number is built.
  checkBits((digits.length - 1) * digitBits + Math.max(exponent, 0) * Math.log2(radix));
  checkBits(-exponent * Math.log2(radix));
  const significand = Rational.of(BigInt(hex ? `0x${digits}` : digits));
  return exponent === 0 ? significand : significand.multiply(Rational.of(radix).power(exponent));
}
