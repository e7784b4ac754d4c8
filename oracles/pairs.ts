// Floats as pairs (n, e) in any base, judged by the definitions in "Computer validated proofs of a toolset for
// adaptable arithmetic" (Boldo, Daumas, Moreau-Finot, Théry).
import type { Format, RoundingMode } from "./format.ts";
import type { Fraction } from "./fraction.ts";
import * as fraction from "./fraction.ts";
import { roundToInteger } from "./round-bigint.ts";
import { roundWithMpfr } from "./round-mpfr.ts";

/** The number n·base^e. */
export interface Pair {
  readonly n: number;
  readonly e: number;
}

/** Bounded pairs have |n| < base^precision and e ≥ −eMin. */
export interface PairFormat {
  readonly base: number;
  readonly precision: number;
  readonly eMin: number;
}

/** Binary formats from this precision up are rounded by MPFR. Toy formats are enumerated, and need a quicker way. */
const LEAST_MPFR_PRECISION = 24;

export class PairOracle {
  /** The same format, with IEEE 754's exponents. */
  readonly ieee: Format;
  readonly nMax: number;
  /** The paper's ulp, that of 1: base^(1 − precision). */
  readonly ulp: Fraction;
  private readonly format: PairFormat;
  private readonly powers = [1n];
  /** base^eMin. Every bounded pair gets this denominator, which keeps their sums cheap. */
  private readonly denominator: bigint;

  constructor(format: PairFormat) {
    const { base, precision, eMin } = format;
    this.format = format;
    this.ieee = { base, precision, minExponent: precision - 1 - eMin };
    this.nMax = Number(this.power(precision) - 1n);
    this.ulp = { n: 1n, d: this.power(precision - 1) };
    this.denominator = this.power(eMin);
  }

  private power(count: number): bigint {
    const { powers } = this;
    for (let i = powers.length; i <= count; i++) powers[i] = BigInt(this.format.base) ** BigInt(i);
    return powers[count] as bigint;
  }

  value({ n, e }: Pair): Fraction {
    const above = e + this.format.eMin;
    return above < 0 ? { n: BigInt(n), d: this.power(-e) } : { n: BigInt(n) * this.power(above), d: this.denominator };
  }

  /** base^e. */
  unit(e: number): Fraction {
    return this.value({ n: 1, e });
  }

  sum(pairs: readonly Pair[]): Fraction {
    let total: Fraction = { n: 0n, d: this.denominator };
    for (const pair of pairs) total = fraction.add(total, this.value(pair));
    return total;
  }

  isBounded({ n, e }: Pair): boolean {
    return Number.isInteger(n) && Number.isInteger(e) && Math.abs(n) <= this.nMax && e >= -this.format.eMin;
  }

  isNormal(x: Pair): boolean {
    return this.isBounded(x) && Math.abs(x.n) * this.format.base > this.nMax;
  }

  /** Zero at the least exponent is subnormal too. */
  isSubnormal(x: Pair): boolean {
    return this.isBounded(x) && !this.isNormal(x) && x.e === -this.format.eMin;
  }

  isCanonical(x: Pair): boolean {
    return this.isNormal(x) || this.isSubnormal(x);
  }

  /** Whether a pair is bounded and has the value x. */
  represents(pair: Pair, x: Fraction): boolean {
    return this.isBounded(pair) && fraction.equal(this.value(pair), x);
  }

  /** Every bounded pair of the value x, by rising exponent. Zero has no end of them: its first few. */
  representations(x: Fraction): Pair[] {
    const all: Pair[] = [];
    for (let e = this.quantum(x); all.length <= this.format.precision; e++) {
      const n = fraction.divide(x, this.unit(e));
      if (!fraction.isInteger(n)) break;
      all.push({ n: Number(n.n / n.d), e });
    }
    return all;
  }

  /** The least e ≥ −eMin with |x| < base^(precision + e): for a float, its canonical exponent. */
  quantum(x: Fraction): number {
    const { precision, eMin } = this.format;
    const magnitude = x.n < 0n ? -x.n : x.n;
    const units = x.d === this.denominator ? magnitude : (magnitude * this.denominator) / x.d;
    let above = 0;
    for (let stride = 64; stride > 0; stride >>= 3) {
      while (units >= this.power(precision + above + stride - 1)) above += stride;
    }
    return above - eMin;
  }

  round(x: Fraction, mode: RoundingMode = "nearest-even"): Fraction {
    const { base, precision, eMin } = this.format;
    if (base === 2 && precision >= LEAST_MPFR_PRECISION) return roundWithMpfr(x, this.ieee, mode);
    const step = this.power(this.quantum(x) + eMin);
    const steps = x.d === this.denominator ? { n: x.n, d: step } : { n: x.n * this.denominator, d: x.d * step };
    return { n: roundToInteger(steps, mode) * step, d: this.denominator };
  }

  isFloat(x: Fraction): boolean {
    return fraction.equal(this.round(x, "down"), x);
  }

  /** The one or two floats nearest to x, in rising order: the paper's □(x). */
  nearest(x: Fraction): Fraction[] {
    const below = this.round(x, "down");
    if (fraction.equal(below, x)) return [below];
    const above = this.round(x, "up");
    const side = fraction.compare(fraction.subtract(x, below), fraction.subtract(above, x));
    return side === 0 ? [below, above] : [side < 0 ? below : above];
  }
}

const oracles = new WeakMap<PairFormat, PairOracle>();

export function pairOracle(format: PairFormat): PairOracle {
  const known = oracles.get(format);
  if (known !== undefined) return known;
  const oracle = new PairOracle(format);
  oracles.set(format, oracle);
  return oracle;
}

const view = new DataView(new ArrayBuffer(8));

/** The fields of a finite number as the hardware stores it in 32 or 64 bits, read as a pair. −0 reads as 0. */
export function storedPair(x: number, width: 32 | 64): Pair {
  const [fractionBits, bias] = width === 32 ? [23, 127] : [52, 1023];
  if (width === 32) view.setFloat32(0, Math.abs(x));
  else view.setFloat64(0, Math.abs(x));
  const bits = view.getBigUint64(0) >> BigInt(64 - width);
  const biased = Number(bits >> BigInt(fractionBits));
  const n = BigInt.asUintN(fractionBits, bits) | (biased === 0 ? 0n : 1n << BigInt(fractionBits));
  return { n: Number(x < 0 ? -n : n), e: Math.max(biased, 1) - bias - fractionBits };
}
