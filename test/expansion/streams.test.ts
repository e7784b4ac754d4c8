import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { determinantSign } from "../../examples/determinant.js";
import * as fraction from "../../oracles/fraction.ts";
import { exactSum, sameSum } from "../../oracles/sum.ts";
import {
  add,
  mergeQueue,
  multiply,
  partialProducts,
  priorityQueue,
  sigma3,
  stream,
} from "../../src/expansion/index.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawAnyTerms } from "../../src/generators/expansions.ts";
import { ROOT } from "../support/cli.ts";

/** 18 full terms whose products stay in range. */
const long = (seed) => Array.from({ length: 18 }, (_, i) => (1.5 + Math.sin(seed + i) / 3) * 2 ** (480 - 54 * i));

/** An iterable that counts the terms that were read, over all its iterations. */
function counted(terms) {
  const source = {
    pulled: 0,
    *[Symbol.iterator]() {
      for (const term of terms) {
        source.pulled++;
        yield term;
      }
    },
  };
  return source;
}

describe.each(["add", "subtract", "multiply", "divide"])("a stream's %s", (operation) => {
  it("reads nothing at first, a few terms for its first, and then about one for each", () => {
    const [a, b] = [counted(long(1)), counted(long(2))];
    const result = stream(a)[operation](b);
    expect([a.pulled, b.pulled]).toEqual([0, 0]);
    for (let count = 1; count <= 8; count++) {
      expect(result.take(count)).toHaveLength(count);
      expect(Math.max(a.pulled, b.pulled)).toBeLessThanOrEqual(count + (operation === "divide" ? 4 : 3));
    }
  });

  it("computes nothing twice, and gives the same terms in stages as at once", () => {
    const [a, b] = [counted(long(1)), counted(long(2))];
    const result = stream(a)[operation](b);
    const first = result.take(3);
    const pulled = [a.pulled, b.pulled];
    expect([result.at(0), ...result.take(3).slice(1)]).toEqual(first);
    expect([a.pulled, b.pulled]).toEqual(pulled);
    expect(result.take(17)).toEqual(stream(long(1))[operation](long(2)).take(17));
    expect(Math.max(a.pulled, b.pulled)).toBeLessThanOrEqual(18);
  });
});

describe("streams", () => {
  it("feed several consumers from one reading", () => {
    const source = counted(long(1));
    const x = stream(source);
    const [square, twice] = [x.multiply(x), x.add(x)];
    square.take(2);
    expect(sameSum(twice.toArray(), [...long(1), ...long(1)])).toBe(true);
    expect(fraction.equal(exactSum(square.toArray()), fraction.power(exactSum(long(1)), 2))).toBe(true);
    expect(source.pulled).toBe(18);
  });

  it("share an iterator that is passed twice", () => {
    const terms = [3, 0.25].values();
    expect(stream(terms).multiply(terms).toArray()).toEqual([3.25 * 3.25]);
  });

  it("compose: (x + y)(x − y)/(x + y) is x − y, from sources that shrink only by half", () => {
    const given = construct((draw) =>
      [0, 1].map(() => draw.list(1, 150, (i) => draw.pick([1, -1, 0]) * 2 ** (75 - i))),
    );
    const isRight = ([x, y]) => {
      const [sum, difference] = [stream(counted(x)).add(counted(y)), stream(counted(x)).subtract(counted(y))];
      const expected = [...x, ...y.map((term) => -term)];
      const scaled = stream(counted(x)).multiply(difference).divide(counted(x));
      return (
        (sum.sign() === 0 || sameSum(sum.multiply(difference).divide(sum).toArray(), expected)) &&
        (exactSum(x).n === 0n || sameSum(scaled.toArray(), expected))
      );
    };
    fc.assert(fc.property(given, isRight), { seed: 1, numRuns: 200 });
  });

  it("end only when they are exact, and repeat an error", () => {
    expect(stream(6).divide(3).toArray()).toEqual([2]);
    const third = stream(1).divide(3);
    expect(() => third.toArray()).toThrow(/^underflow/);
    expect(() => third.toArray()).toThrow(/^underflow/);
    expect(third.take(2)).toEqual([1 / 3, 2 ** -54 / 3]);
    expect(third.multiply(3).take(1)).toEqual([1]);
    expect(() => third.multiply(3).subtract(1).sign()).toThrow(/^underflow/);
  });

  it("give the terms above an underflow", () => {
    const square = stream([1, 2 ** -600]).multiply([1, 2 ** -600]);
    expect(square.take(2)).toEqual([1, 2 ** -599]);
    expect(() => square.at(2)).toThrow(/^underflow/);
  });

  it("divide at both ends of the range", () => {
    const { MAX_VALUE, MIN_VALUE } = Number;
    expect(stream(MAX_VALUE).divide(3).at(0)).toBe(MAX_VALUE / 3);
    expect(
      stream(MIN_VALUE)
        .divide(3 * MIN_VALUE)
        .take(2),
    ).toEqual([1 / 3, 2 ** -54 / 3]);
    expect(
      stream(6 * MIN_VALUE)
        .divide(3)
        .toArray(),
    ).toEqual([2 * MIN_VALUE]);
  });

  function* endlessZeros() {
    for (let term = 1; ; term /= 2 ** 60) yield term;
  }

  it.each([
    [() => stream(1).divide([1, -1]).at(0), "division by zero"],
    [() => stream(1e300).multiply(1e300).at(0), "overflow"],
    [() => stream(1e308).add(1e308).at(0), "overflow"],
    [() => stream(1e300).divide(1e-300).at(0), "overflow"],
    [() => stream(endlessZeros()).toArray(), "zeros in a row"],
    [() => stream([1, Number.NaN].values()).toArray(), "term 1 must be finite, not NaN"],
    [() => stream([1, 0.75].values()).toArray(), "at most half of the one before, but 0.75 follows 1"],
    [() => stream(Infinity), "must be finite"],
    [() => stream("12"), "not a string"],
    [() => stream(1).at(-1), "the index must be an integer"],
    [() => sigma3([1, 2]).toArray(), "sorted by decreasing magnitude, but 2 follows 1"],
  ])("%s throws %j", (call, message) => {
    expect(call).toThrow(message);
  });
});

