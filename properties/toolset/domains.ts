// The toy formats, and the finite domains that are enumerated in them. Rounding to nearest is symmetric, so a first
// operand is never negative. Radix 10 has 199 significands at two digits, and gets fewer exponents than the others.
import type { Pair, PairFormat } from "../../src/float/pair.ts";
import { type Indexed, product, range } from "../../src/generators/chains.ts";
import { nMaxOf, offsetPair, RADICES } from "../../src/generators/pairs.ts";
import type { Enumeration } from "../../src/harness/statement.ts";
import { formatName, type OneReal, type TwoFloats } from "./cases.ts";

export const toy = (base: number, precision: number): PairFormat => ({ base, precision, eMin: 2 });

const TOYS = [toy(2, 2), toy(2, 3), toy(2, 4), toy(3, 2), toy(4, 2), toy(10, 2)];

export const toys = (radices = RADICES): PairFormat[] => TOYS.filter(({ base }) => radices.includes(base));

export const significands = (format: PairFormat): number[] => range(-nMaxOf(format), nMaxOf(format));

export const nonNegative = (values: readonly number[]): number[] => values.filter((n) => n >= 0);

export const withBothSigns = (values: readonly number[]): number[] => values.flatMap((n) => (n === 0 ? [0] : [n, -n]));

/** The `count` least exponents. The default lets one operand fall wholly below the other's last digit. */
export const exponents = ({ eMin, precision }: PairFormat, count = precision + 2): number[] =>
  range(-eMin, count - 1 - eMin);

export const pairsOf = (ns: readonly number[], es: readonly number[]): Pair[] =>
  es.flatMap((e) => ns.map((n) => ({ n, e })));

export const span = (values: readonly number[]): string =>
  values.length === 1 ? `${values[0]}` : `${values[0]} to ${values.at(-1)}`;

export function enumeration<T, Input>(
  format: PairFormat,
  what: string,
  cases: Indexed<T>,
  build: (element: T) => Input,
): Enumeration<Input> {
  return { domain: `${formatName(format)}: ${what}`, size: cases.size, at: (index) => build(cases.at(index)) };
}

/** Every a ≥ 0 with an exponent in `aExponents`, beside every b with one in `bExponents`. */
export function twoFloats(format: PairFormat, aExponents: number[], bExponents: number[]): Enumeration<TwoFloats> {
  const all = significands(format);
  return enumeration(
    format,
    `all a ≥ 0 with exponent ${span(aExponents)}, all b with exponent ${span(bExponents)}`,
    product(pairsOf(nonNegative(all), aExponents), pairsOf(all, bExponents)),
    ([a, b]) => ({ format, a, b }),
  );
}

export const addends = (radices = RADICES, decimalExponents = 3): Enumeration<TwoFloats>[] =>
  toys(radices).map((format) =>
    format.base === 10
      ? twoFloats(format, exponents(format, decimalExponents), exponents(format, 1))
      : twoFloats(format, exponents(format), exponents(format)),
  );

/** Every pair and the three quarter points above it, each beside the next such point. */
export function reals<Input>(
  build: (input: OneReal, next: OneReal["x"]) => Input,
  formats = toys(),
): Enumeration<Input>[] {
  return formats.map((format) =>
    enumeration(
      format,
      `all reals (n + j/4)·β^e with exponent ${span(exponents(format))}`,
      product([0n, 1n, 2n, 3n], pairsOf(significands(format), exponents(format))),
      ([j, pair]) =>
        build({ format, x: offsetPair(format, pair, { n: j, d: 4n }) }, offsetPair(format, pair, { n: j + 1n, d: 4n })),
    ),
  );
}
