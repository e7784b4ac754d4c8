import { bitLength } from "./integer.ts";
import { divideOut } from "./smooth.ts";

/** The remainder in [0, m), for m > 0. */
export function modulo(n: bigint, m: bigint): bigint {
  const remainder = n % m;
  return remainder < 0n ? remainder + m : remainder;
}

/** x^exponent mod m, for x ≥ 0 and a safe integer exponent ≥ 0. */
export function powerModulo(x: bigint, exponent: number, m: bigint): bigint {
  let result = 1n % m;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % m;
    if (bit === "1") result = (result * x) % m;
  }
  return result;
}

/** The primes of a safe integer n ≥ 1 with their multiplicities, by trial division. */
export function factorize(n: number): [prime: number, multiplicity: number][] {
  const factors: [number, number][] = [];
  let rest = n;
  for (let prime = 2; prime * prime <= rest; prime++) {
    let multiplicity = 0;
    for (; rest % prime === 0; rest /= prime) multiplicity++;
    if (multiplicity > 0) factors.push([prime, multiplicity]);
  }
  return rest > 1 ? [...factors, [rest, 1]] : factors;
}

/** How many times a prime divides n ≠ 0. */
export function valuation(n: bigint, prime: number): number {
  let small = Number(n);
  if (!Number.isSafeInteger(small)) return prime === 2 ? bitLength(n & -n) - 1 : divideOut(n, BigInt(prime))[0];
  let count = 0;
  for (; small % prime === 0; small /= prime) count++;
  return count;
}

/**
 * The least j ≥ 1 with x^j ≡ 1 (mod m), or undefined if it is above steps². Domain: x ≥ 0 coprime to m > 1.
 * Shanks's baby steps and giant steps: at most 2·steps products, and no factoring.
 */
export function multiplicativeOrder(x: bigint, m: bigint, steps: number): number | undefined {
  // V8 hashes a BigInt by its lowest word alone, which all large powers of 2 share.
  const babies = new Map<string, number>();
  let power = 1n;
  for (let j = 0; j < steps; j++) {
    babies.set(power.toString(32), j);
    power = (power * x) % m;
    if (power === 1n) return j + 1;
  }
  let giant = power;
  for (let i = 2; i <= steps; i++) {
    giant = (giant * power) % m;
    const j = babies.get(giant.toString(32));
    if (j !== undefined) return i * steps - j;
  }
  return undefined;
}

/** The gcd of two safe integers ≥ 0. */
export const smallGcd = (a: number, b: number): number => (b === 0 ? a : smallGcd(b, a % b));
