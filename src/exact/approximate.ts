import { abs, bitLength } from "./integer.ts";

/** log2 |n| to about 15 digits, at any size. For estimates and display: `Math.log2` has no error bound. */
export function log2Of(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size < Infinity) return Math.log2(size);
  const dropped = bitLength(n) - 64;
  return dropped + Math.log2(Number(abs(n) >> BigInt(dropped)));
}
