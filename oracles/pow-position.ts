// MPFR takes 10 to 60 µs on a hard power. An estimate settles the powers that are far from a rounding boundary, and
// integers those with a short y. The statement oracles/positions holds the answers equal to MPFR's.
import type { BinaryFormat } from "./format.ts";
import type { FunctionName } from "./function-names.ts";
import { NUDGE, type Position, positionOf, quantumAt, twoTo } from "./position.ts";
import { estimate, estimatePower } from "./pow-estimate.ts";

/** 2^8 times the relative error of the estimate. */
const MARGIN = twoTo(-79);

/** Beyond y = ±64, or with more than five bits after its point, only powers of two have exact powers. */
const isShort = (y: number): boolean => Math.abs(y) <= 64 && Number.isInteger(32 * y);

/** The exponent of the lowest set bit of x > 0. Logarithms need not be accurate for this. */
function lowestPlace(x: number): number {
  const below = Math.max(-1074, Math.floor(Math.log2(x)) - 54);
  const scaled = x / twoTo(below);
  const [high, low] = [Math.floor(scaled / 0x40000000), scaled % 0x40000000];
  return below + (low === 0 ? 61 - Math.clz32(high & -high) : 31 - Math.clz32(low & -low));
}

/** The sign of x^y − m·2^e, for a short y = n/root: it is that of x^n − (m·2^e)^root. */
function comparePower(x: number, y: number, m: bigint, e: number): number {
  let root = 1;
  while (!Number.isInteger(root * y)) root *= 2;
  const bottom = lowestPlace(x);
  const power = BigInt(x / twoTo(bottom)) ** BigInt(Math.abs(root * y));
  const boundary = root === 1 ? m : m ** BigInt(root);
  const [left, right] = y > 0 ? [power, boundary] : [1n, power * boundary];
  const shift = root * y * bottom - root * e;
  const difference = shift > 0 ? (left << BigInt(shift)) - right : left - (right << BigInt(-shift));
  return difference > 0n ? 1 : difference < 0n ? -1 : 0;
}

function shortcut(x: number, y: number, negative: boolean, format: BinaryFormat): Position | undefined {
  const n = estimatePower(x, y);
  const { high, low } = estimate;
  const quantum = quantumAt(high < 1 || (high === 1 && low < 0) ? n - 1 : n, format);
  const scale = twoTo(n - quantum);
  const ulp = twoTo(quantum);
  const most = twoTo(format.precision) - 1;
  const floor = Math.min(Math.floor(high * scale), most);
  // The nearest float or midpoint is floor + halves/2. Both subtractions are exact where the distance is small.
  const halves = Math.min(2, Math.round(2 * (high * scale - floor + low * scale)));
  const distance = high * scale - floor - halves / 2 + low * scale;
  let side = Math.sign(distance);
  if (Math.abs(distance) <= MARGIN * high * scale) {
    // At the edge of a binade the estimate does not even tell the ulp.
    if (!isShort(y) || floor === most || 2 * floor === most + 1) return undefined;
    side = comparePower(x, y, 2n * BigInt(floor) + BigInt(halves), quantum - 1);
  }
  const rest = halves / 2 + side * Math.max(NUDGE, Math.abs(distance));
  const carry = Math.min(Math.floor(rest), most - floor);
  return { negative, whole: floor + carry, offset: rest - carry, ulp };
}

/** The hardest cases, with x next to 1, are few, so runs meet them again and again. */
const remembered = new WeakMap<BinaryFormat, Map<number, Map<number, Position>>>();
const MAX_REMEMBERED = 1024;

function byMpfrOnce(x: number, y: number, format: BinaryFormat): Position {
  const byX = remembered.get(format) ?? new Map<number, Map<number, Position>>();
  const byY = byX.get(x) ?? new Map<number, Position>();
  const known = byY.get(y);
  if (known !== undefined) return known;
  const position = positionOf("pow", [x, y], format);
  if (byX.size > MAX_REMEMBERED) byX.clear();
  if (byY.size > MAX_REMEMBERED) byY.clear();
  remembered.set(format, byX.set(x, byY.set(y, position)));
  return position;
}

function positionOfPower(args: readonly number[], format: BinaryFormat): Position {
  const x = args[0] as number;
  const y = args[1] as number;
  const isOrdinary = x !== 0 && Math.abs(x) !== 1 && y !== 0 && Number.isFinite(x) && Number.isFinite(y);
  if (!isOrdinary || (x < 0 && !Number.isInteger(y))) return positionOf("pow", args, format);
  const { precision, maxExponent } = format;
  const negative = x < 0 && y % 2 !== 0;
  // These tests leave room for any error that a logarithm may have.
  const size = y * Math.log2(Math.abs(x));
  if (size > maxExponent + 2 * precision) {
    return { negative, whole: twoTo(precision) - 1, offset: Infinity, ulp: twoTo(quantumAt(Infinity, format)) };
  }
  if (size < -maxExponent - 2 * precision - 20) {
    return { negative, whole: 0, offset: NUDGE, ulp: twoTo(quantumAt(-Infinity, format)) };
  }
  if (Math.abs(size) < twoTo(-precision - 32)) {
    return Math.abs(x) > 1 === y > 0
      ? { negative, whole: twoTo(precision - 1), offset: NUDGE, ulp: twoTo(1 - precision) }
      : { negative, whole: twoTo(precision) - 1, offset: 1 - NUDGE, ulp: twoTo(-precision) };
  }
  const position = shortcut(Math.abs(x), y, negative, format);
  return position ?? (Math.abs(x - 1) < twoTo(-26) ? byMpfrOnce(x, y, format) : positionOf("pow", args, format));
}

/** `positionOf`, but faster for powers. */
export const locate = (name: FunctionName, args: readonly number[], format: BinaryFormat): Position =>
  name === "pow" ? positionOfPower(args, format) : positionOf(name, args, format);
