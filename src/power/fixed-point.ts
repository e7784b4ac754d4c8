// Series on BigInts that count units of 2^−width. docs/pow-error-analysis.md derives the bounds.

/** ln(n/d) = 2·atanh((n − d)/(n + d)) for 1/2 ≤ n/d ≤ 2. Off by 3.2 units for each term summed, plus 4. */
export function logOfRatio(n: bigint, d: bigint, width: bigint): bigint {
  if (n < d) return -logOfRatio(d, n, width);
  let power = ((n - d) << width) / (n + d);
  const square = (power * power) >> width;
  let sum = power;
  for (let odd = 3n; power !== 0n; odd += 2n) {
    power = (power * square) >> width;
    sum += power / odd;
  }
  return sum << 1n;
}

/** exp(v) for |v| ≤ 0.7. Off by 2 units for each term summed, plus 2. */
export function exponential(v: bigint, width: bigint): bigint {
  let term = v;
  let sum = (1n << width) + v;
  for (let n = 2n; term !== 0n; n++) {
    term = ((term * v) >> width) / n;
    sum += term;
  }
  return sum;
}
