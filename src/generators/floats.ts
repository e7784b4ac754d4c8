import { powerOfTwo, scaleByPowerOfTwo } from "../float/bits.ts";
import { type BinaryFormat, binary64 } from "../float/format.ts";
import type { Draw } from "./draw.ts";

export const drawSign = (draw: Draw): 1 | -1 => (draw.boolean() ? -1 : 1);

function drawSparse(draw: Draw, bits: number): number {
  let value = 0;
  for (const position of new Set(draw.list(0, 3, () => draw.integer(1, bits)))) value += powerOfTwo(bits - position);
  return value;
}

/**
 * An integer of exactly `precision` ≤ 53 bits. Most are sparse, nearly all ones, short, or next to an edge of
 * the binade: such significands tie, carry and cancel far more often than uniform ones.
 */
export function drawSignificand(draw: Draw, precision: number): number {
  if (precision === 1) return 1;
  const bits = precision - 1;
  const least = powerOfTwo(bits);
  const most = least - 1 + least;
  const kind = draw.integer(0, 9);
  if (kind < 2) return least + drawSparse(draw, bits);
  if (kind === 2) return least + draw.integer(0, Math.min(7, least - 1));
  if (kind === 3) return most - draw.integer(0, Math.min(7, least - 1));
  if (kind === 4) return most - drawSparse(draw, bits);
  if (kind > 6) return least + draw.integer(0, least - 1);
  const length = draw.integer(1, bits);
  const head = powerOfTwo(length) - 1;
  return least + (kind === 5 ? head : draw.integer(0, head)) * powerOfTwo(bits - length);
}

/** A float of either sign with 2^exponent ≤ |x| < 2^(exponent+1) and a hard significand. It may be subnormal. */
export function drawFloatAt(draw: Draw, exponent: number, format: BinaryFormat = binary64): number {
  const precision = format.precision - Math.max(0, format.minExponent - exponent);
  if (precision < 1 || exponent > format.maxExponent) throw new RangeError(`no float has the exponent ${exponent}`);
  return drawSign(draw) * scaleByPowerOfTwo(drawSignificand(draw, precision), exponent - precision + 1);
}

/** An exponent in [min, max]: near 0, anywhere, or within `margin` of either end. */
export function drawExponent(draw: Draw, min: number, max: number, margin = 53): number {
  const kind = draw.integer(0, 7);
  if (kind < 3) {
    const centre = Math.min(max, Math.max(min, 0));
    return draw.integer(Math.max(min, centre - 8), Math.min(max, centre + 8));
  }
  if (kind < 6) return draw.integer(min, max);
  const inset = draw.integer(0, Math.min(max - min, draw.boolean() ? margin : 1));
  return kind === 6 ? max - inset : min + inset;
}

/** A finite nonzero float from the whole range of the format, often subnormal or next to overflow. */
export function drawFloat(draw: Draw, format: BinaryFormat = binary64): number {
  const { precision, minExponent, maxExponent } = format;
  return drawFloatAt(draw, drawExponent(draw, minExponent - precision + 1, maxExponent, precision), format);
}
