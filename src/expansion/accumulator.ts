import { exponentOf, lowestBitOf, powerOfTwo } from "../float/bits.ts";
import type { Dyadic } from "../float/dyadic.ts";
import { overflow, type Terms, underflow } from "./checks.ts";

// A sum of doubles has at most 90 digits of 24 bits. Once carried they are at most 2^23 in magnitude, so a digit of
// a product is at most 90·2^46 < 2^53, and all arithmetic on digits is exact.
const DIGIT_BITS = 24;
const RADIX = 1 << DIGIT_BITS;
/** The index of the units digit. Digits of doubles lie within 48 of it, and those of products within 96. */
const UNITS = 96;
/** Adding and subtracting 1.5·2^52 rounds a number below 2^51 to an integer. */
const ROUNDER = 6755399441055744;
/** Above 2^55, less than one unit cannot change how a double rounds. */
const SETTLED = 36028797018963968;

/** The square root of each digit's weight. The weight itself may be no double. */
const ROOT_WEIGHTS = Float64Array.from({ length: 2 * UNITS }, (_, i) => powerOfTwo((DIGIT_BITS / 2) * (i - UNITS)));

function weigh(x: number, index: number): number {
  const root = ROOT_WEIGHTS[index] as number;
  return x * root * root;
}

/** An exact fixed-point number that is wide enough for any sum of doubles, and for the product of two such sums. */
export class Accumulator {
  private readonly digits = new Float64Array(2 * UNITS);
  /** Digits outside [low, high] are zero. Between operations, the two at the ends are not. */
  private low = UNITS;
  private high = UNITS - 1;

  /** Becomes Σ plus − Σ minus, for fewer than 2^28 finite terms in any order. Linear in their number. */
  setSum(plus: Terms, minus?: Terms): this {
    this.clear();
    this.deposit(plus, 1);
    if (minus !== undefined) this.deposit(minus, -1);
    return this.carry();
  }

  /** Becomes x·y, for two other accumulators that hold sums. */
  setProduct(x: Accumulator, y: Accumulator): this {
    this.clear();
    const { digits } = this;
    const { digits: left, low: leftLow, high: leftHigh } = x;
    const { digits: right, low: rightLow, high: rightHigh } = y;
    for (let k = leftLow + rightLow; k <= leftHigh + rightHigh; k++) {
      const last = Math.min(leftHigh, k - rightLow);
      let column = 0;
      for (let i = Math.max(leftLow, k - rightHigh); i <= last; i++) {
        column += (left[i] as number) * (right[k - i] as number);
      }
      digits[k - UNITS] = column;
    }
    this.low = leftLow + rightLow - UNITS;
    this.high = leftHigh + rightHigh - UNITS;
    return this.carry();
  }

  /** The digits below any digit sum to less than one of its units, so the leading one gives the sign. */
  sign(): -1 | 0 | 1 {
    return this.high < this.low ? 0 : (this.digits[this.high] as number) < 0 ? -1 : 1;
  }

  toDyadic(): Dyadic {
    let significand = 0n;
    for (let i = this.high; i >= this.low; i--) {
      significand = (significand << BigInt(DIGIT_BITS)) + BigInt(this.digits[i] as number);
    }
    return { significand, exponent: significand === 0n ? 0 : DIGIT_BITS * (this.low - UNITS) };
  }

  /** The nearest double to a sum, infinite on overflow. */
  toDouble(): number {
    return this.nearestTerms()[0] ?? 0;
  }

  /** The exact value, each term being the double nearest to what the earlier ones leave. Errors name it `what`. */
  toTerms(what: string): number[] {
    if (this.high < this.low) return [];
    if (DIGIT_BITS * (this.low - UNITS) + lowestBitOf(this.digits[this.low] as number) < -1074) throw underflow(what);
    const terms = this.nearestTerms();
    if (!Number.isFinite(terms[0])) throw overflow(what);
    return terms;
  }

  /** VecSumErrBranch on the digits, in units of the current digit so that nothing overflows on the way. */
  private nearestTerms(): number[] {
    const { digits, low } = this;
    const terms: number[] = [];
    let carried = 0;
    for (let i = this.high; i >= low; i--) {
      const shifted = carried * RADIX;
      const digit = digits[i] as number;
      let rounded = shifted + digit;
      let error = digit - (rounded - shifted);
      if (error === 0 && Math.abs(rounded) <= SETTLED) {
        carried = rounded;
        continue;
      }
      // Only a tie makes rounded + 2·error a double. The digits further down then decide it.
      if (error !== 0 && rounded + 2 * error - rounded === 2 * error && this.firstBelow(i) * error > 0) {
        rounded += 2 * error;
        error = -error;
      }
      terms.push(weigh(rounded, i));
      carried = error;
    }
    if (carried !== 0) terms.push(weigh(carried, low));
    return terms;
  }

  private firstBelow(index: number): number {
    let i = index - 1;
    while (i >= this.low && this.digits[i] === 0) i--;
    return this.digits[i] as number;
  }

  private clear(): void {
    for (let i = this.low; i <= this.high; i++) this.digits[i] = 0;
    this.low = this.digits.length;
    this.high = -1;
  }

  /** 53 bits touch at most four digits. */
  private deposit(terms: Terms, sign: number): void {
    const { digits } = this;
    for (let t = 0; t < terms.length; t++) {
      const term = terms[t] as number;
      if (term === 0) continue;
      const top = ((exponentOf(term) + UNITS * DIGIT_BITS) / DIGIT_BITS) | 0;
      let rest = weigh(sign * term, 2 * UNITS - top);
      for (let i = top; i > top - 4; i--) {
        const digit = rest + ROUNDER - ROUNDER;
        digits[i] = (digits[i] as number) + digit;
        rest = (rest - digit) * RADIX;
      }
      this.low = Math.min(this.low, top - 3);
      this.high = Math.max(this.high, top);
    }
  }

  private carry(): this {
    const { digits } = this;
    let { low, high } = this;
    let carry = 0;
    for (let i = low; i <= high || carry !== 0; i++) {
      const total = (digits[i] as number) + carry;
      carry = total / RADIX + ROUNDER - ROUNDER;
      digits[i] = total - carry * RADIX;
      if (i > high) high = i;
    }
    while (low <= high && digits[low] === 0) low++;
    while (low <= high && digits[high] === 0) high--;
    this.low = low <= high ? low : UNITS;
    this.high = low <= high ? high : UNITS - 1;
    return this;
  }
}

/** For sums that are read at once. Reusing it spares an allocation in every operation. */
export const total = new Accumulator();
