// A very long number is nearly always a power of a short one, and dividing that out is far quicker than a gcd.

type Division = [count: number, rest: bigint];

/** A prime that divides a number this many times is taken to be most of it. */
const OFTEN = 64n;

/** The bits that are left for the rest of such a number. */
const COFACTOR_BITS = 1024;

/** Trial division up to here costs less than one long division. */
const LARGEST_TRIAL = 255n;

/** Divides out q, q², q⁴, … so that a multiplicity of t costs O(log t) divisions. */
function bySquares(n: bigint, q: bigint): Division {
  if (n % q !== 0n) return [0, n];
  const [pairs, rest] = bySquares(n / q, q * q);
  return rest % q === 0n ? [2 * pairs + 2, rest / q] : [2 * pairs + 1, rest];
}

/** How many times an odd prime divides n ≠ 0, and what is left of n. */
export function divideOut(n: bigint, q: bigint): Division {
  if (n % q ** OFTEN !== 0n) return bySquares(n, q);
  const twos = BigInt((n & -n).toString(2).length - 1);
  const odd = n >> twos;
  const guess = Math.max(0, Math.floor((4 * odd.toString(16).length - COFACTOR_BITS) / Math.log2(Number(q))));
  const power = q ** BigInt(guess);
  const quotient = odd / power;
  const isRight = quotient * power === odd;
  const [count, rest] = bySquares(isRight ? quotient : odd, q);
  return [count + (isRight ? guess : 0), rest << twos];
}

/** For an odd q ≥ 3. */
function isPrime(q: bigint): boolean {
  for (let d = 3n; d * d <= q; d += 2n) if (q % d === 0n) return false;
  return true;
}

/** gcd(x, y) = common·gcd(a, b), for x, y > 0. */
export function withoutSmallPowers(x: bigint, y: bigint): { common: bigint; a: bigint; b: bigint } {
  let [common, a, b] = [1n, x, y];
  for (let q = 3n; q <= LARGEST_TRIAL && a !== 1n && b !== 1n; q += 2n) {
    if (!isPrime(q) || (a % q ** OFTEN !== 0n && b % q ** OFTEN !== 0n)) continue;
    const [[i, restOfA], [j, restOfB]] = [divideOut(a, q), divideOut(b, q)];
    [common, a, b] = [common * q ** BigInt(Math.min(i, j)), restOfA, restOfB];
  }
  return { common, a, b };
}
