// x^y to 87 bits in double-word arithmetic, with constants from MPFR. The sum and the product are Algorithms 6 and 10
// of Joldes, Muller and Popescu, "Tight and rigorous error bounds for basic building blocks of double-word
// arithmetic": each has a relative error below 2^−103.
import { mpfr, NEAREST, register } from "./mpfr.ts";
import { twoTo } from "./position.ts";

/** Veltkamp's constant, 2^27 + 1. */
const SPLITTER = 134217729;

/** Operations work in place, so that an estimate allocates nothing. */
class DoubleWord {
  high = Number.NaN;
  low = Number.NaN;

  set(high: number, low = 0): this {
    this.high = high + low;
    this.low = low - (this.high - high);
    return this;
  }

  add(other: DoubleWord): this {
    const high = this.high + other.high;
    const low = this.low + other.low;
    const highPart = high - this.high;
    const lowPart = low - this.low;
    const highError = this.high - (high - highPart) + (other.high - highPart);
    const lowError = this.low - (low - lowPart) + (other.low - lowPart);
    this.set(high, highError + low);
    return this.set(this.high, this.low + lowError);
  }

  multiply(other: DoubleWord): this {
    const a = this.high;
    const b = other.high;
    const a1 = SPLITTER * a - (SPLITTER * a - a);
    const b1 = SPLITTER * b - (SPLITTER * b - b);
    const error = a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
    return this.set(a * b, error + (a * other.low + this.low * b));
  }

  /** The polynomial with these coefficients, highest degree first, at z. The `small` terms need only doubles. */
  horner(coefficients: readonly DoubleWord[], small: number, z: DoubleWord): this {
    let tail = 0;
    for (let i = 0; i < small; i++) tail = tail * z.high + (coefficients[i] as DoubleWord).high;
    this.set(tail);
    for (let i = small; i < coefficients.length; i++) this.multiply(z).add(coefficients[i] as DoubleWord);
    return this;
  }
}

const scratch = register(128);

function constant(x: number, apply: typeof mpfr.mpfr_log): DoubleWord {
  mpfr.mpfr_set_d(scratch, x, NEAREST);
  apply(scratch, scratch, NEAREST);
  const high = mpfr.mpfr_get_d(scratch, NEAREST);
  mpfr.mpfr_sub_d(scratch, scratch, high, NEAREST);
  return new DoubleWord().set(high, mpfr.mpfr_get_d(scratch, NEAREST));
}

const reciprocal = (x: number): DoubleWord => constant(x, (to, from) => mpfr.mpfr_ui_div(to, 1, from, NEAREST));
const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));

const LN2 = constant(2, mpfr.mpfr_log);
/** ln(k/128) at k − 96, for k from 96 to 192. */
const LOGARITHMS = Array.from({ length: 97 }, (_, i) => constant((96 + i) / 128, mpfr.mpfr_log));
const ROOTS_OF_TWO = Array.from({ length: 64 }, (_, j) => constant(j / 64, mpfr.mpfr_exp2));
/** 2·atanh(z)/z in z². For |z| < 2^−8.5 the rest is below 2^−104, and the first three terms below 2^−52. */
const ATANH = [11, 9, 7, 5, 3, 1].map((odd) => reciprocal(odd / 2));
/** For |r| < 2^−7.5 the rest is below 2^−96, and the first five terms below 2^−44. */
const EXP = [9, 8, 7, 6, 5, 4, 3, 2, 1, 0].map((n) => reciprocal(factorial(n)));

const z = new DoubleWord();
const term = new DoubleWord();
const sum = new DoubleWord();

/** ln x into `sum`. The terms cancel by less than a factor of 6, so the relative error is below 2^−98. */
function logarithm(x: number): void {
  const guess = Math.min(1023, Math.max(-1074, Math.round(Math.log2(x))));
  const scaled = x / twoTo(guess);
  const e = guess + (scaled >= 1.5 ? 1 : scaled < 0.75 ? -1 : 0);
  const m = scaled * twoTo(guess - e);
  const k = Math.round(128 * m);
  const centre = k / 128;
  // z = (m − centre)/(m + centre): a quotient, and the quotient of its remainder.
  const quotient = (m - centre) / (m + centre);
  sum.set(2 * centre, m - centre).multiply(term.set(-quotient));
  z.set(quotient, sum.add(term.set(m - centre)).high / (m + centre));
  sum.horner(ATANH, 3, term.set(z.high, z.low).multiply(z)).multiply(z);
  sum.add(LOGARITHMS[k - 96] as DoubleWord).add(term.set(e).multiply(LN2));
}

/** After `estimatePower`, x^y is (high + low)·2^n, with 0.99 < high < 2. */
export const estimate: { readonly high: number; readonly low: number } = sum;

/** Returns n. Domain: a finite x > 0 and |y·ln x| < 2^10, which bounds the relative error by 2^−87. */
export function estimatePower(x: number, y: number): number {
  logarithm(x);
  sum.multiply(term.set(y));
  const steps = Math.round((64 * sum.high) / Math.LN2);
  z.set(-steps / 64)
    .multiply(LN2)
    .add(sum);
  sum.horner(EXP, 5, z).multiply(ROOTS_OF_TWO[steps & 63] as DoubleWord);
  return steps >> 6;
}
