import { abs, bitLength } from "../exact/integer.ts";
import { Rational } from "../exact/rational.ts";
import { lowestBitOf, scaleByPowerOfTwo } from "./bits.ts";
import { rationalToDouble } from "./convert.ts";

/** significand·2^exponent as a C hex float with a leading 1, exactly and at any length. */
export function dyadicToHex(significand: bigint, exponent: number): string {
  if (significand === 0n) return "0x0p+0";
  const fractionBits = bitLength(significand) - 1;
  const digits = (abs(significand) << BigInt(-fractionBits & 3)).toString(16).slice(1);
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  const top = exponent + fractionBits;
  const fraction = end > 0 ? `.${digits.slice(0, end)}` : "";
  return `${significand < 0n ? "-" : ""}0x1${fraction}p${top < 0 ? "" : "+"}${top}`;
}

/** A double as C's `strtod` reads it back exactly: a hex float, `inf`, `-inf` or `nan`. */
export function toHex(x: number): string {
  if (Number.isNaN(x)) return "nan";
  if (!Number.isFinite(x)) return x > 0 ? "inf" : "-inf";
  if (x === 0) return Object.is(x, -0) ? "-0x0p+0" : "0x0p+0";
  const exponent = lowestBitOf(x);
  return dyadicToHex(BigInt(scaleByPowerOfTwo(x, -exponent)), exponent);
}

const HEX = /^0x(?=\.?[0-9a-f])([0-9a-f]*)(?:\.([0-9a-f]*))?(?:p([+-]?\d+))?$/;
const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/;

function parseMagnitude(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (text === "inf" || text === "infinity") return Infinity;
  if (/^[qs]?nan(?:\(\w*\))?$/.test(text)) return Number.NaN;
  const match = HEX.exec(text);
  if (match === null) return undefined;
  const [, whole = "", fraction = "", power = "0"] = match;
  const significand = BigInt(`0x${whole}${fraction}`);
  const exponent = Number(power) - 4 * fraction.length;
  const length = bitLength(significand);
  if (length === 0 || exponent + length < -1080) return 0;
  if (exponent + length > 1030) return Infinity;
  if (length <= 53 && exponent >= -1074) return scaleByPowerOfTwo(Number(significand), exponent);
  return rationalToDouble(Rational.of(significand).multiply(Rational.of(2).power(exponent)));
}

/** The nearest double to a hex float, a decimal, or C's, Python's or JavaScript's NaN or infinity; else undefined. */
export function parseDouble(text: string): number | undefined {
  const magnitude = parseMagnitude(text.replace(/^[+-]/, "").toLowerCase());
  return magnitude !== undefined && text.startsWith("-") ? -magnitude : magnitude;
}
