import { abs } from "../exact/integer.ts";
import { roundToParts } from "../float/round.ts";
import { checkCount, describe, type Terms } from "./checks.ts";
import { fromRational, toRational } from "./convert.ts";

/** No sum of doubles has more significant digits than this. */
const MOST_DIGITS = 1400;

/**
 * The exact sum of the terms in positional notation: every sum of doubles is a finite decimal. Given a number of
 * significant digits, it is rounded to nearest even, and written as `toExponential` writes.
 */
export function toDecimal(terms: Terms, digits?: number): string {
  const x = toRational(terms);
  const sign = x.n < 0n ? "-" : "";
  if (digits === undefined) {
    const places = x.d.toString(2).length - 1;
    const text = `${abs(x.n) * 5n ** BigInt(places)}`.padStart(places + 1, "0");
    return places === 0 ? `${sign}${text}` : `${sign}${text.slice(0, -places)}.${text.slice(-places)}`;
  }
  checkCount(digits, "digits");
  const [significand, quantum] = roundToParts(
    x,
    { base: 10, precision: Math.min(digits, MOST_DIGITS) },
    "nearest-even",
  );
  const text = `${abs(significand)}`;
  const exponent = quantum + text.length - 1;
  const fraction = digits === 1 ? "" : `.${text.padEnd(digits, "0").slice(1, digits)}`;
  return `${sign}${text[0]}${fraction}e${exponent < 0 ? "" : "+"}${exponent}`;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
/** Doubles lie between 10^−400 and 10^400. */
const DECADES = 400;

/** The value of decimal text such as "-12.5e-3" exactly, or a RangeError. Given a number of terms, it is rounded. */
export function fromDecimal(text: string, terms?: number): number[] {
  if (typeof text !== "string") throw new TypeError(`the text must be a string, not ${describe(text)}`);
  const match = DECIMAL.exec(text.trim());
  if (match === null) throw new SyntaxError(`${JSON.stringify(text)} is not a decimal number`);
  const [, sign = "", whole = "", fraction = "", power = "0"] = match;
  const digits = whole + fraction;
  // Beyond these limits a nonzero value overflows or underflows just the same, and the power of ten stays small.
  const exponent = Math.min(DECADES, Math.max(-DECADES - digits.length, Number(power) - fraction.length));
  const [n, scale] = [BigInt(sign + digits), 10n ** BigInt(Math.abs(exponent))];
  return fromRational(exponent < 0 ? { n, d: scale } : { n: n * scale, d: 1n }, terms);
}