describe("long chains of streams", () => {
  const EXACT = {
    add: fraction.add,
    subtract: fraction.subtract,
    multiply: fraction.multiply,
    divide: fraction.divide,
  };
  const chain = (length, first, link) => Array.from({ length }, (_, i) => i + 1).reduce(link, first);

  it.each([
    ["sums", 12_502_503, (x, i) => x.add(i)],
    ["negations", 3, (x) => x.negate()],
    ["products", 3, (x, i) => x.multiply(i % 2 ? 4 : 0.25)],
    ["quotients", 3, (x, i) => x.divide(i % 2 ? 4 : 0.25)],
    ["tools", 12_502_503, (x, i) => sigma3(mergeQueue(x, [i]))],
  ])("of %s do not overflow the stack", (_, expected, link) => {
    expect(chain(5000, stream(3), link).toArray()).toEqual([expected]);
  });

  it("of flows do not either", () => {
    expect(sigma3(chain(5000, [3], (flow, i) => mergeQueue(flow, [i]))).toArray()).toEqual([12_502_503]);
  });

  it("read each source once, even a generator that reads another chain", () => {
    const source = counted(long(1));
    function* through(x) {
      yield* x;
    }
    const padded = (x) => chain(250, x, (y) => y.add(0));
    expect(sameSum(padded(stream(through(padded(stream(source))))).toArray(), long(1))).toBe(true);
    expect(source.pulled).toBe(18);
  });

  it("repeat an error from their far end", () => {
    const sum = chain(500, stream(1).divide(0), (x, i) => x.add(i));
    for (const _ of [1, 2]) expect(() => sum.at(0)).toThrow("division by zero");
  });

  /** The rest after each term that comes before the underflow, as a share of that term, is at most 2^−48. */
  function fairTerms(terms, exact) {
    let [rest, count] = [exact, 0];
    try {
      for (const term of terms) {
        rest = fraction.subtract(rest, fraction.fromDouble(term));
        const scaled = fraction.multiply(fraction.abs(rest), fraction.of(1n << 48n));
        expect(fraction.compare(scaled, fraction.fromDouble(Math.abs(term)))).toBe(-1);
        count++;
      }
      expect(rest.n).toBe(0n);
    } catch (error) {
      if (!/^(under|over)flow/.test(error.message)) throw error;
    }
    return count;
  }

  it.each([
    ["1 + 1/1 + … + 1/150", 150, (x, i, op) => op("add", x, op("divide", 1, i))],
    ["1.1^60", 60, (x, _, op) => op("multiply", x, 1.1)],
    ["Newton's √2", 8, (x, _, op) => op("multiply", op("add", x, op("divide", 2, x)), 0.5)],
  ])("keep the whole exponent range of %s", (_, length, link) => {
    const exactly = (x) => (typeof x === "number" ? fraction.fromDouble(x) : x);
    const exact = chain(length, 1, (x, i) => link(x, i, (name, a, b) => EXACT[name](exactly(a), exactly(b))));
    const terms = chain(length, 1, (x, i) => link(x, i, (name, a, b) => stream(a)[name](b)));
    expect(fairTerms(terms, exact)).toBeGreaterThanOrEqual(17);
  });

  it("give no term that an earlier underflow leaves in doubt", () => {
    const given = construct((draw) =>
      draw.list(3, 8, (i) => ({
        name: i === 0 ? "divide" : draw.pick(Object.keys(EXACT)),
        operand: draw.boolean() ? draw.integer(0, i) : [draw.pick([3, -7, 0.1]) * 2 ** draw.pick([0, 0, 450, -450])],
      })),
    );
    for (const steps of fc.sample(given, { seed: 1, numRuns: 150 })) {
      const nodes = [[stream(1), fraction.ONE]];
      for (const { name, operand } of steps) {
        const [x, exactX] = nodes.at(-1);
        const [y, exactY] = Array.isArray(operand) ? [operand, exactSum(operand)] : nodes[operand];
        if (exactY.n === 0n) break;
        nodes.push([x[name](y), fraction.reduce(EXACT[name](exactX, exactY))]);
      }
      fairTerms(...nodes.at(-1));
    }
    const zero = stream(1).divide(3).multiply(3).subtract(1);
    expect(() => zero.multiply(2 ** 1000).sign()).toThrow(/^underflow/);
    expect(() => zero.divide(2 ** -1000).sign()).toThrow(/^underflow/);
    expect(() => stream(1).divide(zero).sign()).toThrow(/^underflow/);
  });
});

