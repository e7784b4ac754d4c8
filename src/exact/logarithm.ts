import { bitLength } from "./integer.ts";

/** On [1, 2], log2(m) − (m − 1) peaks at 0.08608. The rest is room for truncation and for the callers' roundings. */
export const LOG_SLACK = 0.09;

const WORD = 0x1_0000_0000;

/** A number L with L ≤ log2(x) < L + LOG_SLACK, for an integer 1 ≤ x < 2^32: the chord between two powers of 2. */
export function log2OfWord(x: number): number {
  const e = 31 - Math.clz32(x);
  return e - 1 + x / ((1 << e) >>> 0);
}

/** The same for |n|, of any size but 0. `Math.log2` has no error bound, so no proof can rest on it. */
export function log2Below(n: bigint): number {
  const x = Math.abs(Number(n));
  if (x < WORD) return log2OfWord(x);
  const dropped = bitLength(n) - 32;
  return dropped + log2OfWord(Number((n < 0n ? -n : n) >> BigInt(dropped)));
}

/**
 * log2(x) within 2^-43, for an integer 1 ≤ x < 2^32, one bit per squaring. The rounding of the i-th square moves the
 * result by less than 2^(-52-i), and 44 bits are kept.
 */
export function preciseLog2(x: number): number {
  let log = 31 - Math.clz32(x);
  let m = x / ((1 << log) >>> 0);
  for (let i = 0, bit = 0.5; i < 44; i++, bit /= 2) {
    m *= m;
    if (m >= 2) {
      m /= 2;
      log += bit;
    }
  }
  return log;
}
