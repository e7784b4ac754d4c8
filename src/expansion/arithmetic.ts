// The papers' algorithms, written once for any format. The library's plain binary64 versions are held equal to
// these by the statement expansion/generic-agreement. Lists are most significant first.

/** Floats of type T, with sums and differences rounded to nearest. */
export interface Arithmetic<T> {
  readonly zero: T;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  isZero(a: T): boolean;
}

export const binary64Arithmetic: Arithmetic<number> = {
  zero: 0,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  isZero: (a) => a === 0,
};

/** A transform of (a, b) into the rounded sum and its error. */
export type TwoSum = <T>(arithmetic: Arithmetic<T>, a: T, b: T) => [sum: T, error: T];

/** 2Sum: exact in any radix, barring overflow. Boldo, Joldes, Muller and Popescu, Algorithm 1. */
export const twoSum: TwoSum = (arithmetic, a, b) => {
  const s = arithmetic.add(a, b);
  const t = arithmetic.subtract(s, b);
  return [s, arithmetic.add(arithmetic.subtract(a, t), arithmetic.subtract(b, arithmetic.subtract(s, t)))];
};

/** Fast2Sum: exact in radix 2 or 3 when a has a representation whose exponent is at least b's. Algorithm 2. */
export const fastTwoSum: TwoSum = (arithmetic, a, b) => {
  const s = arithmetic.add(a, b);
  return [s, arithmetic.subtract(b, arithmetic.subtract(s, a))];
};

/** VecSum, Algorithm 4: as many terms as x, with the same sum. The first is the rounded sum from right to left. */
export function vecSum<T>(arithmetic: Arithmetic<T>, x: readonly T[], sum: TwoSum = twoSum): T[] {
  const e = [...x];
  for (let i = e.length - 2; i >= 0; i--) [e[i], e[i + 1]] = sum(arithmetic, e[i] as T, e[i + 1] as T);
  return e;
}

/** VecSumErrBranch, Algorithm 5: at most m terms, without the zeros that pad the paper's output. */
export function vecSumErrBranch<T>(
  arithmetic: Arithmetic<T>,
  e: readonly T[],
  m = e.length,
  sum: TwoSum = twoSum,
): T[] {
  const f: T[] = [];
  let carried = e[0] ?? arithmetic.zero;
  for (let i = 1; i < e.length && f.length < m; i++) {
    const [rounded, error] = sum(arithmetic, carried, e[i] as T);
    const exact = arithmetic.isZero(error);
    if (!exact) f.push(rounded);
    carried = exact ? rounded : error;
  }
  if (f.length < m && !arithmetic.isZero(carried)) f.push(carried);
  return f;
}

/** One step of Σ3: (a', b', c') with the sum of (a, b, c). Boldo, Daumas, Moreau-Finot and Théry, bound3Sum. */
export function threeSum<T>(arithmetic: Arithmetic<T>, a: T, b: T, c: T, sum: TwoSum = twoSum): [T, T, T] {
  const [u, v] = sum(arithmetic, b, c);
  const [high, w] = sum(arithmetic, a, u);
  return [high, ...sum(arithmetic, w, v)];
}

/** Σ3 over a list sorted by exponent, from the state (0, 0). Zeros left in the final state are dropped. FexpAdd. */
export function sigma3<T>(arithmetic: Arithmetic<T>, terms: readonly T[], sum: TwoSum = twoSum): T[] {
  const output: T[] = [];
  let [a, b] = [arithmetic.zero, arithmetic.zero];
  for (const c of terms) {
    const [high, middle, low] = threeSum(arithmetic, a, b, c, sum);
    const relevant = !arithmetic.isZero(low);
    if (relevant) output.push(high);
    [a, b] = relevant ? [middle, low] : [high, middle];
  }
  return [...output, ...[a, b].filter((term) => !arithmetic.isZero(term))];
}
