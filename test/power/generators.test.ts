import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { atPrecision, binary32, binary64, correctlyRounded, exactness, fraction } from "../../oracles/index.ts";
import { construct } from "../../src/generators/construct.ts";
import * as generators from "../../src/generators/power.ts";

describe.each([
  ["binary64", binary64],
  ["binary32", binary32],
])("%s", (_name, format) => {
  const p = format.precision;
  const sample = (build, numRuns = 300) =>
    fc.sample(
      construct((draw) => build(draw, format)),
      { numRuns, seed: 1 },
    );
  const share = (build, predicate) => sample(build).filter(predicate).length / 300;
  const kind = ({ x, y }) => exactness("pow", [x, y], format);
  const result = ({ x, y }, mode) => correctlyRounded("pow", [x, y], mode, format).value;
  const isSubnormal = (pair) => result(pair) < 2 ** format.minExponent;

  test.each(Object.entries(generators))("%s gives floats of the format", (name, build) => {
    const fits = (value) => typeof value === "number" && (p === 53 || Object.is(Math.fround(value), value));
    const signed = name === "drawSpecialPower" || name === "drawPowerCase";
    const ordinary = ({ x, y }) => x > 0 && x < Infinity && y !== 0 && Number.isFinite(y);
    const bad = sample(build, 1000).filter((c) => !(fits(c.x) && fits(c.y) && (signed || ordinary(c))));
    expect(bad).toEqual([]);
  });

  test("exact cases and midpoints are what they say", () => {
    expect(share(generators.drawExactPower, (c) => kind(c) === "exact")).toBe(1);
    expect(share(generators.drawMidpointPower, (c) => kind(c) === "midpoint")).toBe(1);
    expect(share(generators.drawPowerOfTwoCase, ({ x, y }) => atPrecision("pow", [x, y], 2).ternary === 0)).toBe(1);
    expect(share(generators.drawNearMiss, (c) => kind(c) === "inexact")).toBeGreaterThan(0.9);
  });

  test.each(["exact", "midpoint", "inexact"])("subnormal results are often %s", (wanted) => {
    expect(share(generators.drawSubnormalPower, (c) => isSubnormal(c) && kind(c) === wanted)).toBeGreaterThan(0.15);
  });

  test("rounding twice often goes wrong", () => {
    const roundedTwice = ({ x, y }) => {
      const wide = fraction.multiply(atPrecision("pow", [x, y], p).value, fraction.of(1n << 100n));
      return correctlyRounded("div", [fraction.approximate(wide), 2 ** 100], "nearest-even", format).value;
    };
    expect(share(generators.drawDoubleRounding, (c) => roundedTwice(c) !== result(c))).toBeGreaterThan(0.1);
  });

  test("the edges are met from both sides", () => {
    const top = 2 ** format.maxExponent;
    expect(share(generators.drawOverflowEdge, (c) => result(c) === Infinity)).toBeGreaterThan(0.2);
    const justBelow = (c) => result(c) < Infinity && result(c) / top > 2 - 2 ** (6 - p);
    expect(share(generators.drawOverflowEdge, justBelow)).toBeGreaterThan(0.15);
    expect(share(generators.drawUnderflowEdge, (c) => result(c) === 0)).toBeGreaterThan(0.05);
    expect(share(generators.drawUnderflowEdge, (c) => result(c) > 0 && result(c, "down") === 0)).toBeGreaterThan(0.05);
  });

  test.each([
    ["binomial", generators.drawBinomialHardCase],
    ["quadratic", generators.drawQuadraticHardCase],
  ])("%s hard cases come close to a rounding boundary", (_kind, build) => {
    const at = ({ x, y }, bits) => atPrecision("pow", [x, y], bits).value;
    const close = (c) => kind(c) === "inexact" && fraction.equal(at(c, p + 1), at(c, p + 7));
    expect(share(build, close)).toBeGreaterThan(0.8);
  });
});
