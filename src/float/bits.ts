const view = new DataView(new ArrayBuffer(8));

/** From 2^−1075, which is 0, to 2^1024, which is Infinity. */
const POWERS_OF_TWO = new Float64Array(2100);
for (let i = 1, power = Number.MIN_VALUE; i < POWERS_OF_TWO.length; i++, power *= 2) POWERS_OF_TWO[i] = power;

/** 2^e exactly for an integer e in [−1074, 1023]; 0 below and Infinity above. `**` promises no accuracy. */
export function powerOfTwo(e: number): number {
  // A branch that returns Infinity and has never run would make V8 box every result.
  return POWERS_OF_TWO[e < -1074 ? 0 : e > 1023 ? 2099 : e + 1075] as number;
}

export const LEAST_NORMAL = powerOfTwo(-1022);

/** ⌊log2 |x|⌋ for a finite x ≠ 0, subnormals included. */
export function exponentOf(x: number): number {
  view.setFloat64(0, x);
  const high = view.getUint32(0) & 0x7fffffff;
  if (high >= 0x100000) return (high >>> 20) - 1023;
  return high === 0 ? -1043 - Math.clz32(view.getUint32(4)) : -1011 - Math.clz32(high);
}

/** The exponent of the lowest set bit of a finite x ≠ 0. */
export function lowestBitOf(x: number): number {
  view.setFloat64(0, x);
  const low = view.getUint32(4);
  const high = view.getUint32(0) | 0x100000;
  const zeros = low === 0 ? 63 - Math.clz32(high & -high) : 31 - Math.clz32(low & -low);
  return Math.max((view.getUint32(0) >>> 20) & 0x7ff, 1) - 1075 + zeros;
}

/** x·2^e for |e| ≤ 2046. Exact whenever the result is a double; otherwise it may round twice. */
export function scaleByPowerOfTwo(x: number, e: number): number {
  const half = e >> 1;
  return x * powerOfTwo(half) * powerOfTwo(e - half);
}

/** The next double toward +∞. IEEE 754-2019, section 5.3.1. */
export function nextUp(x: number): number {
  if (Number.isNaN(x) || x === Infinity) return x;
  if (x === 0) return Number.MIN_VALUE;
  view.setFloat64(0, x);
  view.setBigUint64(0, view.getBigUint64(0) + (x > 0 ? 1n : -1n));
  return view.getFloat64(0);
}

export const nextDown = (x: number): number => -nextUp(-x);
