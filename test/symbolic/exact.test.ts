import fc from "fast-check";
import { expect, it } from "vitest";
import { fraction } from "../../oracles/index.ts";
import { gcd } from "../../src/exact/integer.ts";
import { LOG_SLACK, log2Below, preciseLog2 } from "../../src/exact/logarithm.ts";
import { multiplicativeOrder, valuation } from "../../src/exact/modular.ts";
import { cancel } from "../../src/exact/polynomial-gcd.ts";
import { multiply, power } from "../../src/exact/polynomial-product.ts";
import { Rational } from "../../src/exact/rational.ts";
import { construct } from "../../src/generators/construct.ts";

const forAll = (build, check, numRuns = 100) => fc.assert(fc.property(construct(build), check), { seed: 1, numRuns });

function drawPolynomial(draw, terms, bits) {
  let degree = draw.integer(-5, 50);
  return draw.list(1, terms, () => {
    degree -= draw.pick([1, 1, 1, 2, 5]);
    return { degree, coefficient: (draw.bits(bits) + 1n) * draw.pick([1n, -1n]) };
  });
}

function schoolbook(a, b) {
  const sums = new Map();
  for (const s of a) {
    for (const t of b)
      sums.set(s.degree + t.degree, (sums.get(s.degree + t.degree) ?? 0n) + s.coefficient * t.coefficient);
  }
  const terms = [...sums].map(([degree, coefficient]) => ({ degree, coefficient }));
  return terms.filter(({ coefficient }) => coefficient !== 0n).sort((s, t) => t.degree - s.degree);
}

it("the long gcd is Euclid's", () => {
  const number = (draw) => (draw.bits(draw.integer(1, 3000)) + 1n) << BigInt(draw.integer(0, 70));
  forAll(
    (draw) => [number(draw), number(draw), number(draw)],
    ([a, b, c]) => gcd(a * c, -b * c) === (b * c) / fraction.reduce(fraction.of(a, b)).d,
  );
  let [a, b] = [0n, 1n];
  for (let i = 0; i < 9000; i++) [a, b] = [b, a + b];
  expect(gcd(7n * a, 7n * b)).toBe(7n);
  expect(gcd((1n << 6000n) - 1n, (1n << 4500n) - 1n)).toBe((1n << 1500n) - 1n);
});

it("very long powers of small primes are divided out, whatever stands beside them", () => {
  const large = (1n << 1279n) - 1n;
  expect(gcd(3n ** 12_000n * 5n, 7n ** 7000n * 45n)).toBe(45n);
  expect(gcd(10n ** 8000n * 3n, 5n ** 9000n * 9n)).toBe(5n ** 8000n * 3n);
  expect(gcd(15n ** 5000n * large, 21n ** 4000n * large)).toBe(3n ** 4000n * large);
  expect([-(10n ** 3000n) * 7n, 5n ** 3000n * large, 5n ** 64n].map((n) => valuation(n, 5))).toEqual([3000, 3000, 64]);
});

it("rationals stay in lowest terms", () => {
  const part = (draw) => BigInt(draw.integer(-30, 30));
  const rational = (draw) => Rational.of(part(draw), part(draw) || 1n);
  forAll(
    (draw) => [rational(draw), rational(draw)],
    ([x, y]) => {
      for (const op of y.n === 0n ? ["add", "multiply"] : ["add", "subtract", "multiply", "divide"]) {
        expect({ ...x[op](y) }).toEqual(fraction.reduce(fraction[op](x, y)));
      }
    },
  );
  expect(JSON.stringify([Rational.of(2, -4)])).toBe('["-1/2"]');
});

it("products and powers are the schoolbook's, sparse or dense", () => {
  forAll(
    (draw) => [drawPolynomial(draw, 60, draw.pick([1, 8, 90])), drawPolynomial(draw, 60, 3)],
    ([a, b]) => void expect(multiply(a, b)).toEqual(schoolbook(a, b)),
  );
  forAll(
    (draw) => [drawPolynomial(draw, 6, 4), draw.integer(1, 9)],
    ([a, n]) => void expect(power(a, n)).toEqual(Array(n).fill(a).reduce(schoolbook)),
  );
});

it("cancelling finds a common factor whole", () => {
  const one = [{ degree: 0, coefficient: 1n }];
  forAll(
    (draw) => [0, 1, 2].map(() => drawPolynomial(draw, 8, draw.pick([1, 40]))),
    ([a, b, c]) => {
      const [x, y] = [schoolbook(a, c), schoolbook(b, c)];
      const { common, left, right } = cancel(x, y, 1e6);
      expect([schoolbook(common, left), schoolbook(common, right)]).toEqual([x, y]);
      expect(common[0].degree).toBeGreaterThanOrEqual(c[0].degree - c.at(-1).degree);
      expect(cancel(left, right, 1e6).common).toEqual(one);
    },
  );
});

it("a factor that vanishes modulo the test's primes is still found", () => {
  const factor = [
    { degree: 1, coefficient: 67_108_859n * 67_108_837n },
    { degree: 0, coefficient: 1n },
  ];
  const times = (c) =>
    schoolbook(factor, [
      { degree: 1, coefficient: 1n },
      { degree: 0, coefficient: c },
    ]);
  expect(cancel(times(2n), times(3n), 1e6).common).toEqual(factor);
});

it("logarithms keep their bounds", () => {
  forAll(
    (draw) => draw.bits(draw.integer(1, 200)) + 1n,
    (n) => {
      const error = Math.log2(Number(n)) - log2Below(-n);
      return error > -1e-12 && error < LOG_SLACK - 0.003;
    },
    2000,
  );
  for (const base of [2, 6, 10, 1000, 2 ** 31 - 2])
    expect(Math.abs(preciseLog2(base) - Math.log2(base))).toBeLessThan(2 ** -43);
});

it("valuations and orders are those found by counting", () => {
  for (let count = 0; count < 70; count++) {
    for (const prime of [2, 3, 5]) expect(valuation(-7n * BigInt(prime) ** BigInt(count), prime)).toBe(count);
  }
  for (let m = 3n; m < 400n; m += 2n) {
    let order = 1;
    while (2n ** BigInt(order) % m !== 1n) order++;
    expect(multiplicativeOrder(2n, m, 12)).toBe(order <= 144 ? order : undefined);
  }
});
