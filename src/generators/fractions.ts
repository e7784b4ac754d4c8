import type { Format } from "../float/format.ts";
import type { Draw } from "./draw.ts";

/** An integer of `digits` digits in the base: often the least, the largest, or next to them. */
function drawDigits(draw: Draw, base: bigint, digits: number): bigint {
  const least = base ** BigInt(digits - 1);
  const span = least * (base - 1n);
  const offset = draw.weighted(
    [1, () => BigInt(draw.integer(0, 2))],
    [1, () => span - 1n - (BigInt(draw.integer(0, 1)) % span)],
    [3, () => draw.bits(span.toString(2).length + 8)],
  );
  return least + (offset % span);
}

/** A quotient n/d on, next to or between the numbers of a format and their midpoints, subnormal ones included. */
export function drawHardQuotient(draw: Draw, { base, precision, minExponent }: Format): { n: bigint; d: bigint } {
  const radix = BigInt(base);
  const subnormal = minExponent !== undefined && draw.boolean(0.4);
  const digits = subnormal ? draw.integer(0, precision - 1) : precision;
  const significand = digits === 0 ? 0n : drawDigits(draw, radix, digits);
  const d = 2n * (3n + draw.bits(draw.integer(0, 90)));
  const rest = draw.weighted(
    [3, () => d / 2n],
    [1, () => 0n],
    [2, () => d / 2n + draw.pick([1n, -1n])],
    [1, () => draw.pick([1n, d - 1n])],
    [2, () => draw.bits(100) % d],
  );
  const n = (significand * d + rest) * draw.pick([1n, -1n]);
  const quantum = (minExponent ?? -20) - precision + 1 + (subnormal ? 0 : draw.integer(0, 40));
  const scale = radix ** BigInt(Math.abs(quantum));
  return quantum < 0 ? { n, d: d * scale } : { n: n * scale, d };
}
