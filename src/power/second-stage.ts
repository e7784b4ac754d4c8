// Ziv's first retry, in double-words. docs/pow-error-analysis.md derives the bounds; u = 2^−53.
import { powerOfTwo } from "../float/bits.ts";
import { dekkerError } from "../float/product.ts";
import { sumError } from "../float/sum.ts";
import type { Approximation } from "./approximation.ts";
import { EXP_SERIES, EXP_TABLE, LN2, LOG_SERIES, LOG_TABLE, STEP } from "./tables.ts";

/** The relative error is below EXP_ERROR + PRODUCT_ERROR·|t|. */
const EXP_ERROR = 24 * powerOfTwo(-106);
const PRODUCT_ERROR = 100 * powerOfTwo(-106);

const series = { argument: Number.NaN, high: Number.NaN, low: Number.NaN };

/**
 * Compensated Horner's rule, for coefficients that do not grow, the first being 1, and |argument| ≤ 1.5·2^−10.
 * high + low is off by at most 4.2u², and |low| ≤ 2.1u.
 */
function sumSeries(coefficients: Float64Array): void {
  const { argument } = series;
  let high = 0;
  let low = 0;
  for (let i = coefficients.length - 2; i >= 0; i -= 2) {
    const coefficient = coefficients[i] as number;
    const product = high * argument;
    const carried = dekkerError(high, argument) + low * argument;
    high = coefficient + product;
    low = product - (high - coefficient) + (carried + (coefficients[i + 1] as number));
  }
  series.high = high;
  series.low = low;
}

/** Improves the first stage's approximation to between 89 and 101 bits. It needs |t| ≥ 2^−60, against underflow. */
export function secondStage(a: Approximation): void {
  const { y, e, row, z, k } = a;

  // ln(1 + z), off by 10u²·|z|.
  series.argument = z;
  sumSeries(LOG_SERIES);
  const log1pHigh = z * series.high;
  const log1pLow = dekkerError(z, series.high) + z * series.low;

  // ln x, off by 56u², relatively.
  const w = e * LN2[0] + (LOG_TABLE[4 * row + 1] as number);
  const middle = e * LN2[1] + (LOG_TABLE[4 * row + 2] as number);
  const last = e * LN2[2] + (LOG_TABLE[4 * row + 3] as number);
  const partial = w + log1pHigh;
  const logHigh = partial + middle;
  const logLow = sumError(w, log1pHigh) + sumError(partial, middle) + log1pLow + last;

  // v = y·ln x − k·(ln 2)/512, off by 94u²·|t|.
  const t = y * logHigh;
  const tLow = dekkerError(y, logHigh) + y * logLow - k * STEP[2];
  const reduced = t - k * STEP[0];
  const correction = -k * STEP[1];
  const v = reduced + correction + tLow;
  const vLow = sumError(reduced, correction) + sumError(reduced + correction, tLow);

  series.argument = v;
  sumSeries(EXP_SERIES);
  const expLow = series.low + series.high * vLow;
  const head = EXP_TABLE[2 * (k & 511)] as number;
  const product = head * series.high;
  const tail =
    dekkerError(head, series.high) + (head * expLow + (EXP_TABLE[2 * (k & 511) + 1] as number) * series.high);

  a.high = product + tail;
  a.low = tail - (a.high - product);
  a.error = head * (EXP_ERROR + PRODUCT_ERROR * Math.abs(t));
}