describe("the four tools", () => {
  it("MQ and PQ sort by magnitude", () => {
    expect([...mergeQueue([8, 0, -2], [-4, 1])]).toEqual([8, -4, -2, 1]);
    const lists = Array.from({ length: 9 }, (_, seed) => long(seed).slice(seed, 2 * seed));
    expect([...priorityQueue(lists)]).toEqual(lists.flat().sort((x, y) => y - x));
  });

  it("PP holds a low part back until its exponent comes up", () => {
    const x = 1 + 2 ** -30;
    const products = [...partialProducts([x, 2 ** -40].values(), x)];
    expect(products).toEqual([1 + 2 ** -29, x * 2 ** -40, 2 ** -60]);
  });

  it("refuse to split a flow between two tools", () => {
    const flow = mergeQueue([2], [1]);
    expect(() => mergeQueue(flow, flow)).toThrow("one tool only");
    expect(() => [...flow]).toThrow("one tool only");
    const terms = [2, 1].values();
    expect(() => stream(terms).add(sigma3(terms))).toThrow("one tool only");
  });

  it("never go on past a product that underflowed", () => {
    const flow = partialProducts([1, 2 ** -600], [1, 2 ** -600]);
    for (const call of [() => [...flow], () => [...flow], () => sigma3(flow)]) expect(call).toThrow(/^underflow/);
  });

  it("never take a source that threw for one that ended", () => {
    const flow = priorityQueue([[4, Number.NaN].values(), [1]]);
    expect(() => [...flow]).toThrow("must be finite");
    expect(() => [...flow]).toThrow("must be finite");
  });
});

describe("the determinant example", () => {
  function exactSign(rows) {
    const at = (row, column) => exactSum(rows[row][column % 3]);
    const diagonal = (j, step) => [0, 1, 2].map((i) => at(i, j + step * i)).reduce(fraction.multiply);
    return fraction.sign(fraction.sum([0, 1, 2].map((j) => fraction.subtract(diagonal(j, 1), diagonal(j, 2)))));
  }

  it("has the exact sign of general, singular and nearly singular matrices", () => {
    const given = construct((draw) => {
      const drawRow = () => [0, 1, 2].map(() => drawAnyTerms(draw, { exponents: [-100, 100], maxTerms: 3 }));
      const [first, second] = [drawRow(), drawRow()];
      const nudge = draw.pick([0, 2 ** -200, -(2 ** -200)]);
      const mixed = first.map((entry, j) => [...add(multiply(entry, [0.1]), second[j]), nudge]);
      return [first, second, draw.boolean(0.75) ? mixed : drawRow()];
    });
    const matrices = fc.sample(given, { seed: 1, numRuns: 200 });
    const signs = matrices.map(exactSign);
    expect(new Set(signs).size).toBe(3);
    expect(matrices.map(determinantSign)).toEqual(signs);
  });

  it("stops early on easy input, and reads everything of a singular matrix", () => {
    const output = execFileSync(process.execPath, ["examples/determinant.js"], { cwd: ROOT, encoding: "utf8" });
    const [, read, all] = /^easy: sign -?1, from (\d+) of (\d+) terms$/m.exec(output);
    expect(Number(read)).toBeLessThan(all / 2);
    expect(output).toMatch(/^singular: sign 0, from (\d+) of \1 terms$/m);
  });
});
