/** The rows of a 2×2 integer matrix of determinant ±1. Applying one to a pair keeps the pair's gcd. */
type Matrix = readonly [bigint, bigint, bigint, bigint];

interface Reduction {
  /** a ≥ b ≥ 0: the image of the original pair under `matrix`. */
  readonly a: bigint;
  readonly b: bigint;
  readonly matrix: Matrix;
}

/** Below this many bits, Euclid's steps are cheaper than recursion. Found by timing. */
const RECURSION_BITS = 384;

/** Up to three bits too many, which only moves the points at which numbers are split. */
const sizeOf = (n: bigint): number => 4 * n.toString(16).length;

function euclidStep({ a, b, matrix: [p, q, r, s] }: Reduction): Reduction {
  const quotient = a / b;
  return { a: b, b: a - quotient * b, matrix: [r, s, p - quotient * r, q - quotient * s] };
}

/** Applies to a pair the steps that halve its bits above `shift`. The last few may be off, so signs are mended. */
function reduceByTop({ a, b, matrix: [p, q, r, s] }: Reduction, shift: number): Reduction {
  const [w, x, y, z] = halve(a >> BigInt(shift), b >> BigInt(shift)).matrix;
  const row = (m: bigint, n: bigint): [bigint, bigint, bigint] => {
    const value = m * a + n * b;
    const sign = value < 0n ? -1n : 1n;
    return [sign * value, sign * (m * p + n * r), sign * (m * q + n * s)];
  };
  const [first, second] = [row(w, x), row(y, z)];
  const [high, low] = first[0] < second[0] ? [second, first] : [first, second];
  return { a: high[0], b: low[0], matrix: [high[1], high[2], low[1], low[2]] };
}

/** Reduces a ≥ b ≥ 0 until b has at most half of a's bits. */
function halve(a: bigint, b: bigint): Reduction {
  const bits = sizeOf(a);
  const half = bits >> 1;
  const target = 1n << BigInt(half);
  let state: Reduction = { a, b, matrix: [1n, 0n, 0n, 1n] };
  if (bits > RECURSION_BITS && b >= target) {
    state = reduceByTop(state, half);
    if (state.b >= target) state = euclidStep(state);
    const shift = 2 * half - sizeOf(state.a);
    if (state.b >= target && shift > bits / 8) state = reduceByTop(state, shift);
  }
  while (state.b >= target) state = euclidStep(state);
  return state;
}

/**
 * A pair with the same gcd as x, y ≥ 0, whose second member is below `bound`. It takes O(M(n) log n) time for n bits
 * where Euclid's takes O(n²): the half-gcd of Knuth and Schönhage. Only the speed rests on the quotients being right.
 */
export function shrinkPair(x: bigint, y: bigint, bound: bigint): [bigint, bigint] {
  let [a, b] = x < y ? [y, x] : [x, y];
  while (b >= bound) {
    [a, b] = [b, a % b];
    if (b >= bound) ({ a, b } = halve(a, b));
  }
  return [a, b];
}
